"""What each row of a roster says: who works when, and for which function."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import partial
from typing import NamedTuple

from eoc.core import authority, roster
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.roster import Span
from formats.sheets.cells import choose, day_and_clock, intact
from formats.sheets.table import Columns, Faults, Row, read_each
from locales.folding import Vocabulary, squash
from locales.phrase import Phrase, Refusal

# This limit also catches a date written with the month first.
_FURTHEST = timedelta(days=27)
_LONGEST = timedelta(hours=24)
_RANGE = re.compile(r"\s*(?:[-–—]|\bto\b)\s*")


class Slot(NamedTuple):
    span: Span
    unit: str
    person_id: int


@dataclass(frozen=True)
class _Written:
    row: Row
    member: Member
    unit: str
    start: datetime
    end: datetime | None
    """`start` and `end` are in local time."""


def columns() -> Columns:
    return Columns(["name"], ["date", "end", "unit"], one_of=["start", "shift"])


def read_rows(desk: Desk, rows: list[Row]) -> tuple[str, list[Slot]]:
    """The key of the shift pattern that fits the rows best, and the duties without repeats."""
    written = {one.row.number: one for one in read_each(rows, partial(_read, desk))}
    starts = {one.start.time() for one in written.values()}
    patterns, standing = _fitting_patterns(desk, starts), set(roster.shifts(desk).values())
    starts |= {shift.starts for key in patterns for shift in desk.profile.staffing.patterns[key].shifts}

    def slot(row: Row) -> Slot:
        one = written[row.number]
        return Slot(_span(desk, one, patterns, starts, standing), one.unit, one.member.id)

    return next(iter(patterns), ""), sorted(set(read_each(rows, slot)))


def _read(desk: Desk, row: Row) -> _Written:
    member = row.read("name", partial(_person, desk))
    unit = row.read("unit", partial(_function, desk, member))
    return _Written(row, member, unit, *_times(desk, row))


def _person(desk: Desk, name: str) -> Member:
    if not intact(name):
        raise Refusal("import.no-name")
    found = [member for member in desk.directory.members if squash(member.name) == squash(name)]
    found = found or [member for member in desk.directory.members if name == f"@{member.id}"]
    if len(found) > 1:
        raise Refusal("import.namesakes", name=name, ids=[f"@{member.id}" for member in found])
    if not found:
        if nearest := Vocabulary((m.name, m.name) for m in desk.directory.members).nearest(name, 85):
            raise Refusal("import.misspelt", typed=name, nearest=nearest)
        raise Refusal("import.not-enrolled", name=name)
    if not authority.may(desk, found[0], authority.ACTING):
        raise Refusal("staffing.observer", name=found[0].name)
    return found[0]


def _function(desk: Desk, member: Member, typed: str) -> str:
    if typed:
        return choose(typed, desk.profile.unit_names, list(desk.profile.units))
    units = [seat.unit for seat in member.seats]
    return next((unit for unit in units if unit in roster.functions(desk)), units[0])


def _times(desk: Desk, row: Row) -> tuple[datetime, datetime | None]:
    zone, today = desk.profile.time_zone, desk.day_of(desk.now)

    def read(column: str, text: str) -> tuple[date | None, time | None]:
        return row.read(column, lambda _: day_and_clock(text, today, zone))

    column = "shift" if row.cells["shift"] and not row.cells["start"] else "start"
    first, last = row.cells[column], row.cells["end"]
    if len(both := _RANGE.split(first)) == 2 and not last:
        first, last = both
    (day, clock), (end_day, end_clock) = read(column, first), read("end", last)
    dated = column if day else "date"
    day = day or read("date", row.cells["date"])[0]
    if not day or not clock:
        raise Faults(row.fault(column if day else "date", Phrase("import.no-start")))
    if day > today + _FURTHEST:
        raise Faults(row.fault(dated, Phrase("import.too-far", day=day.isoformat(), days=_FURTHEST.days)))
    start = datetime.combine(day, clock, zone)
    if not last:
        return start, None
    end = datetime.combine(
        end_day or day + timedelta(days=(end_clock or clock) <= clock), end_clock or clock, zone
    )
    if not end_clock or not timedelta() < end - start <= _LONGEST + desk.profile.staffing.overlap:
        raise Faults(row.fault("end", Phrase("import.bad-end", typed=last)))
    return start, end


def _fitting_patterns(desk: Desk, starts: set[time]) -> list[str]:
    """The patterns whose shifts start at these times. If the current roster's pattern fits, only that one."""
    patterns = desk.profile.staffing.patterns
    fitting = [key for key, pattern in patterns.items() if starts <= {s.starts for s in pattern.shifts}]
    return [
        key for key in fitting if roster.shifts(desk) and patterns[key] == roster.pattern(desk)
    ] or fitting


def _span(desk: Desk, one: _Written, patterns: list[str], starts: set[time], standing: set[Span]) -> Span:
    """The shift's span with the overlap, which an exported roster has and an office's own roster lacks."""
    staffing, start = desk.profile.staffing, one.start.astimezone(UTC)
    if one.end:
        span = Span(start, one.end.astimezone(UTC))
        overlaps = (one.end - staffing.overlap).time() in starts and one.end.time() not in starts
        return span if overlaps or span in standing else Span(start, span.ends_at + staffing.overlap)
    shifts = (shift for key in patterns for shift in staffing.patterns[key].shifts)
    lengths = {shift.lasts for shift in shifts if shift.starts == one.start.time()}
    if len(lengths) != 1:
        raise Faults(one.row.fault("end", Phrase("import.no-end")))
    return roster.span_on(desk, one.start.date(), one.start.time(), lengths.pop())
