"""Who is off shift, or asleep."""

from datetime import timedelta

from sqlmodel import col, select

from eoc.core import roster
from eoc.core.desk import Desk
from eoc.core.directory import Member
from storage.tables import Shift

_OFF_SHIFT_FOR = timedelta(hours=16)


def is_resting(desk: Desk, member: Member) -> bool:
    """In the day, true only if a sign-out or the roster says so, because many centres never use sign-in."""
    if member.id in desk.directory.on_shift:
        return False
    if is_night(desk):
        return True
    duties = [duty for duty in roster.duties(desk) if duty.person_id == member.id]
    if duties:
        return duties[0].starts_at > desk.now
    ended = select(Shift.id).where(
        Shift.person_id == member.id,
        col(Shift.status).in_(("signed-out", "handed-over")),
        Shift.ends_at > desk.now - _OFF_SHIFT_FOR,
    )
    return desk.session.exec(ended.limit(1)).first() is not None


def is_night(desk: Desk) -> bool:
    (starts, ends), clock = desk.profile.staffing.night, desk.now.astimezone(desk.profile.time_zone).time()
    return starts <= clock < ends if starts <= ends else clock >= starts or clock < ends
