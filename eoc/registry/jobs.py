"""What each scheduled job and each chase does when its time comes."""

from eoc.activation import stand_down
from eoc.checklists import chasing, reminding
from eoc.core import chases, delegation, schedules
from eoc.core.desk import Desk
from eoc.core.schedules import Job
from eoc.declarations import emergencies, unit_activation
from eoc.people import invitation_codes
from eoc.planning import daily_cycle, meetings
from eoc.registry import after_restore
from eoc.sitreps import lifecycle
from eoc.staffing import callouts, handovers
from eoc.staffing import hooks as shifts
from eoc.warnings import relay
from eoc.work import standing_orders, tasks
from storage.tables import Chase, Schedule

JOBS: dict[str, Job] = {
    daily_cycle.AGENDA: daily_cycle.post_agenda,
    daily_cycle.MEETING: daily_cycle.open_meeting,
    daily_cycle.DIGEST: daily_cycle.post_digest,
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
    after_restore.NOTE: after_restore.note,
    invitation_codes.BLANK_SENT: invitation_codes.blank_sent,
    **lifecycle.JOBS,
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
