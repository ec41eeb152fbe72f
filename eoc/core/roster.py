"""The current roster: numbered shifts, and who is assigned to each."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from sqlmodel import col, select

from eoc.core import incidents
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.profile.staffing import Pattern
from locales.clock_times import moment_at
from locales.phrase import Refusal
from storage.tables import Duty


class Span(NamedTuple):
    starts_at: datetime
    ends_at: datetime


def pattern(desk: Desk) -> Pattern | None:
    """The roster's shift pattern or, without a roster, the profile's first pattern."""
    patterns = desk.profile.staffing.patterns
    return patterns.get(desk.recall(_fact(desk), {}).get("pattern")) or next(iter(patterns.values()), None)


def shifts(desk: Desk) -> dict[int, Span]:
    """The current and future shifts, by number."""
    spans = (Span(*span) for span in desk.recall(_fact(desk), {}).get("shifts", ()))
    return {number: span for number, span in enumerate(spans, 1) if not is_over(desk, span)}


def require_shifts(desk: Desk) -> dict[int, Span]:
    if found := shifts(desk):
        return found
    raise Refusal("roster.none")


def keep(desk: Desk, pattern_key: str, spans: Sequence[Span]) -> None:
    desk.remember(_fact(desk), {"pattern": pattern_key, "shifts": [list(span) for span in spans]})


def clear(desk: Desk, *, keep_begun: bool = False) -> None:
    """Finished duties are kept, for the export and for counting days worked in a row."""
    for duty in duties(desk):
        if not is_over(desk, span_of(duty)) and not (keep_begun and duty.starts_at <= desk.now):
            desk.session.delete(duty)
    desk.remember(_fact(desk), None)


def put_down(desk: Desk, person_id: int, unit: str, span: Span) -> None:
    desk.session.add(
        Duty(person_id=person_id, unit=unit, **span._asdict(), incident=desk.incident, exercise=desk.exercise)
    )


def duties(desk: Desk, back: timedelta = timedelta()) -> Sequence[Duty]:
    """The duties that end later than `back` before now."""
    found = select(Duty).where(Duty.ends_at > desk.now - back, Duty.exercise == desk.exercise)
    return desk.session.exec(found.order_by(col(Duty.starts_at), col(Duty.id))).all()


def crews(desk: Desk) -> dict[int, list[Duty]]:
    """Each shift's duties, without those of anyone who has since been removed."""
    held = [duty for duty in duties(desk) if desk.directory.people[duty.person_id].seats]
    return {number: [d for d in held if span_of(d) == span] for number, span in shifts(desk).items()}


def gaps(desk: Desk, crew: Iterable[Duty]) -> list[str]:
    staffed = {duty.unit for duty in crew}
    return [unit for unit in functions(desk) if unit not in staffed]


def functions(desk: Desk) -> tuple[str, ...]:
    """The functions of the incident's mode, plus any added. Between incidents, those of the highest mode."""
    modes, incident = desk.profile.activation.modes, incidents.current(desk)
    mode = modes.get(Incident.of(incident).mode) if incident else None
    named = Incident.of(incident).units if incident else ()
    added = (unit for unit in named if any(unit in other.functions for other in modes.values()))
    return tuple(dict.fromkeys((*(mode or list(modes.values())[-1]).functions, *added)))


def stretches(held: Iterable[Duty]) -> list[Span]:
    """One person's duties, with those that touch or overlap joined into one."""
    joined: list[Span] = []
    for span in sorted(map(span_of, held)):
        if joined and span.starts_at <= joined[-1].ends_at:
            joined[-1] = Span(joined[-1].starts_at, max(span.ends_at, joined[-1].ends_at))
        else:
            joined.append(span)
    return joined


def span_on(desk: Desk, day: date, starts: time, lasts: timedelta) -> Span:
    """The end is a local clock time, so that a daylight saving change leaves no gap between shifts."""
    zone, overlap = desk.profile.time_zone, desk.profile.staffing.overlap
    return Span(moment_at(day, starts, zone), moment_at(day, starts, zone, lasts) + overlap)


def span_of(duty: Duty) -> Span:
    return Span(duty.starts_at, duty.ends_at)


def is_over(desk: Desk, span: Span) -> bool:
    return span.ends_at - desk.profile.staffing.overlap <= desk.now


def _fact(desk: Desk) -> str:
    return "roster.exercise" if desk.exercise else "roster"
