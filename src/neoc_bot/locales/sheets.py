"""A table from a file that a person saved, whatever its encoding, separator and headings' spelling."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from neoc_bot.locales.catalogue import vocabulary
from neoc_bot.locales.decoding import decode
from neoc_bot.locales.folding import Vocabulary
from neoc_bot.locales.phrase import Phrase

Grid = list[list[str]]

_SEPARATORS = ",;\t|"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
# How spreadsheets are made to keep a number as text: ="0123" and '0123.
_KEPT_AS_TEXT = re.compile(r"=\"(.*)\"|'([+\d].*)")


class Faults(Exception):
    """Everything that is wrong with a file, so that it can all be mended at one sitting."""

    def __init__(self, *reasons: Phrase) -> None:
        super().__init__(*(reason.key for reason in reasons))
        self.reasons = reasons


class Row(NamedTuple):
    number: int
    """As a spreadsheet numbers it."""
    cells: dict[str, str]
    """By column; empty where the file has no such column."""

    def fault(self, column: str, cause: Phrase) -> Phrase:
        return Phrase("sheet.fault", row=self.number, column=column, cause=cause)


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    ignored: list[str]
    """Headings that name no known column."""


def read_sheet(content: bytes, required: Sequence[str], optional: Sequence[str]) -> Sheet:
    """Raises `Faults`. The catalogues list each column's headings under `words.column.<name>`."""
    columns = [*required, *optional]
    names = vocabulary("words.column", columns)
    grid = _csv_grid(content, names)
    top = max(range(len(grid)), key=lambda index: _headings_in(grid[index], names), default=0)
    headings = grid[top] if grid else []
    found = [names.get(heading) for heading in headings]
    if missing := [column for column in required if column not in found]:
        raise Faults(Phrase("sheet.no-column", missing=missing, columns=columns))
    if doubled := [column for column in columns if found.count(column) > 1]:
        raise Faults(Phrase("sheet.column-twice", row=top + 1, column=doubled[0]))
    body = [(n, cells) for n, cells in enumerate(grid[top:], top + 1) if any(cells) and cells != headings]
    if overlong := [number for number, cells in body if any(cells[len(headings) :])]:
        raise Faults(*(Phrase("sheet.too-many-cells", row=number) for number in overlong))
    rows = [Row(number, _by_column(cells, found, columns)) for number, cells in body]
    return Sheet(rows, [heading for heading in headings if heading and not names.get(heading)])


def _by_column(cells: list[str], found: list[str | None], columns: list[str]) -> dict[str, str]:
    given = dict(zip(found, cells, strict=False))
    return {column: given.get(column, "") for column in columns}


def _headings_in(cells: list[str], names: Vocabulary[str]) -> int:
    return len({names.get(cell) for cell in cells} - {None})


def _csv_grid(content: bytes, names: Vocabulary[str]) -> Grid:
    if content.startswith(_WORKBOOKS):
        raise Faults(Phrase("sheet.not-csv"))
    try:
        text = _INVISIBLE.sub("", decode(content))
    except ValueError:
        raise Faults(Phrase("sheet.not-csv")) from None
    return list(_csv_rows(text, _separator(text, names)))


def _separator(text: str, names: Vocabulary[str]) -> str:
    """Whichever cuts one of the first lines into the most headings."""
    lines = text.split("\n", 50)[:50]
    return max(
        _SEPARATORS, key=lambda separator: max(_headings_in(line.split(separator), names) for line in lines)
    )


def _csv_rows(text: str, separator: str) -> Iterator[list[str]]:
    # Strict, as a quotation mark left open would otherwise swallow the rows after it.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows_read = 0
    try:
        for cells in reader:
            rows_read += 1
            yield [_tidy(cell) for cell in cells]
    except csv.Error:
        raise Faults(Phrase("sheet.quotation", row=rows_read + 1)) from None


def _tidy(cell: str) -> str:
    cell = " ".join(unicodedata.normalize("NFC", cell).split())
    kept = _KEPT_AS_TEXT.fullmatch(cell)
    return (kept[1] or kept[2] or "") if kept else cell
