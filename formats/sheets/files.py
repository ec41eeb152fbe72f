"""The cells of a file that a person saved: CSV in any encoding and with any separator, or a workbook."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from datetime import date, datetime, time, timedelta
from itertools import islice, repeat
from typing import Any, NamedTuple

from formats.decoding import decode
from locales.phrase import Phrase

Grid = dict[int, list[str]]
"""The rows that are not empty, by their spreadsheet row number."""

NOT_CALCULATED = "#FORMULA!"
HEADINGS_WITHIN = 50

_SEPARATORS = ",;\t|"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_DECLARED_SEPARATOR = re.compile(r"\"?sep=(.)\"?[,;\t]*\n", re.IGNORECASE)
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
# How spreadsheets are made to keep a number or a formula as text: ="0123" and '0123.
_KEPT_AS_TEXT = re.compile(r"=\"(.*)\"|'([-+=@\d].*)")


class Faults(Exception):
    """Everything that is wrong with a file, so that the user can fix it all at once."""

    def __init__(self, *reasons: Phrase) -> None:
        super().__init__(*(reason.key for reason in reasons))
        self.reasons = reasons


class Limits(NamedTuple):
    rows: int = 5000
    """The most rows allowed below the headings."""
    megabytes: int = 2
    unpacked_megabytes: int = 20

    @property
    def size(self) -> int:
        return self.megabytes * 1_000_000


def grids(content: bytes, limits: Limits, headings_in: Callable[[list[str]], int]) -> Iterator[Grid]:
    """One grid for each sheet. The file type is detected from the content, not from the file's name."""
    if len(content) > limits.size:
        raise Faults(Phrase("sheet.too-big", megabytes=limits.megabytes))
    if content.startswith(_OLD_EXCEL):
        raise Faults(Phrase("sheet.old-excel"))
    if content.startswith(_ZIP):
        yield from _workbook(content, limits)
    else:
        yield _grid(_csv_rows(_text(content), headings_in), limits)


def _grid(rows: Iterable[list[str]], limits: Limits) -> Grid:
    """Read just far enough to show that a table is too long, wherever its headings and tags are."""
    numbered = ((number, cells) for number, cells in enumerate(rows, 1) if any(cells))
    tidied = ((number, [cell and _tidy(cell) for cell in cells]) for number, cells in numbered)
    filled = ((number, cells) for number, cells in tidied if any(cells))
    return dict(islice(filled, HEADINGS_WITHIN + limits.rows + 2))


def _tidy(cell: str) -> str:
    cell = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())
    kept = _KEPT_AS_TEXT.fullmatch(cell)
    return (kept[1] or kept[2] or "") if kept else cell


def _text(content: bytes) -> str:
    try:
        return _INVISIBLE.sub("", decode(content))
    except ValueError:
        raise Faults(Phrase("sheet.unreadable")) from None


def _csv_rows(text: str, headings_in: Callable[[list[str]], int]) -> Iterator[list[str]]:
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]  # Excel does not show that line as a row.
    else:
        lines = [line[:5000] for line in text.lstrip().split("\n", HEADINGS_WITHIN)[:HEADINGS_WITHIN]]
        separator = max(_SEPARATORS, key=lambda mark: max(headings_in(line.split(mark)) for line in lines))
    rows_read = 0
    try:
        # Strict, because an unclosed quotation mark would otherwise join all later rows into one cell.
        for cells in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True):
            rows_read += 1
            yield cells
    except (csv.Error, ValueError):
        raise Faults(Phrase("sheet.quotation", row=rows_read + 1)) from None


def _workbook(content: bytes, limits: Limits) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and drop-down lists, which are not read.
            # No part is ever unpacked beyond the size that it declares.
            if sum(part.file_size for part in archive.infolist()) > limits.unpacked_megabytes * 1_000_000:
                raise _too_much(limits)
            has_formulas = any(_FORMULA.search(archive.read(part)) for part in archive.infolist())
            return list(_sheets(content, limits, has_formulas))
    except Faults:
        raise
    except Exception:  # A damaged workbook can raise nearly anything.
        raise Faults(Phrase("sheet.unreadable")) from None


def _sheets(content: bytes, limits: Limits, has_formulas: bool) -> Iterator[Grid]:
    """Reads values and formulas separately, because both are needed to find a formula that has no value."""
    formulas = _cells(content, limits, values=False) if has_formulas else repeat(repeat(()))
    for sheet, written in zip(_cells(content, limits, values=True), formulas, strict=False):
        rows = zip(sheet, written, strict=False)
        yield _grid((list(map(_shown, row, as_written or row)) for row, as_written in rows), limits)


def _cells(content: bytes, limits: Limits, *, values: bool) -> list[list[Any]]:
    from openpyxl import load_workbook  # Slow to import, and seldom needed.

    sheets: list[list[Any]] = []
    room = limits.unpacked_megabytes * 100_000  # Limit the cells too: empty ones take no space in the file.
    with closing(load_workbook(io.BytesIO(content), read_only=True, data_only=values)) as book:
        visible: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in visible:
            sheet.reset_dimensions()  # Some programs declare a sheet smaller than it is.
            sheets.append([])
            for row in sheet.iter_rows():
                if (room := room - len(row) - 1) < 0:
                    raise _too_much(limits)
                sheets[-1].append(row)
    return sheets


def _shown(cell: Any, as_written: Any) -> str:
    match value := cell.value:
        case None:
            return NOT_CALCULATED if as_written.data_type == "f" and cell.data_type == "n" else ""
        case float():
            return f"{value:.15g}"  # Excel keeps no more digits than these.
        case datetime() if value.time() == time() and "h" not in cell.number_format.lower():
            return f"{value:%Y-%m-%d}"
        case datetime():
            return f"{value + timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}"
        case time():
            return f"{datetime.combine(date.min, value) + timedelta(seconds=0.5):%H:%M:%S}"
        case timedelta():
            return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return str(value)


def _too_much(limits: Limits) -> Faults:
    return Faults(Phrase("sheet.too-much", megabytes=limits.unpacked_megabytes))
