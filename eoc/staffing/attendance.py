"""Signing in and out. This affects who gets messages, but never what a person may do."""

from datetime import datetime, timedelta

from sqlmodel import col

from eoc.core import authority, journal, notices, records, roster, schedules
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.staffing import welfare
from eoc.work import open_records
from eoc.work.kinds import Message, Task
from locales.phrase import Phrase, Refusal
from storage.tables import Record, Shift

ENDS_SOON = "shift-ends-soon"
TOO_LONG = "shift-too-long"
FORGOTTEN = "shift-forgotten"
PERSONAL_WORK = (Task.letter, Message.letter)

# A person who signs in up to this long before a rostered shift is signed in for that shift.
_EARLY = timedelta(hours=1)


def sign_in(desk: Desk, until: datetime | None = None) -> None:
    """For someone already signed in, `until` moves the end of their shift."""
    authority.require(desk, authority.ACTING)
    shift = shift_of(desk, desk.actor.id)
    if shift and not until:
        raise Refusal("shift.already-in", since=shift.starts_at, until=shift.ends_at)
    latest = (shift.starts_at if shift else desk.now) + desk.profile.staffing.signed_out_after
    if until and not desk.now < until <= latest:
        raise Refusal("shift.bad-end", at=until, latest=latest)
    shift = shift or begin(desk, desk.actor)
    if until:
        shift.ends_at = until
        _expect_end(desk, shift)
        welfare.warn(desk, welfare.long_plan(desk, shift.person_id, roster.Span(shift.starts_at, until)))
    unit = Phrase(f"unit.{shift.unit}")
    notices.answer(desk, journal.write(desk, "signed-in", unit=unit, until=shift.ends_at))


def sign_out(desk: Desk, who: Party | None = None) -> None:
    member = desk.directory.people[int(who.key)] if who else desk.actor
    if member.id != desk.actor.id:
        authority.require(desk, "roster")
    if not (shift := shift_of(desk, member.id)):
        raise Refusal("shift.not-in", name=member.name)
    end(desk, shift, "signed-out")
    says = journal.write(desk, "signed-out", name=member.name, length=shift.ends_at - shift.starts_at)
    kept = open_records.held_by(desk, [member.party], 10, col(Record.kind).in_(PERSONAL_WORK))
    refs = [record.ref for record in kept.records]
    notice = Notice(says, rows=[(Phrase("shift.not-handed-over"), refs)] if refs else [])
    notices.answer(desk, notice)
    notices.tell_others(desk, [member.party], notice)


def shift_of(desk: Desk, person_id: int) -> Shift | None:
    found = desk.directory.on_shift.get(person_id)
    return desk.session.get_one(Shift, found.id) if found else None


def begin(desk: Desk, member: Member) -> Shift:
    rules, start = desk.profile.staffing, min(desk.origin.sent_at, desk.now)
    if desk.now - start >= rules.overrun:
        start = desk.now  # The message was delayed too long to show that the person was here since then.
    unit, ends_at = _expected(desk, member)
    shift = Shift(
        id=desk.next_number("shift"),
        person_id=member.id,
        unit=unit,
        starts_at=start,
        ends_at=min(ends_at, start + rules.signed_out_after),
        incident=desk.incident,
        exercise=desk.exercise,
    )
    desk.session.add(shift)
    _expect_end(desk, shift)
    # The handover time at each end of the shift does not count towards the limit.
    too_long_at = start + rules.longest_shift + 2 * rules.overlap
    schedules.put(desk, TOO_LONG, schedules.once(too_long_at), str(shift.id))
    schedules.put(desk, FORGOTTEN, schedules.once(start + rules.signed_out_after), str(shift.id))
    welfare.note_arrival(desk)
    welfare.warn(desk, welfare.too_few_days_off(desk))
    return shift


def end(desk: Desk, shift: Shift, status: str, at: datetime | None = None) -> None:
    shift.status = status
    shift.ends_at = max(shift.starts_at, at or min(desk.origin.sent_at, desk.now))
    for job in (ENDS_SOON, TOO_LONG, FORGOTTEN):
        schedules.cancel(desk, job, str(shift.id))
    desk.directory_changed()
    welfare.check_staffing_in(desk, desk.profile.staffing.overlap)


def warn_of_length(desk: Desk, occasion: datetime, shift_id: str) -> None:
    if shift := live(desk, shift_id):
        member, limit = desk.directory.people[shift.person_id], desk.profile.staffing.longest_shift
        what = Phrase("welfare.long-worked", name=member.name, start=shift.starts_at, limit=limit)
        welfare.warn(desk, {f"worked {shift.id}": what})
        steps = [(Phrase("button.handover"), "/handover"), (Phrase("button.signout"), "/signout")]
        notices.tell(desk, [member.party], Notice(Phrase("shift.too-long", limit=limit), buttons=[steps]))


def sign_out_forgotten(desk: Desk, occasion: datetime, shift_id: str) -> None:
    """The person's hours are counted up to the planned end of the shift."""
    shift, awake = desk.session.get_one(Shift, int(shift_id)), live(desk, shift_id)
    end(desk, shift, "not-signed-out", shift.ends_at)
    member = desk.directory.people[shift.person_id]
    says = journal.write(desk, "not-signed-out", name=member.name, until=shift.ends_at)
    notices.tell(desk, [member.party] if awake else [], Notice(says))


def live(desk: Desk, shift_id: str) -> Shift | None:
    """The shift that a timer is for, unless its person has been removed or its exercise is suspended."""
    shift = desk.session.get_one(Shift, int(shift_id))
    # During a real incident, people who came for the exercise work on it, so their shifts are not paused.
    paused = shift.incident and not desk.incident and desk.is_paused(records.get(desk, shift.incident))
    return shift if shift.person_id in desk.directory.on_shift and not paused else None


def _expect_end(desk: Desk, shift: Shift) -> None:
    desk.directory_changed()
    lead = desk.profile.staffing.handover_before
    schedules.put(desk, ENDS_SOON, schedules.once(shift.ends_at), str(shift.id), lead=lead)


def _expected(desk: Desk, member: Member) -> tuple[str, datetime]:
    """The member's unit and end time from the roster. If not rostered, their own unit and one shift."""
    held = [duty for duty in roster.duties(desk) if duty.person_id == member.id]
    if held and held[0].starts_at <= desk.now + _EARLY and not roster.is_over(desk, roster.span_of(held[0])):
        return held[0].unit, roster.stretches(held)[0].ends_at
    pattern = roster.pattern(desk)
    length = pattern.shifts[0].lasts if pattern else desk.profile.staffing.longest_shift
    return member.seats[0].unit, desk.now + length
