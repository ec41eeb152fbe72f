"""What the Safety Officer is warned of (manual 3.6.1): long shifts, too few days off, unstaffed functions."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from datetime import date, datetime, timedelta

from sqlmodel import select

from eoc.core import authority, journal, notices, records, roster, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from locales.phrase import Phrase
from storage.tables import Shift

STAFFING_CHECK = "staffing-check"

_WARNED = "welfare.warned"
_REMEMBERED_FOR = timedelta(days=30)

Findings = dict[str, Phrase]
"""Each finding's key stays the same while the problem is the same, so that it is reported once."""


def safety_officer(desk: Desk) -> Party:
    """The Safety Officer or, if none can be reached, the next party up the chain."""
    rungs = authority.chain(desk, Party.seat(desk.profile.staffing.safety_officer))
    return next((rung for rung in rungs if notices.chats_of(desk, rung)), rungs[-1])


def warn(desk: Desk, findings: Findings) -> list[Phrase]:
    """Tell the Safety Officer, in one message, the findings not reported before. Returns those findings."""
    warned = {key: at for key, at in desk.recall(_WARNED, {}).items() if desk.now - at < _REMEMBERED_FOR}
    new = {key: what for key, what in findings.items() if _scoped(desk, key) not in warned}
    if new:
        desk.remember(_WARNED, warned | {_scoped(desk, key): desk.now for key in new})
        _tell(desk, list(new.values()))
    return list(new.values())


def is_too_long(desk: Desk, starts_at: datetime, ends_at: datetime) -> bool:
    return ends_at - starts_at > desk.profile.staffing.longest_shift + desk.profile.staffing.overlap


def long_plan(desk: Desk, person_id: int, span: roster.Span) -> Findings:
    if not is_too_long(desk, *span):
        return {}
    name, length = desk.directory.people[person_id].name, span.ends_at - span.starts_at
    what = Phrase("welfare.long-planned", name=name, length=length, start=span.starts_at)
    return {f"planned {person_id} {span.starts_at.timestamp()}": what}


def in_roster(desk: Desk) -> Findings:
    held = roster.duties(desk, back=timedelta(days=1))
    findings = too_few_days_off(desk)
    for person_id in dict.fromkeys(duty.person_id for duty in held):
        for span in roster.stretches(duty for duty in held if duty.person_id == person_id):
            findings |= long_plan(desk, person_id, span) if span.ends_at > desk.now else {}
    return findings


def too_few_days_off(desk: Desk) -> Findings:
    rules, findings = desk.profile.staffing, {}
    for person_id, days in days_on(desk).items():
        for day in _first_breaches(desk, days):
            findings[f"rest {person_id} {day}"] = Phrase(
                "welfare.no-rest",
                name=desk.directory.people[person_id].name,
                day=f"{day:%d/%m}",
                on=rules.most_days_on,
                off=rules.days_off,
            )
    return findings


def days_on(desk: Desk) -> defaultdict[int, set[date]]:
    """The days on which each person starts a shift, worked or rostered."""
    back = timedelta(days=2 * (desk.profile.staffing.most_days_on + desk.profile.staffing.days_off))
    worked = select(Shift).where(Shift.starts_at > desk.now - back, Shift.exercise == desk.exercise)
    starts = [(shift.person_id, shift.starts_at) for shift in desk.session.exec(worked)]
    starts += [(duty.person_id, duty.starts_at) for duty in roster.duties(desk, back)]
    days: defaultdict[int, set[date]] = defaultdict(set)
    for person_id, moment in starts:
        days[person_id].add(desk.day_of(moment))
    return days


def is_owed_off(desk: Desk, day: date, days: Set[date]) -> bool:
    """Whether `day` must be a day off, because it follows the most days on that are allowed."""
    rules = desk.profile.staffing
    return any(
        all(day - timedelta(days=rested + back) in days for back in range(1, rules.most_days_on + 1))
        for rested in range(rules.days_off)
    )


def check_staffing_in(desk: Desk, wait: timedelta) -> None:
    """Keep a check that is already set for later, so that a new activation has time to find staff."""
    if desk.incident:
        planned = schedules.get(desk, STAFFING_CHECK, desk.incident)
        if not planned or planned.due_at < desk.now + wait:
            schedules.put(desk, STAFFING_CHECK, schedules.once(desk.now + wait), desk.incident)


def check_staffing(desk: Desk, occasion: datetime, ref: str) -> None:
    if desk.is_paused(records.get(desk, ref)):
        again = desk.now + desk.profile.staffing.staffed_within
        schedules.put(desk, STAFFING_CHECK, schedules.once(again), ref)
    elif ref == desk.incident:
        empty = unstaffed(desk)
        if new := [unit for unit in empty if unit not in desk.recall(f"unstaffed {ref}", ())]:
            _tell(desk, [Phrase("welfare.unstaffed", units=[Phrase(f"unit.{unit}") for unit in new])])
        desk.remember(f"unstaffed {ref}", empty)


def note_arrival(desk: Desk) -> None:
    """Forget the warnings about functions that now have staff, so that a new gap is reported again."""
    if warned := desk.recall(f"unstaffed {desk.incident}"):
        desk.remember(f"unstaffed {desk.incident}", [unit for unit in unstaffed(desk) if unit in warned])


def unstaffed(desk: Desk) -> list[str]:
    staffed = {unit for units in units_on_shift(desk).values() for unit in units}
    return [unit for unit in roster.functions(desk) if unit not in staffed]


def units_on_shift(desk: Desk) -> Mapping[int, list[str]]:
    """For each person signed in: the unit of their shift, and the units of their seats."""
    people = desk.directory.people
    return {
        person_id: list(dict.fromkeys([shift.unit, *(seat.unit for seat in people[person_id].seats)]))
        for person_id, shift in desk.directory.on_shift.items()
    }


def _first_breaches(desk: Desk, days: Set[date]) -> Iterator[date]:
    """The first day of each run of breaches that is not yet over."""
    breaches = {day for day in days if is_owed_off(desk, day, days)}
    for day in sorted(breaches):
        if day >= desk.day_of(desk.now):
            while day - timedelta(days=1) in breaches:
                day -= timedelta(days=1)
            yield day


def _tell(desk: Desk, found: list[Phrase]) -> None:
    first, *_ = [journal.write(desk, "welfare", what=what) for what in found]
    notice = Notice(first, rows=[(Phrase("bundle.also"), what) for what in found[1:]])
    notices.tell(desk, [safety_officer(desk)], notice)


def _scoped(desk: Desk, key: str) -> str:
    return f"exercise {key}" if desk.exercise else key
