"""Laying out the title and each block of a document."""

from collections.abc import Iterator, Sequence
from io import BytesIO

from reportlab.lib.utils import ImageReader

from views.paper.document import Block, Boxes, Bullets, Document, Figures, Heading, Picture, Table, Text
from views.paper.pdf import tables
from views.paper.pdf.lettering import BOLD, GREY, NAVY, TINT, WHITE, Line, Style, wrap
from views.paper.pdf.strips import Cell, Image, Strip

_BODY, _SMALL, _LABEL = Style(9.5), Style(7.5, colour=GREY), Style(7.5, BOLD, GREY)
_INSET = 6.0
_FIGURES_ABREAST = 6


def title(document: Document, width: float) -> Strip:
    parts = (
        (document.issuer, Style(9, colour=WHITE)),
        (document.title, Style(18, BOLD, WHITE)),
        (document.subtitle, Style(10, colour=WHITE)),
    )
    lines = [line for text, style in parts for line in wrap(text, style, width - 28)]
    return Strip([Cell(lines, width, inset=14)], padding=12, fill=NAVY)


def strips(block: Block, width: float, height: float) -> Iterator[Strip]:
    match block:
        case Heading(text):
            cell = Cell(wrap(text, Style(11.5, BOLD, NAVY), width), width)
            yield Strip([cell], above=13, padding=2, underline=NAVY, keeps_with_next=True)
        case Text(text, small):
            yield Strip([Cell(wrap(text, _SMALL if small else _BODY, width), width)], above=6)
        case Bullets(items):
            for item in items:
                bullet = Cell([Line("•", _BODY)], 14, inset=3)
                yield Strip([bullet, Cell(wrap(item, _BODY, width - 14), width - 14)], above=4)
        case Boxes(lines):
            for number, line in enumerate(filter(None, lines)):
                boxes = [_box(label, text, width / len(line)) for label, text in line]
                yield Strip(boxes, above=0 if number else 8, padding=4, boxed=True)
        case Figures(items):
            yield from _figures(items, width)
        case Table():
            yield from tables.strips(block, width)
        case Picture():
            yield from _picture(block, width, height)


def _box(label: str, text: str, width: float) -> Cell:
    inside = width - 2 * _INSET
    return Cell(wrap(label, _LABEL, inside) + (wrap(text, _BODY, inside) or [Line("", _BODY)]), width, _INSET)


def _figures(items: Sequence[tuple[str, str, str]], width: float) -> Iterator[Strip]:
    """Labels go under the numbers, so that the numbers line up however long the labels are."""
    rows = -(-len(items) // _FIGURES_ABREAST)
    for row in range(rows):
        abreast = items[row * len(items) // rows : (row + 1) * len(items) // rows]
        cells = [_figure(*item, width / len(abreast)) for item in abreast]
        yield Strip(cells, above=2 if row else 8, padding=7, fill=TINT)


def _figure(label: str, number: str, note: str, width: float) -> Cell:
    inside = width - _INSET
    size = max(8.0, min(19.0, (inside - 1) / max(Style(1, BOLD).width(number), 1)))
    parts = ((number, Style(size, BOLD, NAVY)), (label, Style(8, BOLD)), (note, _SMALL))
    return Cell([line for text, style in parts for line in wrap(text, style, inside)], width, align=0.5)


def _picture(picture: Picture, width: float, height: float) -> Iterator[Strip]:
    across, down = ImageReader(BytesIO(picture.image)).getSize()
    scale = min(width / across, min(height * 0.8, 390) / down, 1)
    image = Image(picture.image, across * scale, down * scale)
    yield Strip(image=image, above=8, keeps_with_next=bool(picture.caption))
    if picture.caption:
        yield Strip([Cell(wrap(picture.caption, _SMALL, width), width, align=0.5)], above=3)
