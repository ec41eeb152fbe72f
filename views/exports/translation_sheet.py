"""The sheet that a translator works through."""

import csv
import io
from collections.abc import Iterator
from math import ceil

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from eoc.translations.importing import in_a_cell
from eoc.translations.status import Text
from locales.catalogue import ENGLISH, catalogue, vocabulary
from locales.review_order import instructions

_WIDTHS = {"A": 50, "B": 56, "C": 12, "D": 40, "E": 16, "F": 28}
_TO_FILL_IN = "BC"
_LINE_HEIGHT = 15
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_YELLOW = PatternFill("solid", fgColor="FFF9DB")
_BOLD = Font(bold=True)


def as_csv(language: str, texts: list[Text]) -> str:
    out = io.StringIO()
    for row in _rows(language, texts):
        csv.writer(out).writerow(f"'{cell}" if cell.startswith(tuple("=+-@")) else cell for cell in row)
    return out.getvalue()


def as_workbook(language: str, texts: list[Text]) -> bytes:
    book = Workbook()
    guide = book.worksheets[0]
    guide.title = "Read me first"
    _fill(guide, [[line] for line in instructions()], {"A": 110})
    sheet = book.create_sheet("Wording")
    _fill(sheet, list(_rows(language, texts)), _WIDTHS)
    for column in _TO_FILL_IN:
        for cell in sheet[column][1:]:
            cell.fill = _YELLOW
    yes_or_no = DataValidation(type="list", formula1='"yes,no"', allow_blank=True)
    yes_or_no.add(f"C2:C{sheet.max_row}")
    sheet.add_data_validation(yes_or_no)
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", sheet.dimensions
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _rows(language: str, texts: list[Text]) -> Iterator[list[str]]:
    name = catalogue(ENGLISH).get(f"language.{language}", "")
    heading = name if vocabulary("words.column", ["translation"]).get(name) else "Translation"
    yield ["English", heading, "Reviewed", "Where it is used", "Importance", "ID"]
    for text in texts:
        yield [
            in_a_cell(text.english),
            in_a_cell(text.translation),
            "yes" if text.reviewed else "no",
            text.use.where,
            "safety-critical" if text.use.critical else "",
            f"{language}/{text.key}",
        ]


def _fill(sheet: Worksheet, rows: list[list[str]], widths: dict[str, int]) -> None:
    for column, width in widths.items():
        sheet.column_dimensions[column].width = width
    for number, row in enumerate(rows, 1):
        for place, value in enumerate(row, 1):
            cell = sheet.cell(number, place, ILLEGAL_CHARACTERS_RE.sub("", value))
            # Format the cell as text, so that a leading = or - is never a formula, even after editing.
            cell.data_type, cell.number_format, cell.alignment = "s", "@", _WRAPPED
        lines = max(ceil(len(value) / (width - 4)) for value, width in zip(row, widths.values(), strict=True))
        sheet.row_dimensions[number].height = _LINE_HEIGHT * lines + 4
    for heading in sheet[1]:
        heading.font = _BOLD
