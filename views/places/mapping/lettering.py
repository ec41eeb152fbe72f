"""Words on a picture. Every length is in pixels, down from the top left corner."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import matplotlib
from PIL import ImageDraw, ImageFont

INK, QUIET_INK = "#1a1a1a", "#555555"
_LEADING = 1.22


@dataclass(frozen=True)
class Words:
    text: str
    size: int
    colour: str = INK
    bold: bool = False

    @property
    def width(self) -> float:
        return _font(self.size, self.bold).getlength(self.text)

    def saying(self, text: str) -> "Words":
        return Words(text, self.size, self.colour, self.bold)

    def cut_to(self, room: float) -> "Words":
        text = " ".join(self.text.split())[:200]
        cut = self.saying(text)
        while cut.width > room and text:
            text = text[:-1]
            cut = self.saying(text.rstrip() + "…")
        return cut

    def wrapped(self, room: float) -> list["Words"]:
        """The whole text if it fits. Otherwise, pieces split between its two languages or between words."""
        if self.width <= room:
            return [self]
        first, stroke, second = self.text.partition(" / ")
        if stroke:
            return [*self.saying(first + " /").wrapped(room), *self.saying(second).wrapped(room)]
        return [self.saying(word).cut_to(room) for word in self.text.split()]


Line = list[Words]


@dataclass(frozen=True)
class Block:
    lines: list[Line]

    @property
    def width(self) -> float:
        return max(map(_width, self.lines), default=0)

    @property
    def height(self) -> int:
        return sum(map(_height, self.lines))

    def write(self, pen: ImageDraw.ImageDraw, left: float, top: float, halo: int = 0) -> None:
        for line in self.lines:
            across, baseline = left, top + _height(line) * 0.78
            for words in line:
                font = _font(words.size, words.bold)
                pen.text(
                    (across, baseline),
                    words.text,
                    words.colour,
                    font,
                    "ls",
                    stroke_width=halo,
                    stroke_fill="white",
                )
                across += words.width + _space(words)
            top += _height(line)


def flow(groups: Iterable[Line], room: float) -> Block:
    """Fill lines from the left. A group is kept on one line if it fits on one."""
    lines: list[Line] = [[]]
    for group in groups:
        for piece in _pieces(group, room):
            if lines[-1] and _width([*lines[-1], *piece]) > room:
                lines.append([])
            lines[-1] += piece
    return Block([line for line in lines if line])


def _pieces(group: Line, room: float) -> Iterator[Line]:
    if _width(group) <= room:
        yield group
    else:
        yield from ([piece] for words in group for piece in words.wrapped(room))


def _width(line: Line) -> float:
    return sum(words.width for words in line) + sum(map(_space, line[:-1]))


def _height(line: Line) -> int:
    return round(max(words.size for words in line) * _LEADING)


def _space(words: Words) -> float:
    return words.size * 0.35


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    file = Path(matplotlib.get_data_path(), "fonts/ttf", "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")
    return ImageFont.truetype(file, size, layout_engine=ImageFont.Layout.BASIC)
