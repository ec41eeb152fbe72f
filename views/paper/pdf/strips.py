"""Dividing a document into pages. A page is a stack of strips, each as wide as the page.

ReportLab's tables are not used because they take quadratic time, nor its paragraphs, which read markup.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from views.paper.pdf.lettering import Line

_BREAKS_IF_OVER = 130.0
_LEAST_PIECE = 45.0


@dataclass(frozen=True)
class Cell:
    lines: Sequence[Line]
    width: float
    inset: float = 0
    align: float = 0
    """0 is left, 0.5 the middle and 1 right."""

    def lines_within(self, height: float) -> int:
        for count, line in enumerate(self.lines):
            height -= line.style.leading
            if height < 0:
                return count
        return len(self.lines)


@dataclass(frozen=True)
class Image:
    data: bytes
    width: float
    height: float


@dataclass(frozen=True)
class Strip:
    cells: Sequence[Cell] = ()
    image: Image | None = None
    above: float = 0
    """Space that is dropped at the top of a page."""
    padding: float = 0
    fill: str = ""
    underline: str = ""
    boxed: bool = False
    keeps_with_next: bool = False
    heading: "Strip | None" = None
    """Repeated when this strip starts a page."""

    @cached_property
    def height(self) -> float:
        lines = max((sum(line.style.leading for line in cell.lines) for cell in self.cells), default=0)
        return (self.image.height if self.image else lines) + 2 * self.padding

    @property
    def breaks(self) -> bool:
        return self.image is None and self.height > _BREAKS_IF_OVER

    def split(self, room: float) -> tuple["Strip", "Strip"]:
        cuts = [(cell, cell.lines_within(room - 2 * self.padding)) for cell in self.cells]
        return (
            replace(self, cells=[replace(cell, lines=cell.lines[:cut]) for cell, cut in cuts]),
            replace(self, cells=[replace(cell, lines=cell.lines[cut:]) for cell, cut in cuts]),
        )


def paginate(strips: Sequence[Strip], height: float) -> list[list[Strip]]:
    pages: list[list[Strip]] = [[]]
    room = height
    for index, strip in enumerate(strips):
        if pages[-1] and _needed(strips, index, height) > room:
            room = _turn(pages, strip, height)
        if not pages[-1]:
            strip = replace(strip, above=0)
        while strip.breaks and strip.above + strip.height > room:
            head, rest = strip.split(room - strip.above)
            pages[-1].append(head)
            room, strip = _turn(pages, strip, height), replace(rest, above=0)
        pages[-1].append(strip)
        room -= strip.above + strip.height
    return pages


def _turn(pages: list[list[Strip]], strip: Strip, height: float) -> float:
    repeated = [replace(strip.heading, above=0)] if strip.heading and not strip.heading.breaks else []
    pages.append(repeated)
    return height - sum(heading.height for heading in repeated)


def _needed(strips: Sequence[Strip], index: int, page: float) -> float:
    """The height needed for the start of this strip and of the strips that must stay on its page."""
    needed = 0.0
    for strip in strips[index : index + 4]:
        more = strip.above + (_LEAST_PIECE if strip.breaks else strip.height)
        if needed and needed + more > page:
            break
        needed += more
        if strip.breaks or not strip.keeps_with_next:
            break
    return needed
