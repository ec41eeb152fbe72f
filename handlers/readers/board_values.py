"""Reading a board's values from a line: `Nomuka destroyed=12 injured 3 confirmed`."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from eoc.boards import updating as boards
from eoc.core.desk import Desk
from eoc.places import gazetteer
from eoc.profile import names_of
from eoc.profile.boards import Board
from handlers.readers.basic import Choice, Reader, Taken
from locales.catalogue import vocabulary
from locales.numbers import read_count, read_money
from locales.phrase import Phrase

# A form keeps None for a question that was skipped, so "not known" needs a value of its own.
UNKNOWN = "?"

_TOKEN = re.compile(r"[^\s=:]+|[=:]")
_LONGEST_NAME = 4


@dataclass(frozen=True)
class ValueReader(Reader):
    board: Board
    field: str

    def take(self, desk: Desk, text: str) -> Taken:
        value = self.value_of(desk, text.strip(" \t\n,;").strip('"“”'))
        return None if value is None else (value, "")

    def value_of(self, desk: Desk, text: str) -> Any:
        described = self.board.fields[self.field]
        if vocabulary("words.board", ["unknown"]).get(text):
            return UNKNOWN
        match described.kind:
            case "count":
                return (
                    0 if vocabulary("words.board", ["none"]).get(text) else read_count(text.removesuffix("."))
                )
            case "money":
                return read_money(text.removesuffix("."))
            case "choice":
                return (
                    names_of(self.board.choices_of(self.field)).get(text)
                    or (described.or_text and text)
                    or None
                )
            case "place":
                return text if text and len(gazetteer.of(desk).matching(text)) < 2 else None
        return text or None

    def choices(self, desk: Desk) -> list[Choice]:
        return [(choice.phrase, key) for key, choice in self.board.choices_of(self.field).items()]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        known, kind = gazetteer.of(desk), self.board.fields[self.field].kind
        if kind == "place" and (found := known.matching(text)):
            return Phrase("board.which-place", name=text, places=[known.label(place.key) for place in found])
        return (
            Phrase("unread.number", text=text)
            if kind in ("count", "money")
            else super().complaint(desk, text)
        )

    def resembles(self, desk: Desk, text: str) -> bool:
        return len(text.split()) <= 3

    def show(self, desk: Desk, value: Any) -> object:
        if self.board.fields[self.field].kind == "place":
            return value
        return boards.shown(desk, self.board, self.field, None if value == UNKNOWN else value)


class Mark(NamedTuple):
    """Where a field is named in a line, and where its value starts."""

    field: str
    start: int
    value_at: int
    certain: bool
    """The field's name is followed by `=` or `:`."""


class Pairs(NamedTuple):
    name: str
    typed: dict[str, str]
    strange: str = ""
    """A word before an equals sign that is not a field of this board."""


def split_pairs(board: Board, text: str) -> Pairs:
    text, bare = _without_bare_choice(board, text)
    marks = _marks(board, text)
    name = text[: marks[0].start] if marks else text
    ends = [mark.start for mark in marks[1:]] + [len(text)]
    typed = {mark.field: text[mark.value_at : end].strip() for mark, end in zip(marks, ends, strict=False)}
    # "Nomuka 12 destroyed 3 injured": each figure comes before its field.
    if (
        marks
        and not typed[marks[-1].field]
        and not any(mark.certain for mark in marks)
        and len(name.split()) > 1
    ):
        name, first = name.rsplit(maxsplit=1)
        typed = dict(zip(typed, [first, *typed.values()], strict=False))
    strange = next(
        (found[1] for part in (name, *typed.values()) if (found := re.search(r"(\S+?)\s*=", part))), ""
    )
    for field, value in list(typed.items()):
        # "status" may be left out before its choice: `/shelter Kolovai Hall people=40 full needs=water`.
        if board.fields[field].is_number:
            typed[field], more = _without_bare_choice(board, value)
            bare |= more
    name, more = _without_bare_choice(board, name)
    return Pairs(name.strip(" \t\n,;:").strip('"“”'), bare | more | typed, strange)


def _without_bare_choice(board: Board, text: str) -> tuple[str, dict[str, str]]:
    """Split off a last word that can only be the choice of one field, unless it ends some free text."""
    head, _, last = text.rstrip(" \t\n,;.").rpartition(" ")
    owners = [field for field in board.fields if names_of(board.choices_of(field)).get(last)]
    named = [board.field_names.get(word) for word in _TOKEN.findall(head) if word not in "=:"]
    is_value = any(field and not board.fields[field].is_number for field in named)
    if not head or len(owners) != 1 or is_value or head.rstrip().endswith(("=", ":")):
        return text, {}
    return head, {owners[0]: last}


def _marks(board: Board, text: str) -> list[Mark]:
    tokens, marks, at = list(_TOKEN.finditer(text)), list[Mark](), 0
    while at < len(tokens):
        found = _field_at(board, tokens, at)
        at, mark = (found[0], found[1]) if found else (at + 1, None)
        if mark and (mark.certain or _is_meant(board, text, mark, marks)):
            marks.append(mark)
    return marks


def _field_at(board: Board, tokens: list[re.Match[str]], at: int) -> tuple[int, Mark] | None:
    for end in range(min(at + _LONGEST_NAME, len(tokens)), at, -1):
        words = [token[0] for token in tokens[at:end]]
        if not set(words) & {"=", ":"} and (field := board.field_names.get(" ".join(words))):
            certain = end < len(tokens) and tokens[end][0] in "=:"
            last = tokens[end] if certain else tokens[end - 1]
            return end + certain, Mark(field, tokens[at].start(), last.end(), certain)
    return None


def _is_meant(board: Board, text: str, mark: Mark, earlier: list[Mark]) -> bool:
    """Without an equals sign, a field's name may be a word of the row's name, or of the last value."""
    if mark.start == 0 or any(other.field == mark.field for other in earlier):
        return False
    following = "".join(text[mark.value_at :].split()[:1])
    is_number = board.fields[mark.field].is_number
    if is_number and any(map(str.isdigit, following)):
        return True
    if earlier:
        last_has_value = bool(text[earlier[-1].value_at : mark.start].strip())
        return board.fields[earlier[-1].field].kind != "text" and (last_has_value or is_number)
    is_choice = names_of(board.choices_of(mark.field)).get(following) is not None
    return board.by_place or is_choice or ("=" not in text and is_number != bool(following))
