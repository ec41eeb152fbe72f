"""Status boards, and the country's geography."""

from functools import cached_property
from typing import Literal

from eoc.profile.parts import Duration, Named, Section, names_of
from locales.folding import Vocabulary


class Choice(Named, frozen=True):
    tone: Literal["good", "poor", "bad", ""] = ""


class BoardField(Named, frozen=True):
    kind: Literal["count", "money", "text", "choice", "place"] = "text"
    choices: dict[str, Choice] = {}
    or_text: bool = False
    """Accept words that match no choice, and keep them as typed."""
    default: str = ""
    """The choice used when an update has figures but gives no choice."""
    total: bool = False
    headline: bool = False
    """Digests show this field's total."""
    alerts: tuple[str, ...] = ()
    """The seats that are told when the value rises."""
    hxl: str = ""

    @property
    def is_number(self) -> bool:
        return self.kind in ("count", "money")


class Board(Named, frozen=True):
    by_place: bool = False
    """Its rows are places, not things with names of their own."""
    row: Named
    """What one row is."""
    stale_after: Duration
    conflict_within: Duration
    hxl: str = ""
    fields: dict[str, BoardField]
    choices: dict[str, Choice] = {}
    """The choices for any choice field that lists none."""

    def choices_of(self, field: str) -> dict[str, Choice]:
        return (self.fields[field].choices or self.choices) if self.fields[field].kind == "choice" else {}

    @cached_property
    def field_names(self) -> Vocabulary[str]:
        return names_of(self.fields)


class Area(Named, frozen=True):
    """One of the country's main divisions, such as an island group."""

    box: tuple[float, float, float, float] | None = None
    """The west, south, east and north edges of the area's map."""


class Geography(Section, frozen=True):
    country: Named
    areas: dict[str, Area] = {}
    places: str = ""
    coastline: str = ""
    """`places` and `coastline` are files: a path, or a name within the built-in profiles' folder."""
    credit: str = ""
