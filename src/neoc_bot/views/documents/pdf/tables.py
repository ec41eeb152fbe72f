"""Tables: columns as wide as their words need, and numbers to the right."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from neoc_bot.views.documents.document import Table
from neoc_bot.views.documents.pdf.lettering import BOLD, NAVY, RULE, TINT, WHITE, Style, paragraphs, wrap
from neoc_bot.views.documents.pdf.strips import Cell, Strip

_INSET = 4.0
_LONGEST_WORD = 95.0
_SIZES = (8.5, 8.0, 7.5, 7.0, 6.5)
_NUMBER = re.compile(r"(?:[A-Z]{0,3}\$|[A-Z]{3} )?[-+−~≈]?\d[\d,.]*[%*†]?(?: \(.*\)| [a-z]{1,6})?")
_NO_FIGURE = ("", "-", "–", "—", "?")


def strips(table: Table, width: float) -> Iterator[Strip]:
    lines = [table.headings, *table.rows, table.totals]
    columns = list(zip_longest(*lines, fillvalue=""))
    if not columns:
        return
    size, widths = _fit(columns, width)
    aligns = [float(_holds_numbers(column[1:-1])) for column in columns]

    def row(texts: Sequence[str], style: Style) -> Strip:
        cells = [
            Cell(wrap(text, style, wide - 2 * _INSET), wide, _INSET, align)
            for text, wide, align in zip(texts, widths, aligns, strict=False)
        ]
        return Strip(cells, padding=3, underline=RULE)

    heading = replace(row(table.headings, Style(size - 0.5, BOLD, WHITE)), fill=NAVY, underline="")
    yield replace(heading, above=7, keeps_with_next=bool(table.rows))
    for number, texts in enumerate(table.rows, 1):
        before_totals = bool(table.totals) and number == len(table.rows)
        yield replace(row(texts, Style(size)), heading=heading, keeps_with_next=before_totals)
    if table.totals:
        yield replace(row(table.totals, Style(size, BOLD)), fill=TINT, underline=NAVY, heading=heading)


def _holds_numbers(cells: Sequence[str]) -> bool:
    known = [cell for cell in cells if cell not in _NO_FIGURE]
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in known)
    return 2 * numbers >= len(known) and any(cells)


def _fit(columns: Sequence[Sequence[str]], width: float) -> tuple[float, list[float]]:
    """The largest type at which no ordinary word is broken, and each column's width."""
    measures = [_measure(column) for column in columns]
    for size in _SIZES:
        least = [min(word * size, _LONGEST_WORD) + 2 * _INSET + 0.1 for word, _ in measures]
        most = [min(line * size, width) + 2 * _INSET + 0.1 for _, line in measures]
        if sum(least) <= width * 0.8 or sum(most) <= width:
            break
    widths = _share(least, most, width)
    return size, [each * width / sum(widths) for each in widths]


def _share(least: Sequence[float], most: Sequence[float], width: float) -> list[float]:
    """A column that needs little to stay on one line gets it. The others share what is left."""
    widths, spare = list(least), max(width - sum(least), 0)
    wanting = sorted((wide - least[index], index) for index, wide in enumerate(most) if wide > least[index])
    for place, (wanted, index) in enumerate(wanting):
        given = min(wanted, spare * wanted**0.5 / sum(other**0.5 for other, _ in wanting[place:]))
        widths[index] += given
        spare -= given
    return widths


def _measure(column: Sequence[str]) -> tuple[float, float]:
    """The widest word and the widest line, in type of size 1. A heading may wrap, and so counts by words."""
    regular, bold = Style(1), Style(1, BOLD)
    lines = [(line, regular) for cell in set(column[1:-1]) for line in paragraphs(cell, regular)]
    lines += [(line, bold) for line in paragraphs(column[-1], bold)]
    headings = [(line, bold) for line in paragraphs(column[0], bold)]
    word = max((style.width(word) for line, style in lines + headings for word in line.split(" ")), default=0)
    heading = max((style.width(line) * 0.6 for line, style in headings), default=0)
    return word, max(word, heading, *(style.width(line) for line, style in lines))
