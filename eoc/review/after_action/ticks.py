"""How promptly each holder worked through its checklists."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from statistics import median

from eoc.checklists import cards
from eoc.checklists.kinds import Item
from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from storage.tables import Record


@dataclass(frozen=True)
class Ticks:
    """Times run from when an item was first issued, even if it was later carried to a new card."""

    on_time: int
    late: int
    unticked: int
    median: timedelta | None
    slowest: timedelta | None


def by_holder(desk: Desk, incident: Record) -> dict[Party, Ticks]:
    held: dict[Party, list[Item]] = defaultdict(list)
    for card in cards.of_incident(desk, incident.ref):
        held[records.holder_of(card)] += cards.items_of(card)
    return {holder: _ticks(items) for holder, items in held.items()}


def overall(desk: Desk, incident: Record) -> Ticks:
    """An item that several units share counts once."""
    issued = (item for card in cards.of_incident(desk, incident.ref) for item in cards.items_of(card))
    return _ticks(list({cards.identity(item): item for item in issued}.values()))


def _ticks(items: Sequence[Item]) -> Ticks:
    ticked = [(at, item) for item in items if (at := item["ticked_at"])]
    lengths = [at - item["filed_at"] for at, item in ticked]
    late = sum(at > item["due_at"] for at, item in ticked)
    middle = timedelta(seconds=median(map(timedelta.total_seconds, lengths))) if lengths else None
    return Ticks(len(ticked) - late, late, len(items) - len(ticked), middle, max(lengths, default=None))
