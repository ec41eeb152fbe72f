"""Bulletins that follow one another on one cyclone or one earthquake."""

from datetime import datetime, timedelta

from sqlalchemy import true
from sqlmodel import col, select

from eoc.core import chases
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.warnings import by_area
from eoc.warnings.advisories.advisory import Fix, Heading, heading_of, track_of
from eoc.warnings.kinds import OfficialWarning
from locales.folding import Vocabulary
from storage.tables import Record

NEXT_ADVISORY = "next-advisory"
_MOST_NUMBERS_MISSED = 4
_MOST_TIME_BETWEEN = timedelta(hours=24)
_A_SLIP = 75
_SAME_QUAKE_SECONDS = 120
"""The Center may revise an earthquake's origin time by a minute or two."""


def open_warnings(desk: Desk) -> list[Record]:
    found = select(Record).where(col(Record.open) == true(), Record.kind == OfficialWarning.letter)
    return sorted(desk.session.exec(found), key=lambda warning: warning.number)


def earlier(desk: Desk, warning: Record) -> list[Record]:
    """The earlier open warnings that this replaces. A cancellation with no series matches by hazard."""
    details = OfficialWarning.of(warning)
    if details.calls_off and details.advisory is None:
        hazard = details.hazard
        others = (
            one for one in open_warnings(desk) if one is not warning and not OfficialWarning.of(one).all_clear
        )
        alike = [
            one
            for one in others
            if (OfficialWarning.of(one).hazard, one.exercise) == (hazard, warning.exercise)
        ]
        return [] if details.replaces else alike
    return [other for other in _others(desk, warning) if not _is_later(other, warning)]


def later(desk: Desk, warning: Record) -> list[Record]:
    return [other for other in _others(desk, warning) if _is_later(other, warning)]


def follow_on(warning: Record, last: Record | None) -> None:
    """Store what has changed since `last`, and extend the cyclone's track."""
    details, track = OfficialWarning.of(warning), track_of(last) if last else []
    if details.fix is not None and (fix := Fix(*details.fix)) not in track:
        track = [one for one in track if not one.at or one.at != fix.at] + [fix]
    changes, heading = None, heading_of(warning)
    if last and heading and heading.is_partial:
        _carry_over(warning, last)
    if last and heading and details.local is not None and OfficialWarning.of(last).local is not None:
        changes = by_area.changes(by_area.of(last), by_area.of(warning))
    elif last and details.forecast and details.forecast == OfficialWarning.of(last).forecast:
        changes = []
    if changes == [] and last and OfficialWarning.of(last).level != OfficialWarning.of(warning).level:
        changes = None
    details.changes = changes
    details.follows = last.ref if last else ""
    details.track = track or ()


def _carry_over(warning: Record, last: Record) -> None:
    details = OfficialWarning.of(warning)
    listed = by_area.of(warning) if details.local is not None else []
    spoken_of = {one[:2] for one in listed}
    kept = [one for one in by_area.of(last) if one.is_in_force and one[:2] not in spoken_of]
    details.local = listed + kept
    details.calls_off = False
    if last.precedence < warning.precedence:
        warning.precedence = last.precedence
        details.level = OfficialWarning.of(last).level


def await_next(desk: Desk, warning: Record) -> None:
    """Chase the next advisory if it is late, so that nobody thinks that silence means no danger."""
    chases.stop(desk, warning, NEXT_ADVISORY)
    heading, rules = heading_of(warning), desk.profile.warnings
    is_live = OfficialWarning.of(warning).level not in list(rules.levels)[2:]
    if heading and rules.advisories and not heading.is_final and (is_live or heading.next_due):
        first_at = _next_due(desk, heading, rules.advisories.every) + rules.advisories.overdue_after
        asked = [Party.seat(seat) for seat in rules.confirmed_by]
        chases.start(desk, warning, NEXT_ADVISORY, asked, period=rules.advisories.every, first_at=first_at)


def _next_due(desk: Desk, heading: Heading, every: timedelta) -> datetime:
    """Count from now if the advisory's times are far from now: they may be mistyped, or from an exercise."""
    due = heading.next_due or (heading.issued and heading.issued + every)
    return max(due, desk.now) if due and abs(due - desk.now) < _MOST_TIME_BETWEEN else desk.now + every


def _others(desk: Desk, warning: Record) -> list[Record]:
    if not heading_of(warning) and OfficialWarning.of(warning).quake is None:
        return []
    alike = [one for one in open_warnings(desk) if one is not warning and one.exercise == warning.exercise]
    if not (heading := heading_of(warning)):
        origin = OfficialWarning.of(warning).quake or 0
        return [
            one for one in alike if abs((OfficialWarning.of(one).quake or 0) - origin) <= _SAME_QUAKE_SECONDS
        ]
    headed = [(one, other) for one in alike if (other := heading_of(one))]
    named = [one for one, other in headed if _has_same_name(heading, other)]
    return named or [one for one, other in headed if _goes_on_unnamed(heading, other)][-1:]


def _has_same_name(one: Heading, other: Heading) -> bool:
    if not (one.system and other.system) or one.system[0].isdigit():
        return bool(one.system) and one.system == other.system
    return bool(Vocabulary([(one.system, True)]).nearest(other.system, _A_SLIP))


def _goes_on_unnamed(heading: Heading, last: Heading) -> bool:
    """Advisory numbers continue when a depression gets a name. Two cyclones at once have separate series."""
    kinds = {
        "" if not one.system else "number" if one.system[0].isdigit() else "name" for one in (heading, last)
    }
    if kinds in ({"name"}, {"number"}):
        return False
    if heading.number is None or last.number is None:
        return "" in kinds
    return 0 <= heading.number - last.number <= _MOST_NUMBERS_MISSED


def _is_later(one: Record, other: Record) -> bool:
    """The number and the time must not disagree, as numbers may restart and a date may be mistyped."""
    first, second = heading_of(one), heading_of(other)
    if not (first and second):
        return (OfficialWarning.of(one).issued or 0) > (OfficialWarning.of(other).issued or 0)
    seconds = (first.issued - second.issued).total_seconds() if first.issued and second.issued else 0
    numbers = first.number - second.number if first.number and second.number else 0
    return max(seconds, numbers) > 0 and min(seconds, numbers) >= 0
