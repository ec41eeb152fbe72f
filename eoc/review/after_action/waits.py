"""How long each record waited to be acknowledged, decided or completed, replayed from the journal."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from itertools import groupby
from statistics import median
from typing import NamedTuple, TypeVar

from sqlmodel import col, select

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import messages, task_authority
from eoc.work.kinds import Message, Outgoing, Report, Task
from storage.tables import Approval, Entry, Record

Key = TypeVar("Key", bound=Hashable)

_UNACKNOWLEDGED = (*messages.UNANSWERED, Task.Status.ASSIGNED)
_CALLED_OFF = (Report.Status.DISCARDED, Task.Status.WITHDRAWN, Task.Status.HANDED_ON)


class Measure(StrEnum):
    ACKNOWLEDGE = "acknowledge"
    DECIDE = "decide"
    COMPLETE = "complete"


@dataclass(frozen=True)
class Wait:
    measure: Measure
    ref: str
    unit: str
    precedence: Precedence
    length: timedelta | None
    """None if it is still unanswered."""


@dataclass(frozen=True)
class Times:
    """The median and the slowest count only the waits that were answered."""

    answered: int
    unanswered: int
    median: timedelta | None
    slowest: timedelta | None
    slowest_ref: str


class _Step(NamedTuple):
    ref: str
    event: str
    status: str
    at: datetime


def of_incident(desk: Desk, incident: Record) -> list[Wait]:
    journal = select(col(Entry.ref), Entry.event, Entry.status, Entry.at).where(
        Entry.incident == incident.ref
    )
    rows = desk.session.exec(journal.order_by(col(Entry.ref), col(Entry.number)))
    steps = {ref: [_Step._make(row) for row in own] for ref, own in groupby(rows, lambda row: row[0])}
    deciders = dict(
        desk.session.exec(select(Approval.ref, Approval.decider).order_by(col(Approval.version))).all()
    )
    filed = select(Record).where(Record.incident == incident.ref).execution_options(yield_per=1000)
    return [
        Wait(measure, record.ref, desk.directory.unit_of(party), Precedence(record.precedence), length)
        for record in desk.session.exec(filed)
        for measure, party, lengths in _measured(desk, record, steps[record.ref], deciders.get(record.ref))
        for length in lengths
    ]


def times(waits: Sequence[Wait]) -> Times:
    answered = [(wait.length, wait.ref) for wait in waits if wait.length is not None]
    if not answered:
        return Times(0, len(waits), None, None, "")
    middle = timedelta(seconds=median(length.total_seconds() for length, _ in answered))
    return Times(len(answered), len(waits) - len(answered), middle, *max(answered))


def times_by(waits: Iterable[Wait], key: Callable[[Wait], Key]) -> dict[Key, Times]:
    grouped = defaultdict(list)
    for wait in waits:
        grouped[key(wait)].append(wait)
    return {name: times(group) for name, group in grouped.items()}


def _measured(
    desk: Desk, record: Record, steps: Sequence[_Step], decider: str | None
) -> Iterator[tuple[Measure, Party, Iterable[timedelta | None]]]:
    holder = records.holder_of(record)
    if decider:
        if not _needed_no_vetting(record, steps):
            yield Measure.DECIDE, Party(decider), _decisions(steps)
    elif record.kind == Task.letter:
        since = _since_last(steps, "reassigned")
        yield Measure.ACKNOWLEDGE, holder, _first(since, _UNACKNOWLEDGED, _CALLED_OFF)
        yield (
            Measure.COMPLETE,
            holder,
            _first(since, task_authority.LIVE, (*_CALLED_OFF, Task.Status.DECLINED)),
        )
    elif record.kind == Message.letter and not Outgoing.includes(record):
        # One seat answers an urgent message wherever it is routed, so rerouting does not restart the wait.
        urgent = Precedence(record.precedence).urgent
        since = _since_last(steps, "raised") if urgent else _since_last(steps, "raised", "rerouted")
        owed_by = Party.seat(desk.profile.procedure.urgent_to) if urgent else holder
        yield Measure.ACKNOWLEDGE, owed_by, _first(since, _UNACKNOWLEDGED, _CALLED_OFF)


def _since_last(steps: Sequence[_Step], *events: str) -> Sequence[_Step]:
    return steps[max((place for place, step in enumerate(steps) if step.event in events), default=0) :]


def _first(steps: Sequence[_Step], waiting: Sequence[str], void: Sequence[str]) -> list[timedelta | None]:
    """[time until the status left `waiting`], [None] if still waiting, or [] if it ended in `void`."""
    end = next((step for step in steps if step.status not in waiting), None)
    if end is None:
        return [None]
    return [] if end.status in void else [end.at - steps[0].at]


def _decisions(steps: Sequence[_Step]) -> Iterator[timedelta | None]:
    """One wait per submission, as a draft may be sent back. Reversing a decision is not a second wait."""
    asked_at = None
    for step in steps:
        if step.status == Decision.PENDING:
            if asked_at is None or step.event in ("passed-up", "corrected"):
                asked_at = step.at
            continue
        if asked_at and step.event in ("approved", "rejected"):
            yield step.at - asked_at
        asked_at = None
    if asked_at:
        yield None


def _needed_no_vetting(record: Record, steps: Sequence[_Step]) -> bool:
    """A message written by its own vetter is approved at once, which would make the median too low."""
    return Outgoing.includes(record) and any(
        step.event == "approved" and step.at == record.filed_at for step in steps
    )
