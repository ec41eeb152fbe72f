"""What each row of a board's spreadsheet says."""

from dataclasses import dataclass
from datetime import UTC, datetime, time
from functools import partial
from typing import Any, NamedTuple

from eoc.core.desk import Desk
from eoc.places import editing as places
from eoc.places import gazetteer
from eoc.profile import names_of
from eoc.profile.boards import Board
from formats.sheets.cells import choose, day_and_clock, intact, plain_number
from formats.sheets.table import Columns, Row, meaning
from locales.catalogue import vocabulary, words
from locales.folding import squash
from locales.numbers import read_count, read_money
from locales.phrase import Refusal

NAME = "name"

_ABOUT_THE_ROW = ("area", "as_of", "exercise")
_LEFT_BLANK = ("", "-", "–", "—")


class Subject(NamedTuple):
    key: str
    """The key of the board's row. For a new place, a temporary key that no known place has."""
    name: str
    """The name to pass to `boards.enter`."""
    is_new_place: bool = False


@dataclass(frozen=True)
class Listed:
    row: Row
    subject: Subject
    values: dict[str, Any]
    """Only the cells that are filled in. A place is a `Subject`, and None means "not known"."""
    as_of: datetime | None


def columns(board: Board) -> Columns:
    fields = {key: (key, *field.spellings, field.hxl) for key, field in board.fields.items()}
    names = (
        *board.row.spellings,
        board.hxl,
        *words("words.column.place" if board.by_place else "words.column.name"),
    )
    named = (f"{board.row.en} {word}" for word in words("words.column.name"))
    return Columns([NAME], _ABOUT_THE_ROW, one_of=list(fields), headings=fields | {NAME: (*names, *named)})


def is_total(board: Board, row: Row) -> bool:
    """On a board of places, "Tongatapu total" is a total. On others, "Total fuel depot" is not."""
    names = [row.cells[NAME], *(row.cells[NAME].split() if board.by_place else ())]
    return any(meaning(vocabulary("words.row", ["total"]), name) for name in names)


def read_row(desk: Desk, board: Board, row: Row) -> Listed:
    # A board may have a field of its own with one of these names.
    about = Row(row.number, {c: "" if c in board.fields else row.cells[c] for c in _ABOUT_THE_ROW})
    area = meaning(names_of(desk.profile.geography.areas), about.cells["area"]) or ""
    about.read("exercise", partial(_require_same_footing, desk))
    subject = row.read(NAME, partial(_place, desk, area) if board.by_place else _thing)
    filled = (field for field in board.fields if row.cells[field] not in _LEFT_BLANK)
    values = {field: row.read(field, partial(_value, desk, board, field, area)) for field in filled}
    return Listed(row, subject, values, about.read("as_of", partial(_as_of, desk)))


def _thing(name: str) -> Subject:
    if not squash(intact(name)) or len(name) > places.LONGEST_NAME:
        raise Refusal("import.bad-name", most=places.LONGEST_NAME)
    return Subject(squash(name), name)


def _place(desk: Desk, area: str, name: str) -> Subject:
    known = gazetteer.of(desk)
    found = known.matching(_thing(name).name)
    found = [p for p in found if not area or known.is_region(p.key) or known.area_of(p.key) in (area, "")]
    if len(found) > 1:
        raise Refusal("board.which-place", name=name, places=[known.label(place.key) for place in found])
    if found:
        return Subject(found[0].key, known.label(found[0].key))
    name = f"{name}, {known[area].name}" if area and not known.split_area(name)[1] else name
    return Subject(squash(name), name, is_new_place=True)


def _value(desk: Desk, board: Board, field: str, area: str, cell: str) -> Any:
    described, word = board.fields[field], meaning(vocabulary("words.board", ["unknown", "none"]), cell)
    if word == "unknown":
        return None
    if described.is_number:
        number = 0 if word else (read_count if described.kind == "count" else read_money)(plain_number(cell))
        if number is None:
            raise Refusal("import.bad-number", typed=cell)
        return number
    if described.kind == "place":
        return _place(desk, area, cell)
    choices = board.choices_of(field)
    if choices and not described.or_text:
        return choose(cell, names_of(choices), list(choices))
    return meaning(names_of(choices), cell) or cell


def _as_of(desk: Desk, cell: str) -> datetime | None:
    """A date with no time means the end of that day, or now if the date is today."""
    if not cell:
        return None
    today, zone = desk.day_of(desk.now), desk.profile.time_zone
    day, clock = day_and_clock(cell, today, zone)
    if not day or day.year < 2000:
        raise Refusal("import.bad-time", typed=cell)
    if day > today:
        raise Refusal("import.future", day=day.isoformat())
    return min(datetime.combine(day, clock or time(23, 59), zone), desk.now).astimezone(UTC)


def _require_same_footing(desk: Desk, cell: str) -> None:
    said = meaning(vocabulary("words.answer", ["yes"]), cell)
    if not desk.exercise and (said or cell.lower() == "true"):
        raise Refusal("import.exercise")
