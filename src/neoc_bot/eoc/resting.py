"""Only urgent matters make a sound for somebody who is off shift, or asleep."""

from datetime import timedelta

from sqlmodel import col, select

from neoc_bot.eoc import roster
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.directory import Member
from neoc_bot.eoc.notices import Rank
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.storage.tables import Approval, Outbound, Record, Shift

_OFF_SHIFT_FOR = timedelta(hours=16)


def would_disturb(desk: Desk, row: Outbound) -> bool:
    """An answer never does: they have just written."""
    if not row.party:
        return False
    if reader := desk.directory.by_account.get(row.chat):
        return not _is_urgent(desk, row) and is_resting(desk, reader)
    group = desk.directory.group_at(row.chat)
    is_asleep = (
        group is not None
        and _is_night(desk)
        and desk.directory.on_shift.keys().isdisjoint(
            member.id for member in desk.directory.members_of(group.audience)
        )
    )
    return is_asleep and not _is_urgent(desk, row)


def is_resting(desk: Desk, member: Member) -> bool:
    """By day, only if a sign-out or the roster says so: many centres never sign in at all."""
    if member.id in desk.directory.on_shift:
        return False
    if _is_night(desk):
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


def _is_night(desk: Desk) -> bool:
    (starts, ends), clock = desk.profile.staffing.night, desk.now.astimezone(desk.profile.time_zone).time()
    return starts <= clock < ends if starts <= ends else clock >= starts or clock < ends


def _is_urgent(desk: Desk, row: Outbound) -> bool:
    """A decision jumps the queue, but is only as urgent as its matter. A call-out is meant to wake."""
    record = desk.session.get(Record, row.ref) if row.ref else None
    if record and record.kind == Kind.CALLOUT:
        return True
    is_a_calm_decision = (
        record
        and not Precedence(record.precedence).urgent
        and desk.session.get(Approval, (record.ref, record.version))
    )
    return row.rank <= Rank.URGENT and not is_a_calm_decision
