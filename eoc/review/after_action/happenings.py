"""What happened in an incident: its totals, its timeline, its escalations and its lessons."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlmodel import col, func, select

from eoc.core.desk import Desk
from eoc.core.kinds import Kind
from eoc.core.precedence import Precedence
from eoc.work.kinds import LogEntry, Message, Request, Task
from locales.phrase import Phrase
from storage.columns import encode
from storage.tables import Entry, Record

_CLIMBED = "climbed"

_EVENT = col(Entry.event)
_FILED = _EVENT.in_(("new-message", "new-task", "new-request", "raised"))
_MILESTONES = _EVENT.in_(
    (
        "activated",
        "grounds",
        "grounds-unconsulted",
        "suspended",
        "resumed",
        "deactivated",
        "level-set",
        "level-ended",
    )
)
# These groups share the space left after the milestones, so that one large group cannot fill it all.
_WHAT_MATTERS = (
    _EVENT.in_(("emergency-declared", "emergency-renewed", "emergency-ended", "unit-activated")),
    _EVENT.in_(("in-force", "delegated", "new-callout"))
    | ((_EVENT == "new-log") & (col(Entry.status) == LogEntry.Status.DECISION)),
    _FILED & (col(Record.precedence) == Precedence.FLASH),
    _EVENT.in_(("approved", "rejected", "reversed-to-approved", "reversed-to-rejected"))
    & (col(Record.kind) == Request.letter),
    _EVENT.in_(("blocked", "declined", "handed-on")),
    _FILED & (col(Record.precedence) == Precedence.IMMEDIATE),
    _EVENT.in_(("closed", "done")) & (col(Record.precedence) <= Precedence.IMMEDIATE),
)


@dataclass(frozen=True)
class Timeline:
    entries: Sequence[tuple[Entry, Record | None]]
    left_out: int


@dataclass(frozen=True)
class Escalation:
    holder: Phrase | str
    reached: Phrase | str
    refs: list[str]


def totals(desk: Desk, incident: Record) -> dict[str, int]:
    """The database does the counting, so that the summary in chat does not load every row."""
    grouped = select(Record.kind, Record.status, func.count()).where(Record.incident == incident.ref)
    counts: Counter[str] = Counter()
    for kind, status, count in desk.session.exec(grouped.group_by(col(Record.kind), col(Record.status))):
        counts.update({kind: count, f"{kind} {status}": count})
    climbs = select(func.count()).where(Entry.incident == incident.ref, Entry.event == _CLIMBED)
    return {
        "messages": counts[Message.letter],
        "tasks": counts[Task.letter],
        "done": counts[f"{Task.letter} done"],
        "requests": counts[Request.letter],
        "escalations": desk.session.exec(climbs).one(),
        "lessons": counts[f"{LogEntry.letter} {LogEntry.Status.LESSON}"],
    }


def timeline(desk: Desk, incident: Record, most: int) -> Timeline:
    joined = select(Entry.number).outerjoin(Record, col(Record.ref) == Entry.ref)
    of_incident = joined.where(Entry.incident == incident.ref).order_by(col(Entry.number))
    milestones, *kinds = (
        desk.session.exec(of_incident.where(one)).all() for one in (_MILESTONES, *_WHAT_MATTERS)
    )
    numbers = list(_spread(milestones, most))
    for place, found in enumerate(sorted(kinds, key=len)):
        numbers += _spread(found, (most - len(numbers)) // (len(kinds) - place))
    chosen = select(Entry).where(col(Entry.number).in_(numbers)).order_by(col(Entry.number))
    entries = [
        (e, desk.session.get(Record, e.ref) if e.ref else None) for e in desk.session.exec(chosen).all()
    ]
    return Timeline(entries, len(milestones) + sum(map(len, kinds)) - len(entries))


def escalations(desk: Desk, incident: Record) -> list[Escalation]:
    """Grouped by who did not answer and who was asked next, the most frequent first."""
    climbs = select(Entry.ref, Entry.values).where(Entry.incident == incident.ref, Entry.event == _CLIMBED)
    routes: dict[str, Escalation] = {}
    for ref, values in desk.session.exec(climbs.order_by(col(Entry.number))):
        route = values["holder"], values["reached"]
        routes.setdefault(encode(route), Escalation(*route, [])).refs.append(ref or "")
    return sorted(routes.values(), key=lambda route: -len(route.refs))


def lessons(desk: Desk, incident: Record) -> Sequence[Record]:
    noted = select(Record).where(Record.incident == incident.ref, Record.status == LogEntry.Status.LESSON)
    return desk.session.exec(noted.order_by(col(Record.number))).all()


def filing_times(desk: Desk, incident: Record, kind: Kind) -> Sequence[datetime]:
    return desk.session.exec(
        select(Record.filed_at).where(Record.incident == incident.ref, Record.kind == kind.letter)
    ).all()


def _spread(numbers: Sequence[int], room: int) -> Sequence[int]:
    """Pick evenly, so that the timeline of a long response covers more than its first hours."""
    if len(numbers) <= room:
        return numbers
    return [numbers[place * len(numbers) // room] for place in range(room)]
