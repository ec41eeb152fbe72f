"""What a spreadsheet would change on a board: one update for each row that has something new."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from eoc.boards import reading as picture
from eoc.boards import updating as boards
from eoc.boards.importing.rows import NAME, Listed, Subject, is_total, read_row
from eoc.boards.reading import Cell
from eoc.core import import_plan, journal, notices, records
from eoc.core.desk import Desk
from eoc.core.import_plan import Plan
from eoc.core.parties import Party
from eoc.places import gazetteer
from eoc.profile.boards import Board
from formats.sheets.table import Faults, Row, read_each
from locales.phrase import Phrase

# A spreadsheet drops the seconds from an exported time.
_SAME_REPORT_WITHIN = timedelta(minutes=1)
# More new places than this suggests a wrong column or no list of places. Each is also slow to add.
_MOST_NEW_PLACES = 50


@dataclass(frozen=True)
class _Change:
    listed: Listed
    before: dict[str, Cell]
    values: dict[str, Any]
    """The values to write to the board."""
    superseded: list[str]
    """Fields that differ but are skipped, because the board has a newer report."""


def plan(desk: Desk, rows: list[Row], key: str) -> Plan:
    board = desk.profile.boards[key]
    listed = _once_each(
        read_each((row for row in rows if not is_total(board, row)), partial(read_row, desk, board))
    )
    if not listed:
        raise Faults(Phrase("import.no-rows"))
    standing = {row.subject: row.cells for row in picture.rows(desk, key)}
    compared = [_compare(desk, board, one, standing.get(one.subject.key, {})) for one in listed]
    changes = [change for change in compared if change.values]
    added = sum(not change.before for change in changes)
    totals = import_plan.totals(len(listed), added, len(changes) - added)
    sums = [Phrase("import.sum", row=row.number) for row in rows if is_total(board, row)]
    lines = [_describe(desk, board, change) for change in changes]
    return Plan(lines, [*_notes(board, compared), *sums], totals, partial(_apply, desk, key, changes, totals))


def _once_each(listed: list[Listed]) -> list[Listed]:
    first: dict[str, Listed] = {}
    faults = [
        one.row.fault(NAME, Phrase("import.twice", name=one.subject.name, other=other.row.number))
        for one in listed
        if (other := first.setdefault(one.subject.key, one)).values != one.values
    ]
    if faults:
        raise Faults(*faults)
    return list(first.values())


def _compare(desk: Desk, board: Board, listed: Listed, before: dict[str, Cell]) -> _Change:
    def is_newer(field: str) -> bool:
        cell = before.get(field)
        return bool(cell and listed.as_of and cell.figure.sent_at - listed.as_of >= _SAME_REPORT_WITHIN)

    differing = {f: value for f, value in listed.values.items() if not _is_same(desk, value, before.get(f))}
    values = {field: value for field, value in differing.items() if not is_newer(field)}
    if any(board.fields[field].is_number for field in values):
        # New figures take the default certainty, unless the row gives its own.
        values |= {key: listed.values.get(key, it.default) for key, it in board.fields.items() if it.default}
    return _Change(listed, before, values, [field for field in differing if field not in values])


def _is_same(desk: Desk, value: Any, cell: Cell | None) -> bool:
    if cell is None or cell.value is None:
        return value is None
    if isinstance(value, Subject):
        return gazetteer.of(desk)[cell.value].key == value.key
    return bool(value == (" ".join(cell.value.split()) if isinstance(cell.value, str) else cell.value))


def _describe(desk: Desk, board: Board, change: _Change) -> Phrase:
    figures = []
    for field, value in change.values.items():
        now = value.name if isinstance(value, Subject) else boards.shown(desk, board, field, value)
        if (cell := change.before.get(field)) and not _is_same(desk, value, cell):
            now = Phrase("import.was", value=now, before=boards.shown(desk, board, field, cell.value))
        figures.append(Phrase("import.figure", field=board.fields[field].phrase, value=now))
    return Phrase("import.row", name=change.listed.subject.name, figures=figures)


def _notes(board: Board, compared: list[_Change]) -> Iterator[Phrase]:
    named = (each for c in compared if c.values for each in (c.listed.subject, *c.values.values()))
    new = list(dict.fromkeys(each.name for each in named if isinstance(each, Subject) and each.is_new_place))
    if len(new) > _MOST_NEW_PLACES:
        raise Faults(Phrase("import.many-new-places", count=len(new), names=new[:3]))
    if new:
        yield Phrase("import.new-places", names=new)
    for change in compared:
        if fields := [board.fields[field].phrase for field in change.superseded]:
            yield Phrase("import.superseded", name=change.listed.subject.name, fields=fields)


def _apply(desk: Desk, key: str, changes: list[_Change], totals: Phrase) -> None:
    board, source = desk.profile.boards[key], _source(desk)
    alerts: dict[str, list[Phrase]] = {}
    for change in changes:
        for seat in _alerted(board, change):
            alerts.setdefault(seat, []).append(_describe(desk, board, change))
        values = {
            f: value.name if isinstance(value, Subject) else value for f, value in change.values.items()
        }
        # Clear the source, so that editing the confirming message cannot rewrite an update.
        with desk.scope(origin=replace(desk.origin, sent_at=_time_of(desk, change), source="")):
            boards.enter(desk, key, change.listed.subject.name, values, source=source)
    says = journal.write(desk, "board-imported", board=board.phrase, totals=totals)
    for seat, lines in alerts.items():
        notices.tell_others(
            desk, [Party.seat(seat)], import_plan.listing(says, lines, rank=notices.Rank.URGENT)
        )


def _source(desk: Desk) -> str | None:
    """The record that holds the file. None if linking would move the updates into or out of an exercise."""
    held = (records.get(desk, ref) for ref in desk.origin.about)
    return next((r.ref for r in held if (r.incident, r.exercise) == (desk.incident, desk.exercise)), None)


def _time_of(desk: Desk, change: _Change) -> datetime:
    """Never earlier than the figures that it replaces, or the board would still show the old figures."""
    replaced = (cell.figure.sent_at for field, cell in change.before.items() if field in change.values)
    return max([change.listed.as_of or desk.now, *replaced])


def _alerted(board: Board, change: _Change) -> set[str]:
    before = {field: cell.value for field, cell in change.before.items()}
    return {
        seat
        for field, value in change.values.items()
        for seat in board.fields[field].alerts
        if (value or 0) > (before.get(field) or 0)
    }
