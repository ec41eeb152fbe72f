"""Sorting the words of a typed time into its day, its hour and its part of the day, in any order."""

import re
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from locales.catalogue import catalogue, from_catalogues, languages, listed, words
from locales.folding import Vocabulary, fold

DAYS_AHEAD = {"yesterday": -1, "today": 0, "tomorrow": 1}
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
# If a text has two parts, as in "1am tonight", the earlier in this list decides the hour.
PARTS = ("dawn", "am", "afternoon", "evening", "pm", "daytime", "night")

_JOINING = ("at", "on", "the", "until")
_MARKING = ("date", "clock", "hour", "half-past", "noon", "midnight", "this", "next")
_MOST_LETTERS = 100
_FIGURES = re.compile(
    r"(?:(?P<date>\d\d?/\d\d?(?:/(?:\d{4}|\d\d))?)|(?P<ordinal>\d\d?)(?:st|nd|rd|th)\b"
    r"|(?P<digits>\d{4}|\d\d?(?:[:.]\d\d(?::\d\d)?)?))(?![\d/:])[\s,]*",
    re.ASCII,
)


class _Token(NamedTuple):
    kind: str
    value: str = ""


_NOTHING = _Token("")


@dataclass
class Said:
    """The parts of a typed time, before they are turned into a moment."""

    day: str = ""
    """One of DAYS_AHEAD or WEEKDAYS."""
    date: tuple[int, ...] = ()
    """The day of the month, then the month and the year if they were given."""
    digits: str = ""
    """The time of day as it was typed: `6`, `6:30`, `1800`."""
    parts: set[str] = field(default_factory=set)
    marks: set[str] = field(default_factory=set)
    """The other kinds of word in the text."""


def sort_words(text: str) -> Said | None:
    """None unless every word is part of a time, so that no word of a sentence is lost."""
    tokens = _tokens(text)
    if not tokens or tokens[-1].kind in (*_JOINING, "date", "next"):
        return None
    said, tokens = Said(), _with_dates(tokens)
    for before, (kind, value) in zip([_NOTHING, *tokens], tokens, strict=False):
        if kind == "digits" and not said.digits:
            said.digits = value
            said.marks |= {"at-hour"} if before.kind == "at" else set()
        elif kind == "day" and said.day in ("", value):
            said.day = value
        elif kind == "calendar" and not said.date:
            said.date = tuple(map(int, value.split("/")))
        elif kind == "part":
            said.parts.add(value)
        elif kind == "hour" and before.kind != "digits":
            said.marks.add("clock")  # "Houa 6" is six o'clock, and "6 hours" is not.
        elif kind in (*_JOINING, *_MARKING) and kind != "date":
            said.marks.add(kind)
        else:
            return None
    return said


def in_order(key: str) -> list[tuple[str, str]]:
    """Each word of a list of twelve, with its number. A `/` separates two words for the same number."""
    lists = (listed(catalogue(language).get(key, "")) for language in languages())
    return [
        (word, str(number))
        for entries in lists
        if len(entries) == 12  # A missing entry would give the others wrong numbers.
        for number, entry in enumerate(entries, 1)
        for word in entry.split("/")
    ]


def _tokens(text: str) -> list[_Token]:
    rest = fold(text).strip() if len(text) <= _MOST_LETTERS else ""
    tokens: list[_Token] = []
    while rest:
        if found := _FIGURES.match(rest):
            kind = str(found.lastgroup)
            tokens.append(_Token("calendar" if kind == "date" else kind, found[kind]))
            rest = rest[found.end() :]
        elif taken := _vocabulary().take(rest):
            tokens += taken[0]
            rest = taken[1]
        else:
            return []
    return tokens


def _with_dates(tokens: list[_Token]) -> list[_Token]:
    """Make one token of `ʻaho 24`, `24th`, `24 December` or `December 24`."""
    joined: list[_Token] = []
    rest = [*tokens, _NOTHING, _NOTHING]
    while (token := rest.pop(0)) is not _NOTHING:
        before = joined[-1] if joined else _NOTHING
        if token.kind != "ordinal" and not (token.kind == "digits" and re.fullmatch(r"\d\d?", token.value)):
            joined.append(token)
            continue
        of = rest[0].kind == "on"
        month = rest[of].value if rest[of].kind == "month" else ""
        if month:
            del rest[: of + 1]
        if before.kind == "date" or (before.kind == "month" and not month):
            month = joined.pop().value or month
        elif not month and (token.kind == "digits" or _starts_a_sentence(joined)):
            joined.append(token)
            continue
        joined.append(_Token("calendar", f"{token.value}/{month}".rstrip("/")))
    return joined


def _starts_a_sentence(before: list[_Token]) -> bool:
    """Whether an ordinal after these tokens starts a sentence, as in "at:0800 The 2nd bridge is down"."""
    kinds = [token.kind for token in before]
    return "digits" in kinds and "on" not in kinds


@from_catalogues
def _vocabulary() -> Vocabulary[tuple[_Token, ...]]:
    today, night = _Token("day", "today"), _Token("part", "night")
    meanings: dict[str, tuple[_Token, ...]] = {
        "tonight": (today, night),
        "last-night": (_Token("day", "yesterday"), night),
        **{day: (_Token("day", day),) for day in (*DAYS_AHEAD, *WEEKDAYS)},
        **{part: (_Token("part", part),) for part in PARTS},
        **{kind: (_Token(kind),) for kind in (*_JOINING, *_MARKING)},
    }
    names = [(word, tokens) for key, tokens in meanings.items() for word in words(f"words.time.{key}")]
    for part in PARTS:
        for this, word in product(words("words.time.this"), words(f"words.time.{part}")):
            names += [(name, (today, *meanings[part])) for name in (f"{this} {word}", f"{word} {this}")]
    for kind, key in (("digits", "numbers"), ("month", "months")):
        names += [(word, (_Token(kind, number),)) for word, number in in_order(f"words.time.{key}")]
    return Vocabulary(names)
