"""Proposing a roster from each function's people, and editing it (manual 3.6.1, 4.1)."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime, time, timedelta

from eoc.core import authority, journal, notices, roster, schedules
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.roster import Span
from eoc.profile.staffing import Pattern
from eoc.staffing import welfare
from locales.clock_times import moment_at
from locales.phrase import Phrase, Refusal

RUNS_OUT = "roster-runs-out"

_EDITED = "roster.edited"
_TIME_TO_RENEW = timedelta(hours=12)


def propose(desk: Desk, pattern_key: str) -> None:
    """Start from the current shift. Each person works one shift a day, even if that leaves gaps."""
    authority.require(desk, "roster")
    if desk.origin.tapped and roster.shifts(desk):
        raise Refusal("roster.exists", pattern=pattern_key)  # An old button must not undo the edits.
    pattern = desk.profile.staffing.patterns[pattern_key]
    spans = _spans(desk, pattern)
    teams = _teams(desk, spans)
    roster.clear(desk)
    roster.keep(desk, pattern_key, list(spans))
    desk.remember(_EDITED, None)
    _fill(desk, spans, teams)
    until = max(spans).ends_at
    says = journal.write(desk, "roster-proposed", pattern=pattern.phrase, until=until)
    notices.answer(desk, Notice(says, view="roster"))
    welfare.warn(desk, welfare.in_roster(desk) | _gaps(desk))
    renew_before(desk, until)


def is_edited(desk: Desk) -> bool:
    """Whether the roster has been edited and the actor may replace it."""
    return bool(desk.recall(_EDITED) and roster.shifts(desk)) and authority.may(desk, desk.actor, "roster")


def renew_before(desk: Desk, ends_at: datetime) -> None:
    schedules.put(desk, RUNS_OUT, schedules.once(ends_at), lead=_TIME_TO_RENEW)


def suited_pattern(desk: Desk) -> str:
    """The first pattern that every function has enough people for, or else the one with the fewest shifts."""
    needs = {key: len(pattern.shifts) for key, pattern in desk.profile.staffing.patterns.items()}
    if not needs:
        raise Refusal("roster.no-patterns")
    sizes = Counter(unit for member in desk.directory.members for unit in _functions_of(desk, member))
    smallest = min(sizes.values(), default=0)
    return next((key for key in needs if needs[key] <= smallest), min(needs, key=needs.__getitem__))


def add(desk: Desk, who: Party, numbers: Sequence[int], unit: Party | None = None) -> None:
    member, spans = _editable(desk, who, numbers)
    if not authority.may(desk, member, authority.ACTING):
        raise Refusal("staffing.observer", name=member.name)
    function = unit.key if unit else next(iter(_functions_of(desk, member)), member.seats[0].unit)
    held = {roster.span_of(d) for d in roster.duties(desk) if (d.person_id, d.unit) == (member.id, function)}
    if not (new := {number: span for number, span in spans.items() if span not in held}):
        raise Refusal("roster.already-on", name=member.name)
    for span in new.values():
        roster.put_down(desk, member.id, function, span)
    named = {"name": member.name, "unit": Phrase(f"unit.{function}"), "shifts": _described(new)}
    _edited(desk, member, journal.write(desk, "rostered", **named))


def drop(desk: Desk, who: Party, numbers: Sequence[int]) -> None:
    member, spans = _editable(desk, who, numbers)
    held = [
        d for d in roster.duties(desk) if d.person_id == member.id and roster.span_of(d) in spans.values()
    ]
    if not held:
        raise Refusal("roster.not-on", name=member.name)
    dropped = {number: span for number, span in spans.items() if span in map(roster.span_of, held)}
    for duty in held:
        desk.session.delete(duty)
    _edited(desk, member, journal.write(desk, "unrostered", name=member.name, shifts=_described(dropped)))


def remind_to_renew(desk: Desk, ends_at: datetime, subject: str) -> None:
    if desk.incident and roster.shifts(desk):
        keepers = [Party.seat(seat) for seat in desk.profile.staffing.roster_kept_by]
        notices.tell(desk, keepers, Notice(Phrase("roster.runs-out", at=ends_at), expires_at=ends_at))


def _spans(desk: Desk, pattern: Pattern) -> dict[Span, time]:
    """The shifts in order, each with its start time in the pattern, which a clock change may skip."""
    covers, zone, today = (
        desk.profile.staffing.roster_covers,
        desk.profile.time_zone,
        desk.day_of(desk.now),
    )
    days = [today + timedelta(days=ahead) for ahead in range(-1, covers.days + 2)]
    planned = sorted(
        (roster.span_on(desk, day, shift.starts, shift.lasts), day, shift.starts)
        for day in days
        for shift in pattern.shifts
    )
    ahead_of_us = [(span, day, start) for span, day, start in planned if not roster.is_over(desk, span)]
    _, first_day, first_start = ahead_of_us[0]
    until = moment_at(first_day, first_start, zone, covers)
    return {span: start for span, _, start in ahead_of_us if span.starts_at < until}


def _teams(desk: Desk, spans: dict[Span, time]) -> dict[Member, time]:
    """Each person's start time: as on the last roster, or else when their functions have fewest people."""
    starts = list(dict.fromkeys(spans.values()))
    used_to = {
        duty.person_id: _start_of(desk, duty.starts_at, starts)
        for duty in roster.duties(desk, timedelta(days=1))
    }
    same_pattern = set(used_to.values()) <= set(starts) and _starts_of(roster.pattern(desk)) == set(starts)
    settled = used_to if same_pattern else {}
    staff = [member for member in desk.directory.members if _functions_of(desk, member)]
    staff.sort(key=lambda member: (member.id not in settled, -desk.profile.roles[member.seats[0].role].rank))
    teams: dict[Member, time] = {}
    cover: Counter[tuple[str, time]] = Counter()
    for member in staff:
        units = _functions_of(desk, member)
        load = {start: sum(cover[unit, start] for unit in units) for start in starts}
        teams[member] = settled.get(member.id, min(load, key=load.__getitem__))
        cover.update((unit, teams[member]) for unit in units)
    return teams


