"""Type faces, and the breaking of people's text into lines. Nothing here reads markup."""

import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
INK, GREY, NAVY, RED, WHITE = "#1b2128", "#56616d", "#17365d", "#b3261e", "#ffffff"
TINT, RULE = "#f1f4f8", "#c3ccd6"


class Style(NamedTuple):
    size: float
    font: str = REGULAR
    colour: str = INK

    @property
    def leading(self) -> float:
        return self.size * 1.36

    def width(self, text: str) -> float:
        return _width(text, self.font) * self.size


class Line(NamedTuple):
    text: str
    style: Style


def wrap(text: str, style: Style, width: float) -> list[Line]:
    return [Line(line, style) for part in paragraphs(text, style) for line in _fill(part, style, width)]


def shorten(text: str, style: Style, width: float) -> str:
    """Cut the text to one line, for a header or footer."""
    lines = wrap(" ".join(text.split()), style, width - style.width("…"))
    return "".join(line.text for line in lines[:1]) + ("…" if lines[1:] else "")


def paragraphs(text: str, style: Style) -> list[str]:
    """Control characters are removed, and a character that the font lacks shows as �."""
    parts = unicodedata.normalize("NFC", text).strip().splitlines()
    return [part.translate({ord(each): _drawn(each, style.font) for each in set(part)}) for part in parts]


@cache
def font(name: str) -> TTFont:
    """Load DejaVu, which has ʻ and macrons, from matplotlib's files. Importing matplotlib would be slow."""
    matplotlib = find_spec("matplotlib")
    if matplotlib is None or matplotlib.origin is None:
        raise ModuleNotFoundError("matplotlib")
    loaded = TTFont(name, Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf")
    pdfmetrics.registerFont(loaded)
    return loaded


@lru_cache(maxsize=4096)
def _drawn(character: str, font_name: str) -> str:
    if character.isspace():
        return character if character == "\N{NO-BREAK SPACE}" else " "
    if unicodedata.category(character) in ("Cc", "Cf") or "\ufe00" <= character <= "\ufe0f":
        return ""
    known = character <= "\uffff" and ord(character) in font(font_name).face.charToGlyph
    return character if known else "\N{REPLACEMENT CHARACTER}"


@lru_cache(maxsize=20_000)
def _width(text: str, font_name: str) -> float:
    return float(font(font_name).stringWidth(text, 1))


def _fill(paragraph: str, style: Style, width: float) -> Iterator[str]:
    line: list[str] = []
    used, space = 0.0, style.width(" ")
    for word in filter(None, paragraph.split(" ")):
        for piece in _pieces(word, style, width):
            if line and used + style.width(piece) > width:
                yield " ".join(line)
                line, used = [], 0.0
            line.append(piece)
            used += style.width(piece) + space
    yield " ".join(line)


def _pieces(word: str, style: Style, width: float) -> Iterator[str]:
    start, used = 0, 0.0
    if style.width(word) > width:
        for index, character in enumerate(word):
            if index > start and used + style.width(character) > width:
                yield word[start:index]
                start, used = index, 0.0
            used += style.width(character)
    yield word[start:]
