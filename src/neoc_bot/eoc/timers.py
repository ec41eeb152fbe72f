"""What each scheduled job does when its time comes."""

from collections.abc import Callable
from datetime import datetime

from neoc_bot.eoc import cycle, delegation, schedules, tasks
from neoc_bot.eoc.desk import Desk
from neoc_bot.storage.tables import Schedule

# Each is given the occasion that fell due, and the schedule's subject.
JOBS: dict[str, Callable[[Desk, datetime, str], object]] = {
    cycle.AGENDA: cycle.post_agenda,
    cycle.MEETING: cycle.open_meeting,
    cycle.DIGEST: cycle.post_digest,
    delegation.ENDS: delegation.end,
    tasks.DUE_SOON: tasks.warn_due_soon,
}


def run(desk: Desk, schedule: Schedule) -> None:
    JOBS[schedule.job](desk, schedules.advance(desk, schedule), schedule.subject)
