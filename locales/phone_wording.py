"""Recognising text that phones and carriers write automatically, and the bot's own texts quoted in it."""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from locales.folding import APOSTROPHES, fold

_WORD = re.compile(r"[^\W\d_]+")
_MARKS = '"“”„«»「」『』'
# These are also how people type the fakauʻa, so they count only right beside a quote.
_SINGLE_MARKS = "'‘’‚‹›"
_IN_MARKS = re.compile(f"[{_MARKS}].*[{_MARKS}]", re.DOTALL)
_AROUND_A_QUOTE = f"{_MARKS} \t\n>…:"
_OPENING = 20
_SHORTEST_OPENING = 10
_SHORTEST_FORGOTTEN = 40
_OUR_LETTERS = f"āēīōūáéíóú{APOSTROPHES}"
_CLAUSE_END = re.compile(r"[.:!,()\[\]\n，。：]|\s[-–—]\s")


class Quote(NamedTuple):
    of: int
    """The index of the quoted text in `ours`."""
    rest: str
    is_in_marks: bool


def words_of(text: str) -> str:
    return " ".join(_WORD.findall(fold(text)))


def quote_in(text: str, ours: Sequence[str]) -> Quote | None:
    """Match only the start of a bot's text, as phones quote. Its middle may repeat the person's own words."""
    letters, places = _letters(text)
    spans = (_span_of(_letters(one)[0], letters) for one in ours)
    number, span = max(enumerate(spans), key=lambda found: len(found[1]), default=(0, range(0)))
    if not span:
        return None
    before, after = text[: places[span[0]]], text[places[span[-1]] + 1 :]
    closing = max(map(after.rfind, _MARKS)) if any(mark in before for mark in _MARKS) else -1
    if closing < 0 and before.rstrip().endswith(tuple(_SINGLE_MARKS)):
        before, closing = before.rstrip()[:-1], max(map(after[:3].rfind, _SINGLE_MARKS))
    after = after[closing + 1 :] if closing >= 0 else after.lstrip(".?!)")
    rest = f"{before.strip(_AROUND_A_QUOTE + '(')} {after.strip(_AROUND_A_QUOTE)}".strip()
    return Quote(number, rest, closing >= 0)


def is_reaction(text: str) -> bool:
    """Judges by form only, so it also finds a reaction to a text that the bot no longer has."""
    around, quotes = _IN_MARKS.subn(" ", text)
    if not quotes:
        return bool(_any_of("reactions_to_a_picture").fullmatch(words_of(text)))
    # An emoji is no proof by itself: somebody may be sending 🚑 to "Vaiola".
    is_long = len(text) - len(around) >= _SHORTEST_FORGOTTEN
    return is_reaction_frame(around) and (is_long or bool(_any_of("reactions").fullmatch(words_of(around))))


def is_foreign(text: str) -> bool:
    """Whether the text has a letter that neither English nor Tongan has."""
    letters = unicodedata.normalize("NFC", text).lower()
    return any(one.isalpha() and not one.isascii() and one not in _OUR_LETTERS for one in letters)


def is_reaction_frame(around: str) -> bool:
    words, has_emoji = words_of(around), any(unicodedata.category(one) == "So" for one in around)
    return bool(
        _any_of("reactions").fullmatch(words) or (has_emoji and _any_of("after_an_emoji").fullmatch(words))
    )


def is_labelled_automatic(text: str) -> bool:
    clauses = [words for clause in _CLAUSE_END.split(text) if (words := words_of(clause))]
    return any(_any_of("labels").fullmatch(words) for words in (*clauses[:1], *clauses[-1:]))


def is_only_an_excuse(text: str) -> bool:
    """True for "I am driving". False for "I am driving to Kolovai"."""
    words = re.sub(f"{_any_of('signatures').pattern}$", "", words_of(text))
    found = re.search(rf"\b{_any_of('excuses').pattern}\b", words)
    if not found:
        return False
    known = {*str(_lists()["padding"]).split(), *_WORD.findall(_any_of("excuses").pattern)}
    return known.issuperset(words.split())


def is_carriers_business(text: str) -> bool:
    return bool(re.search(rf"\b{_any_of('carrier').pattern}\b", words_of(text)))


def _span_of(ours: str, letters: str) -> range:
    start = letters.find(ours[:_OPENING]) if len(ours) >= _SHORTEST_OPENING else -1
    if start < 0:
        return range(0)
    pairs = enumerate(zip(ours, letters[start:], strict=False))
    length = next((at for at, (one, other) in pairs if one != other), min(len(ours), len(letters) - start))
    return range(start, start + length)


@lru_cache(maxsize=512)
def _letters(text: str) -> tuple[str, tuple[int, ...]]:
    """The folded letters and digits, and their positions. Phones change spaces, punctuation and accents."""
    found = [(one, place) for place, typed in enumerate(text) for one in fold(typed) if one.isalnum()]
    return "".join(one for one, _ in found), tuple(place for _, place in found)


@cache
def _any_of(name: str) -> re.Pattern[str]:
    return re.compile(f"(?:{'|'.join(_lists()[name])})")


@cache
def _lists() -> dict[str, Sequence[str]]:
    return tomllib.loads(files(__package__).joinpath("phone_wording.toml").read_text(encoding="utf-8"))
