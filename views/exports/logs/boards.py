"""Each status board of the profile as two logs: its current state, and the history of its updates."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement
from sqlmodel import col, select

from eoc.boards import reading as picture
from eoc.boards import updating as boards
from eoc.boards.kinds import BoardUpdate
from eoc.boards.reading import BoardRow
from eoc.core import records
from eoc.core.desk import Desk
from eoc.places import gazetteer
from eoc.places.gazetteer import Place
from eoc.profile.boards import Board
from eoc.review import exports
from locales.phrase import Phrase
from storage.tables import Record
from storage.tables.boards import Figure
from views.exports.logs.columns import author, incident, of_kind
from views.exports.logs.log import Column, Log, Term, attribute

HISTORY = "-history"

_TAGS = {
    "area": "#adm1+name",
    "latitude": "#geo+lat",
    "longitude": "#geo+lon",
    "covers": "#meta+covers_others",
    "sources": "#meta+source",
    "stale": "#meta+stale",
    "disputed": "#meta+disputed",
    "ref": "#meta+id",
    "from": "#contact+name",
    "withdrawn": "#meta+withdrawn",
    "text": "#meta+text",
    "sent_at": "#date+reported",
    "filed_at": "#date+filed",
    "incident": "#crisis+name",
    "exercise": "#meta+exercise",
}


@dataclass(frozen=True, kw_only=True)
class BoardLog(Log[Any]):
    key: str
    board: Board

    @property
    def headings(self) -> list[Phrase]:
        own = {"name": self.board.row, **self.board.fields}
        return [own[key].phrase if key in own else Phrase(f"column.{key}") for key in self.columns]

    @property
    def tags(self) -> list[str]:
        own = {"name": self.board.hxl, **{key: field.hxl for key, field in self.board.fields.items()}}
        return [(_TAGS | own)[key] for key in self.columns]


@dataclass(frozen=True)
class Thing:
    row: BoardRow
    covers: bool
    """This row's figures include those of other rows, so summing a column would count some twice."""


class Standing(BoardLog):
    """Its columns read a `Thing`."""

    @property
    def title(self) -> Phrase:
        return self.board.phrase

    def rows(self, desk: Desk) -> Iterator[Thing]:
        listed, known = self._listed(desk), gazetteer.of(desk)
        outer = {key for row in listed if self.board.by_place for key in known.ancestors(row.subject)}
        return (Thing(row, row.subject in outer) for row in listed)

    def totals(self, desk: Desk) -> Mapping[str, object]:
        found = picture.totals(desk, self.key, self._listed(desk))
        return {field: total.value for field, total in found.items()}

    def is_longer_than(self, desk: Desk, most: int) -> bool:
        """Never too long: a board has one row for each place or thing, however many updates there are."""
        return False

    def _listed(self, desk: Desk) -> list[BoardRow]:
        since, until = self.order.since, self.order.until
        last = min(until - timedelta.resolution, desk.now) if until else None
        found = picture.rows(desk, self.key, exports.incident_of(desk, self.order), last)
        return [row for row in found if since is None or row.newest.sent_at >= since]


class History(BoardLog):
    """Its columns read an update's record."""

    @property
    def title(self) -> Phrase:
        return Phrase("paper.history", board=self.board.phrase)

    def rows(self, desk: Desk) -> Iterator[Record]:
        return (update for update in super().rows(desk) if BoardUpdate.of(update).board == self.key)

    def of_incident(self, desk: Desk, ref: str) -> ColumnElement[bool]:
        """Also include the updates from before activation that the incident's board counts."""
        counted = select(Figure.ref).where(picture.scope(desk, records.get(desk, ref)))
        return super().of_incident(desk, ref) | col(Record.ref).in_(counted)


def logs(described: Mapping[str, Board]) -> list[BoardLog]:
    return [make(key, board) for make in (_standing, _history) for key, board in described.items()]


def _standing(key: str, board: Board) -> Standing:
    def value(field: str) -> Column[Thing]:
        return lambda desk, thing: _cell(desk, board, field, thing.row.value(field))

    def disputed(desk: Desk, thing: Thing) -> Term:
        fields = [field for field, cell in thing.row.cells.items() if cell.rival]
        return Term(fields, [board.fields[field].phrase for field in fields])

    fields = {field: value(field) for field in board.fields}
    columns: dict[str, Column[Thing]] = {
        "name": lambda desk, thing: thing.row.name,
        "area": lambda desk, thing: _area(desk, thing.row.place),
        **fields,
        **({"covers": attribute("covers")} if board.by_place else {}),
        "latitude": lambda desk, thing: thing.row.place and thing.row.place.latitude,
        "longitude": lambda desk, thing: thing.row.place and thing.row.place.longitude,
        "sources": _sources,
        "sent_at": lambda desk, thing: thing.row.newest.sent_at,
        "stale": lambda desk, thing: thing.row.stale,
        "disputed": disputed,
        "incident": lambda desk, thing: desk.incident_name(thing.row.newest.incident),
        "exercise": lambda desk, thing: thing.row.newest.exercise,
    }
    printed = " ".join(["name", *(["area"] if board.by_place else []), *fields, "sources", "sent_at"])
    return Standing(key, of_kind(BoardUpdate), columns | fields, printed=printed, key=key, board=board)


def _history(key: str, board: Board) -> History:
    def value(field: str) -> Column[Record]:
        return lambda desk, update: _cell(desk, board, field, BoardUpdate.of(update).values.get(field))

    fields = {field: value(field) for field in board.fields}
    columns: dict[str, Column[Record]] = {
        "ref": attribute("ref"),
        "name": lambda desk, update: BoardUpdate.of(update).name,
        **fields,
        "from": author,
        "withdrawn": lambda desk, update: update.status == BoardUpdate.Status.WITHDRAWN,
        **{name: attribute(name) for name in ("text", "sent_at", "filed_at")},
        "incident": incident,
        "exercise": attribute("exercise"),
    }
    printed = " ".join(["ref", "sent_at", "name", *fields, "from"])
    # A withdrawn update has no figures that name its board, so select all withdrawn updates too.
    on_board = col(Record.ref).in_(select(Figure.ref).where(Figure.board == key))
    source = of_kind(BoardUpdate).where(on_board | (col(Record.status) == BoardUpdate.Status.WITHDRAWN))
    return History(key + HISTORY, source, columns | fields, printed=printed, key=key, board=board)


def _cell(desk: Desk, board: Board, field: str, value: Any) -> object:
    if value is None or board.fields[field].is_number:
        return value
    says = boards.shown(desk, board, field, value)
    return says if isinstance(says, str) else Term(value, says)


def _area(desk: Desk, place: Place | None) -> str | None:
    known = gazetteer.of(desk)
    area = known.area_of(place.key) if place else ""
    return known[area].name if area else None


def _sources(desk: Desk, thing: Thing) -> Term:
    figures = {field: cell.figure for field, cell in thing.row.cells.items()}
    by_field = {field: {"ref": figure.ref, "sent_at": figure.sent_at} for field, figure in figures.items()}
    return Term(by_field, sorted({figure.ref for figure in figures.values()}, key=lambda ref: int(ref[1:])))
