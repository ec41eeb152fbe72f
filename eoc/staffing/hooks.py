"""What staffing does at activation and stand-down, and its timers."""

from eoc.core import journal, notices, records, roster, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.schedules import Job
from eoc.staffing import attendance, deployments, handovers, roster_editing, welfare

JOBS: dict[str, Job] = {
    attendance.TOO_LONG: attendance.warn_of_length,
    attendance.FORGOTTEN: attendance.sign_out_forgotten,
    roster_editing.RUNS_OUT: roster_editing.remind_to_renew,
    welfare.STAFFING_CHECK: welfare.check_staffing,
}


def activated(desk: Desk) -> None:
    """Called when the centre is activated or moves to a higher mode."""
    welfare.check_staffing_in(desk, desk.profile.staffing.staffed_within)


def stood_down(desk: Desk) -> None:
    """Called when the centre stands down from `desk.incident`. Real field staff must still check in."""
    handovers.withdraw_all(desk)
    if desk.incident and Incident.of(records.get(desk, desk.incident)).practice:
        deployments.call_off_exercise(desk)
    for person_id in list(desk.directory.on_shift):
        if shift := attendance.shift_of(desk, person_id):
            attendance.end(desk, shift, "stood-down")
            name, length = desk.directory.people[person_id].name, shift.ends_at - shift.starts_at
            says = journal.write(desk, "signed-out", name=name, length=length)
            notices.tell(desk, [Party.person(person_id)], Notice(says))
    roster.clear(desk, keep_begun=True)
    schedules.cancel(desk, roster_editing.RUNS_OUT)
    schedules.cancel(desk, welfare.STAFFING_CHECK, desk.incident or "")
