"""What each scheduled job and each chase does when its time comes."""

from eoc.checklists import chasing, reminding
from eoc.core import chases, discovery, schedules
from eoc.core.desk import Desk
from eoc.core.schedules import Job
from storage.tables import Chase, Schedule


def remind(desk: Desk, chase: Chase) -> None:
    (reminding.remind if chase.owed == chasing.TICKS else chases.remind)(desk, chase)


def run(desk: Desk, schedule: Schedule, more: dict[str, Job]) -> None:
    """`more` are the jobs that need a layer above this one."""
    (discovery.tables_in("eoc", "JOBS") | more)[schedule.job](
        desk, schedules.advance(desk, schedule), schedule.subject
    )
