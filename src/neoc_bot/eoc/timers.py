"""What each scheduled job and each chase does when its time comes."""

from neoc_bot.eoc import (
    callouts,
    chases,
    cycle,
    delegation,
    emergencies,
    handovers,
    invitation_codes,
    meetings,
    restoration,
    schedules,
    shifts,
    sitreps,
    stand_down,
    standing_orders,
    tasks,
    unit_activation,
)
from neoc_bot.eoc.checklists import chasing, reminding
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.schedules import Job
from neoc_bot.eoc.warnings import relay
from neoc_bot.storage.tables import Chase, Schedule

JOBS: dict[str, Job] = {
    cycle.AGENDA: cycle.post_agenda,
    cycle.MEETING: cycle.open_meeting,
    cycle.DIGEST: cycle.post_digest,
    delegation.ENDS: delegation.end,
    tasks.DUE_SOON: tasks.warn_due_soon,
    unit_activation.MEETING: unit_activation.call_meeting,
    emergencies.WARNING: emergencies.warn,
    emergencies.LAPSE: emergencies.lapse,
    stand_down.HOT_DEBRIEF: stand_down.remind_of_hot_debrief,
    stand_down.COLD_DEBRIEF: stand_down.remind_of_cold_debrief,
    stand_down.COLD_DEBRIEF_DUE: stand_down.remind_of_cold_debrief,
    standing_orders.DAILY: standing_orders.give_daily,
    relay.EXPIRES: relay.expire,
    restoration.NOTE: restoration.note,
    invitation_codes.BLANK_SENT: invitation_codes.blank_sent,
    **sitreps.JOBS,
    **shifts.JOBS,
    **handovers.JOBS,
    **callouts.JOBS,
    **meetings.JOBS,
}


def remind(desk: Desk, chase: Chase) -> None:
    (reminding.remind if chase.owed == chasing.TICKS else chases.remind)(desk, chase)


def run(desk: Desk, schedule: Schedule, more: dict[str, Job]) -> None:
    """`more` are the jobs that need a layer above this one."""
    (JOBS | more)[schedule.job](desk, schedules.advance(desk, schedule), schedule.subject)
