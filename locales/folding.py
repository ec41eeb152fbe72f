"""Matching typed words whatever their case, fakauʻa and macrons."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
from typing import Generic, TypeVar

T = TypeVar("T")

# Every way that people type the fakauʻa, and the separate accents that they type as a stress mark.
APOSTROPHES = "ʻʼʹʽˊˋ'‘’‛′`´"
_WITHOUT_APOSTROPHES = dict.fromkeys(map(ord, APOSTROPHES))
_AND_WITHOUT_SKIN_TONES = _WITHOUT_APOSTROPHES | dict.fromkeys(range(0x1F3FB, 0x1F400))
_WORD = re.compile(r"\S+")
_SEPARATORS = re.compile(r"[\s_\-.,:;!()\"“”&]+")


def fold(text: str) -> str:
    """Lower case, with no apostrophes or accents: `Haʻapai` and `ha'apai` both give `haapai`."""
    if text.isascii():
        return text.lower().translate(_WITHOUT_APOSTROPHES)
    letters = unicodedata.normalize("NFD", text.casefold().translate(_AND_WITHOUT_SKIN_TONES))
    return "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))


@lru_cache(maxsize=4096)
def squash(text: str) -> str:
    """Folded, with no spaces or punctuation, as small Tongan words join and split freely.

    A question mark stays, so that "ok?" never matches "ok".
    """
    return _SEPARATORS.sub("", fold(text))


class Vocabulary(Generic[T]):
    """Names of one or more words, and what each means. The first meaning given for a name wins."""

    def __init__(self, names: Iterable[tuple[str, T]]) -> None:
        self._meanings: dict[str, T] = {}
        self._most_words = 1
        for name, meaning in names:
            if key := squash(name):
                self._meanings.setdefault(key, meaning)
                self._most_words = max(self._most_words, len(_SEPARATORS.split(name)) + 1)

    def get(self, text: str) -> T | None:
        """The meaning of the whole text."""
        return self._meanings.get(squash(text)) if len(text) < 200 else None

    def take(self, text: str) -> tuple[T, str] | None:
        """The meaning of the longest name that starts the text, and the text after it, unaltered."""
        for word in reversed(list(islice(_WORD.finditer(text), self._most_words))):
            if squash(word[0][:200]) and (meaning := self.get(text[: word.end()])) is not None:
                return meaning, text[word.end() :].lstrip()
        return None

    def nearest(self, text: str, at_least: int = 70) -> T | None:
        """The closest name's meaning, in case of a typing mistake. Use it only to suggest, never to act."""
        from rapidfuzz import fuzz, process

        found = process.extractOne(
            squash(text[:200]), list(self._meanings), scorer=fuzz.ratio, score_cutoff=at_least
        )
        return self._meanings[found[0]] if found else None


def names(text: str, wanted: Iterable[str]) -> bool:
    """Whether the text has any of the wanted names as whole words: Rarotonga is not Tonga."""
    words = _spaced(text)
    return any(_spaced(name) in words for name in wanted)


def _spaced(text: str) -> str:
    return " ".join(["", *re.findall(r"[^\W_]+", fold(re.sub(r"['’][sS]\b", "", text))), ""])
