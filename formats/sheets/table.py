"""A table from a file that a person saved, wherever its headings are and however they are spelt."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import NamedTuple, TypeVar

from formats.sheets.files import HEADINGS_WITHIN, NOT_CALCULATED, Faults, Grid, Limits, grids
from locales.catalogue import words
from locales.folding import Vocabulary
from locales.phrase import Phrase, Refusal

__all__ = ["Columns", "Faults", "Limits", "Row", "Sheet", "meaning", "read_each", "read_sheet"]

T = TypeVar("T")

USUAL_LIMITS = Limits()

_MOST_COLUMNS = 256
_BETWEEN_LANGUAGES = re.compile(r"[/()]")
_HXL_TAG = re.compile(r"#[a-z]\w*( ?\+\w+)*", re.IGNORECASE)
_ERROR = re.compile(r"#(N/A|NAME\?|DIV/0!|[A-Z]+!)|#{3,}")


class Row(NamedTuple):
    number: int
    """The row number that a spreadsheet shows."""
    cells: dict[str, str]
    """By column; empty where the file has no such column."""

    def fault(self, column: str, cause: Phrase) -> Phrase:
        return Phrase("sheet.fault", row=self.number, column=column, cause=cause)

    def read(self, column: str, reader: Callable[[str], T]) -> T:
        """A refusal becomes a fault of this cell."""
        try:
            return reader(self.cells[column])
        except Refusal as refusal:
            raise Faults(self.fault(column, refusal.reason)) from None


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    ignored: list[str]
    """Headings that name no known column."""


class Columns:
    """The columns to look for. Their headings come from `headings`, or else from `words.column.<name>`."""

    def __init__(
        self,
        required: Sequence[str],
        optional: Sequence[str],
        *,
        one_of: Sequence[str] = (),
        headings: Mapping[str, Iterable[str]] | None = None,
    ) -> None:
        self._required, self._one_of = required, one_of
        self.all = list(dict.fromkeys([*required, *one_of, *optional]))
        spelt = dict(headings or {})
        spelt |= {column: words(f"words.column.{column}") for column in self.all if column not in spelt}
        self._names = Vocabulary((word, column) for column, each in spelt.items() for word in each)

    def read(self, content: bytes, limits: Limits = USUAL_LIMITS) -> Sheet:
        """From the first sheet that has the headings. Raises `Faults`."""
        return self.find(grids(content, limits, self.count_in), limits)

    def find(self, sheets: Iterable[Grid], limits: Limits) -> Sheet:
        nearest: list[str | None] = []
        for grid in filter(None, sheets):
            top, found = self._headings(grid)
            if not self._missing(found):
                return self._sheet(grid, top, found, limits)
            nearest = max(nearest, found, key=lambda each: len(set(each) - {None}))
        raise Faults(Phrase("sheet.no-column", missing=self._missing(nearest), columns=self.all))

    def count_in(self, cells: list[str]) -> int:
        return len({meaning(self._names, cell) for cell in cells[:_MOST_COLUMNS] if cell} - {None})

    def _missing(self, found: list[str | None]) -> list[str]:
        missing = [column for column in self._required if column not in found]
        return missing if not self._one_of or set(self._one_of) & set(found) else [*missing, self._one_of[0]]

    def _headings(self, grid: Grid) -> tuple[int, list[str | None]]:
        """The heading row's number and each heading's column. HXL tags below identify unknown headings."""
        top = max(islice(grid, HEADINGS_WITHIN), key=lambda number: self.count_in(grid[number]))
        if _is_tags(grid[top]) and len(grid.get(top - 1, ())) >= len(grid[top]):
            top -= 1
        tags = grid[top + 1] if _is_tags(grid.get(top + 1, [])) else []
        pairs = zip_longest(grid[top][:_MOST_COLUMNS], tags[:_MOST_COLUMNS], fillvalue="")
        return top, [meaning(self._names, heading) or self._names.get(tag) for heading, tag in pairs]

    def _sheet(self, grid: Grid, top: int, found: list[str | None], limits: Limits) -> Sheet:
        headings = grid[top]
        if doubled := [column for column in self.all if found.count(column) > 1]:
            raise Faults(Phrase("sheet.column-twice", row=top, column=doubled[0]))
        body = {n: cells for n, cells in grid.items() if n > top}
        if _is_tags(body.get(first := min(body, default=0), [])):
            del body[first]
        if len(body) > limits.rows:
            raise Faults(Phrase("sheet.too-many-rows", most=limits.rows))
        body = {number: cells for number, cells in body.items() if cells != headings}
        if overlong := [number for number, cells in body.items() if any(cells[len(found) :])]:
            raise Faults(*(Phrase("sheet.too-many-cells", row=number) for number in overlong))
        rows = [Row(number, self._by_column(cells, found)) for number, cells in body.items()]
        if errors := [fault for row in rows for fault in _errors_in(row)]:
            raise Faults(*errors)
        ignored = [
            heading for heading, column in zip(headings, found, strict=False) if heading and not column
        ]
        return Sheet([row for row in rows if any(row.cells.values())], ignored)

    def _by_column(self, cells: list[str], found: list[str | None]) -> dict[str, str]:
        given = dict(zip(found, cells, strict=False))
        return {column: given.get(column, "") for column in self.all}


def read_sheet(content: bytes, required: Sequence[str], optional: Sequence[str]) -> Sheet:
    return Columns(required, optional).read(content)


def read_each(rows: Iterable[Row], read: Callable[[Row], T]) -> list[T]:
    """Raises the faults of all the rows together."""
    found, faults = [], list[Phrase]()
    for row in rows:
        try:
            found.append(read(row))
        except Faults as raised:
            faults += raised.reasons
    if faults:
        raise Faults(*faults)
    return found


def meaning(names: Vocabulary[T], cell: str) -> T | None:
    """The meaning of a heading or a cell, which may be written in two languages: `Status / Tuʻunga`."""
    parts = {names.get(part) for part in _BETWEEN_LANGUAGES.split(cell[:200]) if part.strip()}
    return names.get(cell) or (parts.pop() if len(parts) == 1 else None)


def _is_tags(cells: list[str]) -> bool:
    return any(cells) and all(_HXL_TAG.fullmatch(cell) for cell in cells if cell)


def _errors_in(row: Row) -> Iterator[Phrase]:
    for column, cell in row.cells.items():
        if cell == NOT_CALCULATED:
            yield row.fault(column, Phrase("sheet.not-calculated"))
        elif _ERROR.fullmatch(cell):
            yield row.fault(column, Phrase("sheet.error", typed=cell))
