"""A log as an Excel workbook. Numbers and times can be sorted, and text never runs as a formula."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import chain, islice, zip_longest
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from eoc.core.desk import Desk
from locales.phrase import Phrase
from locales.wording import Wording
from views.exports.logs.cells import for_people, is_number
from views.exports.logs.log import Log, Term

# Excel's limits: UTF-16 units in a cell, and rows in a sheet after the headings.
_LONGEST_CELL, _MOST_ROWS = 32_767, 1_048_574
_ROWS_MEASURED = 200
# XML cannot hold these. The file format spells them `_x000B_`, so text that looks like that is escaped too.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_PIECE = re.compile(r"(?:_x[0-9A-F]{4}_|.){1,4500}", re.DOTALL)
_WRAPPED = Alignment(vertical="top", wrap_text=True)


def write(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = wording.inline(log.title), "neoc-bot"
    headings = [[wording.inline(heading) for heading in log.headings], *([log.tags] if log.order.hxl else [])]
    rows = (row for line in log.lines(desk) for row in _rows(line, wording))
    while (first := list(islice(rows, _ROWS_MEASURED))) or not book.worksheets:
        sheet = book.create_sheet(re.sub(r"[^\w-]", "-", log.name)[:28])
        _head(sheet, headings, first)
        count = len(headings)
        for row in chain(first, islice(rows, _MOST_ROWS - len(first))):
            sheet.append([_cell(sheet, value) for value in row])
            count += 1
        sheet.auto_filter.ref = f"A{len(headings)}:{get_column_letter(len(log.columns))}{count}"
    book.save(out)


def _head(sheet: Any, headings: list[list[str]], sample: Sequence[Sequence[object]]) -> None:
    sheet.freeze_panes = f"B{len(headings) + 1}"
    for number, (heading, *values) in enumerate(zip(headings[0], *sample, strict=True), 1):
        widest = max(len(str(each)) for each in (*heading.split(), *values))
        sheet.column_dimensions[get_column_letter(number)].width = min(max(widest + 3, 12), 60)
    for line in headings:
        cells = [_cell(sheet, text) for text in line]
        for cell in filter(None, cells):
            cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="17365D")
        sheet.append(cells)


def _rows(line: Sequence[object], wording: Wording) -> Iterator[Sequence[object]]:
    """One row, unless a cell is too long for Excel. That cell continues in the rows below."""
    first, *further = zip_longest(*(_values(cell, wording) for cell in line))
    yield first
    for row in further:
        yield (row[0] or wording.inline(Phrase("cell.continued")), *row[1:])


def _values(cell: object, wording: Wording) -> Sequence[object]:
    value = cell.value if isinstance(cell, Term) else cell
    if is_number(value):
        return [value]
    if isinstance(value, datetime):
        return [value.astimezone(wording.zone).replace(tzinfo=None, microsecond=0)]
    text = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", for_people(cell, wording))
    return [text] if len(text.encode("utf-16-le")) <= 2 * _LONGEST_CELL else _PIECE.findall(text)


def _cell(sheet: Any, value: Any) -> Any:
    if value is None or value == "":
        return None
    cell = WriteOnlyCell(sheet, value)
    cell.alignment = _WRAPPED
    if isinstance(value, str):
        cell.data_type = "s"  # Otherwise "=1+1" would be a formula, and "#N/A" an error.
    elif isinstance(value, datetime):
        cell.number_format = "yyyy-mm-dd hh:mm:ss"
    return cell
