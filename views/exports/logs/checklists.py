"""The log of checklists: a row for each item, however many units share it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from eoc.checklists import cards
from eoc.checklists.kinds import ChecklistCard, Item
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from storage.tables import Record
from views.exports.logs.columns import incident, of_kind
from views.exports.logs.log import Column, Log, Term, term


class Row(NamedTuple):
    card: Record
    """The first card that has the item."""
    item: Item


class ItemLog(Log[Any]):
    """Its source gives cards, and its columns read a `Row`."""

    def rows(self, desk: Desk) -> Iterator[Row]:
        rows: dict[object, Row] = {}
        for card in super().rows(desk):
            for item in () if cards.is_personal(card) else cards.items_of(card):
                rows.setdefault((card.incident, cards.identity(item)), Row(card, item))
        yield from sorted(rows.values(), key=lambda row: (row.item["filed_at"], cards.identity(row.item)))


def _of_item(name: str) -> Column[Row]:
    return lambda desk, row: row.item.get(name)


def _units(desk: Desk, row: Row) -> Term:
    units = row.item["units"]
    return Term(units, [desk.directory.name_of(cards.party_for(desk, unit)) for unit in units])


def _status(desk: Desk, row: Row) -> Term:
    ended = Incident.of(desk.session.get_one(Record, row.card.incident)).ended_at
    lapsed = ended is not None and not cards.is_live(row.card)
    return term("checklist.state", "done" if row.item["ticked_at"] else "lapsed" if lapsed else "open")


_COLUMNS: dict[str, Column[Row]] = {
    "ref": lambda desk, row: row.card.ref,
    "list": lambda desk, row: Term(row.item["list"], row.item["title"]),
    "position": _of_item("position"),
    "units": _units,
    "status": _status,
    **{
        name: _of_item(name)
        for name in ("text", "due_at", "begin_only", "ticked_by", "ticked_at", "sent_at", "filed_at")
    },
    "incident": lambda desk, row: incident(desk, row.card),
    "exercise": lambda desk, row: row.card.exercise,
}

LOGS: tuple[Log[Any], ...] = (
    ItemLog(
        "checklists",
        of_kind(ChecklistCard),
        _COLUMNS,
        renamed={"units": "responsible"},
        printed="ref list text units due_at status ticked_by ticked_at",
    ),
)
