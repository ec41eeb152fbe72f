"""Tables: columns as wide as their words need, and numbers to the right."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from views.paper.document import Table
from views.paper.pdf.lettering import BOLD, NAVY, TINT, WHITE, Style, paragraphs, wrap
from views.paper.pdf.strips import Cell, Strip

_INSET = 4.0
_LONGEST_WORD = 95.0
# Each size of type, with the share of the page that the columns' longest words may take at that size.
_SIZES = {8.5: 0.6, 8.0: 0.65, 7.5: 0.7, 7.0: 1.0, 6.5: 1.0}
_NUMBER = re.compile(
    r"(?:[A-Z]{0,3}\$|[A-Z]{3} )?[-+−~≈]?\d(?:[\d,.]*|\d*:\d\d:\d\d)[%*†]?(?: \(.*\)| [a-z]{1,6})?"
)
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
        return Strip(cells, padding=3, boxed=True)

    heading = replace(row(table.headings, Style(size - 0.5, BOLD, WHITE)), fill=NAVY)
    yield replace(heading, above=7, keeps_with_next=bool(table.rows))
    for number, texts in enumerate(table.rows, 1):
        before_totals = bool(table.totals) and number == len(table.rows)
        yield replace(row(texts, Style(size)), heading=heading, keeps_with_next=before_totals)
    if table.totals:
        yield replace(row(table.totals, Style(size, BOLD)), fill=TINT, heading=heading)


def _holds_numbers(cells: Sequence[str]) -> bool:
    known = [cell for cell in cells if cell not in _NO_FIGURE]
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in known)
    return 2 * numbers >= len(known) and any(cells)


class _Measure(NamedTuple):
    """A column's widths, at font size 1."""

    word: float
    line: float
    bulk: float
    """The total width of all the column's text."""


def _fit(columns: Sequence[Sequence[str]], width: float) -> tuple[float, list[float]]:
    """The largest type that leaves room for whole words and sentences, and each column's width."""
    measures = [_measure(column) for column in columns]
    for size, share in _SIZES.items():
        least = [min(each.word * size, _LONGEST_WORD) + 2 * _INSET + 0.1 for each in measures]
        most = [min(each.line * size, width) + 2 * _INSET + 0.1 for each in measures]
        if sum(least) <= width * share or sum(most) <= width:
            break
    widths = _share(least, most, [each.bulk**0.75 + 1 for each in measures], width)
    return size, [each * width / sum(widths) for each in widths]


def _share(least: list[float], most: list[float], weights: list[float], width: float) -> list[float]:
    """Share spare width by weight. No column gets more than it needs to fit its text on one line."""
    widths, spare = list(least), max(width - sum(least), 0)
    order = sorted(range(len(least)), key=lambda index: (most[index] - least[index]) / weights[index])
    for place, index in enumerate(order):
        fair = spare * weights[index] / sum(weights[other] for other in order[place:])
        given = min(most[index] - least[index], fair)
        widths[index] += given
        spare -= given
    return widths


def _measure(column: Sequence[str]) -> _Measure:
    """A heading counts as 60% of its width, because it may take two lines."""
    regular, bold = Style(1), Style(1, BOLD)
    lines = [(line, regular) for cell in column[1:-1] for line in paragraphs(cell, regular)]
    lines += [(line, bold) for line in paragraphs(column[-1], bold)]
    headings = [(line, bold) for line in paragraphs(column[0], bold)]
    words = {(word, style) for line, style in lines + headings for word in line.split(" ")}
    word = max((style.width(word) for word, style in words), default=0)
    lengths = [style.width(line) for line, style in lines] + [bold.width(line) * 0.6 for line, _ in headings]
    return _Measure(word, max([word, *lengths]), sum(lengths))