def _fill(desk: Desk, spans: dict[Span, time], teams: dict[Member, time]) -> None:
    days = welfare.days_on(desk)
    for span, its_start in spans.items():
        day = desk.day_of(span.starts_at)
        for member, start in teams.items():
            if start == its_start and not welfare.is_owed_off(desk, day, days[member.id]):
                days[member.id].add(day)
                for unit in _functions_of(desk, member):
                    roster.put_down(desk, member.id, unit, span)


def _functions_of(desk: Desk, member: Member) -> list[str]:
    left_out, working = desk.profile.staffing.never_rostered, roster.functions(desk)
    seats = (
        seat for seat in member.seats if desk.profile.roles[seat.role].acts and seat.role not in left_out
    )
    return list(dict.fromkeys(seat.unit for seat in seats if seat.unit in working))


def _editable(desk: Desk, who: Party, numbers: Sequence[int]) -> tuple[Member, dict[int, Span]]:
    authority.require(desk, "roster")
    shifts = roster.require_shifts(desk)
    if unknown := [number for number in numbers if number not in shifts]:
        raise Refusal("roster.no-such-shift", numbers=unknown, first=min(shifts), last=max(shifts))
    return desk.directory.people[int(who.key)], {number: shifts[number] for number in sorted(numbers)}


def _edited(desk: Desk, member: Member, says: Phrase) -> None:
    desk.remember(_EDITED, True)
    troubles = welfare.warn(desk, welfare.in_roster(desk) | _gaps(desk))
    notices.answer(desk, Notice(says, rows=[(Phrase("welfare.label"), what) for what in troubles]))
    notices.tell_others(desk, [member.party], Notice(says))


def _gaps(desk: Desk) -> welfare.Findings:
    """One finding per function and roster, however many of its shifts are empty."""
    empty: dict[str, list[int]] = {}
    for number, crew in roster.crews(desk).items():
        for unit in roster.gaps(desk, crew):
            empty.setdefault(unit, []).append(number)
    last = max(roster.shifts(desk).values()).starts_at.timestamp()
    return {
        f"gap {unit} {last}": Phrase("welfare.roster-gap", unit=Phrase(f"unit.{unit}"), numbers=numbers)
        for unit, numbers in empty.items()
    }


def _described(spans: dict[int, Span]) -> list[Phrase]:
    return [Phrase("roster.shift-at", number=number, start=span.starts_at) for number, span in spans.items()]


def _starts_of(pattern: Pattern | None) -> set[time]:
    return {shift.starts for shift in pattern.shifts} if pattern else set()


def _start_of(desk: Desk, moment: datetime, starts: Sequence[time]) -> time:
    """The time in `starts` that gives this moment, or else the moment's local time of day."""
    zone = desk.profile.time_zone
    local = moment.astimezone(zone)
    return next((start for start in starts if moment_at(local.date(), start, zone) == moment), local.time())
