"""What a SitRep takes from the status boards, as plain data that can be kept with it."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlmodel import col, select

from eoc.boards import reading as picture
from eoc.boards import updating as boards
from eoc.boards.reading import BoardRow
from eoc.core.desk import Desk
from eoc.places import gazetteer
from eoc.profile.boards import Board
from eoc.sitreps.redaction import Screen
from locales.phrase import Phrase
from storage.tables.boards import Figure

Data = dict[str, Any]
Listed = Mapping[str, Sequence[BoardRow]]

MOST_ROWS = 200


def read(desk: Desk) -> Listed:
    """The rows of each board that the form shows."""
    keys = (key for section in desk.profile.sitrep.sections.values() for key in section.boards)
    return {key: picture.rows(desk, key) for key in keys if key in desk.profile.boards}


def totals(desk: Desk, listed: Listed, before: Sequence[Data]) -> list[Data]:
    """Every reported total, and every headline total even if unreported. `before` is from the last SitRep."""
    earlier = {total["key"]: total["value"] for total in before}
    found = []
    for key, rows in listed.items():
        board, summed = desk.profile.boards[key], picture.totals(desk, key, rows)
        basis = _basis(desk, key, rows)
        for name, field in board.fields.items():
            if (total := summed.get(name)) or field.headline:
                refs = sorted(total.refs, key=lambda ref: int(ref[1:])) if total else []
                found.append(
                    {
                        "key": f"{key}.{name}",
                        "board": board.phrase,
                        "label": field.phrase,
                        "headline": field.headline,
                        "value": total.value if total else None,
                        "before": earlier.get(f"{key}.{name}"),
                        "refs": refs,
                        "basis": _basis_of_sum(board, {basis.get(ref) for ref in refs}),
                    }
                )
    return found


def table(desk: Desk, key: str, rows: Sequence[BoardRow], screen: Screen) -> Data:
    """Only the columns that somebody has reported."""
    board, basis = desk.profile.boards[key], _basis(desk, key, rows)
    certainty = _certainty_field(board)
    columns = [name for name in board.fields if name != certainty and any(name in row.cells for row in rows)]

    def cell(row: BoardRow, name: str) -> Data | None:
        if row.value(name) is None:
            return None
        field, ref = board.fields[name], row.cells[name].figure.ref
        value = boards.shown(desk, board, name, row.value(name))
        is_estimate = field.is_number and certainty and basis[ref] == board.fields[certainty].default
        is_words = isinstance(value, str) and not field.is_number
        return {
            "value": screen.clean(str(value)) if is_words else value,
            "ref": ref,
            "rough": bool(is_estimate),
        }

    return {
        "title": board.phrase,
        "headings": [board.row.phrase, *(board.fields[name].phrase for name in columns)],
        "rows": [
            {
                "name": screen.clean(row.name),
                "cells": [cell(row, name) for name in columns],
                "ref": row.newest.ref,
                "at": row.newest.sent_at,
                "stale": row.stale,
            }
            for row in rows[:MOST_ROWS]
        ],
        "count": len(rows),
        "doubts": _doubts(desk, key, rows, screen),
    }


def by_area(desk: Desk, listed: Listed) -> Data | None:
    """The chart's figures. An area with no figures is left out, so that it does not look undamaged."""
    key, *names = desk.profile.sitrep.charted or ("",)
    if key not in listed:
        return None
    fields = desk.profile.boards[key].fields
    names = [name for name in names if name in fields]

    def within(place: str) -> list[float | None]:
        summed = picture.totals(desk, key, listed[key], place)
        return [summed[name].value if name in summed else None for name in names]

    areas = [(area.phrase, within(place)) for place, area in desk.profile.geography.areas.items()]
    rest = [
        (whole or 0) - sum(values[at] or 0 for _, values in areas) or None
        for at, whole in enumerate(within(gazetteer.COUNTRY))
    ]
    rows = [[name, values] for name, values in (*areas, (Phrase("sitrep.no-area"), rest)) if any(values)]
    return {"series": [fields[name].phrase for name in names], "rows": rows} if rows else None


def _certainty_field(board: Board) -> str:
    """The choice that goes with every figure, such as estimated or confirmed."""
    return next((name for name, field in board.fields.items() if field.default), "")


def _basis(desk: Desk, key: str, rows: Sequence[BoardRow]) -> dict[str, str]:
    """The certainty of each update. An update with a certainty but no figure applies to its whole row."""
    board = desk.profile.boards[key]
    if not (name := _certainty_field(board)):
        return {}
    query = select(col(Figure.ref), col(Figure.value)).where(Figure.board == key, Figure.field == name)
    given = dict(desk.session.exec(query).all())
    basis: dict[str, str] = {}
    for row in rows:
        refs = {cell.figure.ref for field, cell in row.cells.items() if field != name}
        for_all = row.value(name) if name in row.cells and row.cells[name].figure.ref not in refs else None
        basis |= {ref: for_all or given.get(ref) or board.fields[name].default for ref in refs}
    return basis


def _basis_of_sum(board: Board, parts: set[str | None]) -> Phrase | None:
    """A sum with one estimate in it is an estimate."""
    if not parts or not (name := _certainty_field(board)):
        return None
    choice = board.choices_of(name).get(
        (parts.pop() if len(parts) == 1 else "") or board.fields[name].default
    )
    return choice.phrase if choice else None


def _doubts(desk: Desk, key: str, rows: Sequence[BoardRow], screen: Screen) -> list[Phrase]:
    board, known = desk.profile.boards[key], gazetteer.of(desk)
    exceeded = (place for total in picture.totals(desk, key, rows).values() for place in total.exceeded)
    doubts = [Phrase("sitrep.exceeded", name=known.label(place)) for place in dict.fromkeys(exceeded)]
    return doubts + [
        Phrase(
            "sitrep.conflict",
            name=screen.clean(row.name),
            field=board.fields[name].phrase,
            ref=cell.figure.ref,
            rival=cell.rival.ref,
        )
        for row in rows[:MOST_ROWS]
        for name, cell in row.cells.items()
        if cell.rival
    ]
