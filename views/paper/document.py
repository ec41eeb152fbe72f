"""A printed document as plain data. It has no markup, so people's text is never read as markup."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Text:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Boxes:
    """Labelled boxes, as on a paper form. Each inner sequence is one line of them."""

    lines: Sequence[Sequence[tuple[str, str]]]


@dataclass(frozen=True)
class Figures:
    """Headline numbers side by side: each a label, the number, and a note under it."""

    items: Sequence[tuple[str, str, str]]


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    totals: Sequence[str] = ()


@dataclass(frozen=True)
class Picture:
    image: bytes
    caption: str = ""


Block = Heading | Text | Bullets | Boxes | Figures | Table | Picture


@dataclass(frozen=True)
class Document:
    title: str
    blocks: Sequence[Block]
    issuer: str = ""
    subtitle: str = ""
    footer: str = ""
    marks: Sequence[str] = ()
    """Words such as EXERCISE or DRAFT, printed clearly on every page."""
    landscape: bool = False
