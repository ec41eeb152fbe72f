"""Reading a status board: the newest figure for each thing, and totals that count nothing twice."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

from sqlalchemy import ColumnElement
from sqlmodel import col, select

from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.places import gazetteer
from eoc.places.gazetteer import COUNTRY, Place
from eoc.profile.boards import Board
from storage.tables import Record
from storage.tables.boards import Figure

# Reports this long before an incident count towards it, as they arrive before the centre is activated.
_LEAD_UP = timedelta(days=3)


@dataclass(frozen=True)
class Cell:
    figure: Figure
    before: Figure | None
    rival: Figure | None
    """A recent report by someone else that gives a different value."""

    @property
    def value(self) -> Any:
        return self.figure.value


@dataclass(frozen=True)
class BoardRow:
    subject: str
    name: str
    place: Place | None
    cells: dict[str, Cell]
    """Only the fields that have been reported: what is absent is unknown, not zero."""
    newest: Figure
    stale: bool

    def value(self, field: str) -> Any:
        return self.cells[field].value if field in self.cells else None


@dataclass(frozen=True)
class Total:
    value: float
    refs: tuple[str, ...]
    """The updates that were added together."""
    exceeded: tuple[str, ...] = ()
    """Places whose own figure is less than the sum of the places inside them. The sum was used instead."""


def rows(
    desk: Desk, key: str, incident: Record | None = None, until: datetime | None = None
) -> list[BoardRow]:
    """The board's rows for an incident (by default the current or last), sorted by area and name."""
    found = select(Figure).where(Figure.board == key, scope(desk, incident))
    found = found.where(Figure.sent_at <= until) if until else found
    return _rows(desk, desk.profile.boards[key], desk.session.exec(found), until or desk.now)


def frozen(listed: Sequence[BoardRow]) -> list[dict[str, Any]]:
    """The figures that these rows show, as plain data that no later report or correction changes."""
    return [cell.figure.model_dump() for row in listed for cell in row.cells.values()]


def thawed(desk: Desk, key: str, figures: Iterable[dict[str, Any]], at: datetime) -> list[BoardRow]:
    return _rows(desk, desk.profile.boards[key], (Figure(**figure) for figure in figures), at)


def row(desk: Desk, key: str, subject: str) -> BoardRow:
    board, known = desk.profile.boards[key], gazetteer.of(desk)
    subjects = [subject, *(each for each in known.places if known[each].key == subject and board.by_place)]
    found = select(Figure).where(Figure.board == key, col(Figure.subject).in_(subjects), scope(desk, None))
    return _rows(desk, board, desk.session.exec(found), desk.now)[0]


def totals(desk: Desk, key: str, listed: Sequence[BoardRow], within: str = COUNTRY) -> dict[str, Total]:
    """The total of each `total` field that has a figure. An island's figure is not added to its villages'."""
    board = desk.profile.boards[key]
    found = {
        field: _total(desk, board, listed, field, within) for field, it in board.fields.items() if it.total
    }
    return {field: total for field, total in found.items() if total}


def _total(desk: Desk, board: Board, listed: Sequence[BoardRow], field: str, within: str) -> Total | None:
    known = gazetteer.of(desk)
    reported = [row for row in listed if row.value(field) is not None]
    own = {row.subject: Total(row.value(field), (row.cells[field].figure.ref,)) for row in reported}
    if not board.by_place:
        inside = (
            r
            for r in reported
            if within == COUNTRY or (r.place and within in (r.place.key, *known.ancestors(r.place.key)))
        )
        return _sum([own[row.subject] for row in inside])
    parts: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for subject in own:
        line = [subject, *known.ancestors(subject)]
        for inner, outer in pairwise(line):
            parts[outer][inner] = None

    def of_place(key: str) -> Total | None:
        whole, summed = own.get(key), _sum(filter(None, map(of_place, parts.get(key, ()))))
        if whole and summed and summed.value > whole.value:
            return Total(summed.value, summed.refs, (*summed.exceeded, key))
        return whole or summed

    return of_place(within)


def _sum(parts: Iterable[Total]) -> Total | None:
    parts = list(parts)
    refs, exceeded = (
        (ref for part in parts for ref in part.refs),
        (key for part in parts for key in part.exceeded),
    )
    return Total(sum(part.value for part in parts), tuple(refs), tuple(exceeded)) if parts else None


def scope(desk: Desk, incident: Record | None) -> ColumnElement[bool]:
    if incident is None:
        incidents = select(Record).where(Record.kind == Incident.letter, Record.exercise == desk.exercise)
        incidents = incidents.where(Record.ref == desk.incident) if desk.incident else incidents
        incident = desk.session.exec(incidents.order_by(col(Record.number).desc()).limit(1)).first()
    loose = col(Figure.incident).is_(None) & (
        col(Figure.exercise) == (incident.exercise if incident else desk.exercise)
    )
    if incident is None:
        return loose
    return (col(Figure.incident) == incident.ref) | (
        loose & (col(Figure.sent_at) >= incident.filed_at - _LEAD_UP)
    )


def _rows(desk: Desk, board: Board, figures: Iterable[Figure], now: datetime) -> list[BoardRow]:
    known = gazetteer.of(desk)
    histories: defaultdict[str, list[Figure]] = defaultdict(list)
    # Sort by time sent, not time filed, so that a delayed report does not replace a newer one.
    for figure in sorted(figures, key=lambda figure: (figure.sent_at, int(figure.ref[1:]))):
        if figure.field in board.fields:
            histories[known[figure.subject].key if board.by_place else figure.subject].append(figure)
    found = []
    for subject, history in histories.items():
        by_field = {field: [figure for figure in history if figure.field == field] for field in board.fields}
        cells = {field: _cell(board, each) for field, each in by_field.items() if each}
        name = known.label(subject) if board.by_place else history[0].name
        given = next(
            (cell.value for field, cell in cells.items() if board.fields[field].kind == "place"), None
        )
        place = known[subject] if board.by_place else known[given] if given else known.mentioned_in(name)
        found.append(
            BoardRow(subject, name, place, cells, history[-1], now - history[-1].sent_at > board.stale_after)
        )
    order = {key: place for place, key in enumerate((COUNTRY, *known.areas))}

    def position(row: BoardRow) -> tuple[int, bool, str]:
        area = (known.area_of(row.place.key) or row.place.key) if row.place else ""
        return order.get(area, len(order)), row.subject not in order, row.subject.rpartition("/")[2]

    return sorted(found, key=position)


def _cell(board: Board, history: list[Figure]) -> Cell:
    figure, before = history[-1], history[-2] if len(history) > 1 else None
    comparable = board.fields[figure.field].kind != "text" and not board.fields[figure.field].default
    differs = before and before.author_id != figure.author_id and before.value not in (None, figure.value)
    recent = before and figure.sent_at - before.sent_at <= board.conflict_within
    return Cell(figure, before, before if comparable and differs and recent else None)
