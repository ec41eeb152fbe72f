"""Finding patterns of words in a message, whatever its capitals, accents and typing mistakes.

under the? roof|wall     `|` separates alternatives, and `?` makes a word optional
@person ~ missing        `@person` is any entry of a named list; `~` skips only linking words
water .. neck            `..` skips a few words of the sentence, and `...` many of the message
# missing, ^ fire $      `#` is a number; `^` and `$` are the start and the end of a clause
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import NamedTuple

from locales.folding import APOSTROPHES, fold

NUMBER = "#"

_LETTERS = rf"(?:[^\W\d_]|[{APOSTROPHES}\u0300-\u036f])+"
_TOKEN = re.compile(rf"(?P<word>{_LETTERS}|\d+(?:[.,:]\d+)*)|(?P<stop>[.!?\n;])|(?P<pause>[,()]|\s[-–—]\s)")
_REPEATS = re.compile(r"(.)\1+")
_MOST_SKIPPED = {"~": 4, "..": 5, "...": 16}
_SHORTEST_WITH_A_SLIP = 5
_SHORTEST_WITH_A_WRONG_LETTER = 7
_SHORTEST_WITH_TWO_SLIPS = 10
_LONGEST_WORD = 24


class Word(NamedTuple):
    start: int
    end: int
    forms: frozenset[str]
    """The folded word, and every known word that it may be a typing mistake for."""
    clause: int
    sentence: int


Match = tuple[range, ...]
"""The positions of the matched words, with one range for each part of the pattern between gaps."""


@dataclass(frozen=True)
class _Step:
    entries: Mapping[str, Sequence[tuple[str, ...]]]
    """For each first word of an entry, the words that may follow it."""
    optional: bool
    gap: str
    """The symbol for what may be skipped before this step."""


class WordLists:
    """Named lists of words. Hundreds of patterns use the same few, so each part is expanded only once."""

    def __init__(self, lists: Mapping[str, Sequence[str]]) -> None:
        self.entries_of = cache(partial(_entries, lists=lists))


class Pattern:
    """Raises `ValueError`, saying what is wrong, if the pattern cannot be read."""

    def __init__(self, written: str, lists: WordLists) -> None:
        parts = written.split()
        self.starts_clause, self.ends_clause = parts[:1] == ["^"], parts[-1:] == ["$"]
        self.steps: list[_Step] = []
        gap = ""
        for part in parts[self.starts_clause : len(parts) - self.ends_clause]:
            if part in _MOST_SKIPPED:
                gap = part
            else:
                self.steps.append(_Step(lists.entries_of(part.removesuffix("?")), part.endswith("?"), gap))
                gap = ""
        if not self.steps or gap or self.steps[0].gap or self.steps[0].optional:
            raise ValueError("it must start with a word that is not optional, and end with a word")
        if any(step.gap and step.optional for step in self.steps):
            raise ValueError("the word after a gap cannot be optional")
        self.needed = frozenset(id(step.entries) for step in self.steps if not step.optional)
        """The parts that every match has. Most messages lack one, and so need no search."""


class Patterns:
    """Patterns, each under the name of what it means."""

    def __init__(self, named: Iterable[tuple[str, Pattern]], linking: Collection[str]) -> None:
        self._linking = frozenset(linking)
        self._starting_with: defaultdict[str, list[tuple[str, Pattern]]] = defaultdict(list)
        parts: dict[int, Mapping[str, Sequence[tuple[str, ...]]]] = {}
        for name, pattern in named:
            parts |= {id(step.entries): step.entries for step in pattern.steps}
            entry = name, pattern
            for first in pattern.steps[0].entries:
                self._starting_with[first].append(entry)
        self._parts_with: dict[str, list[int]] = {}
        for key, part in parts.items():
            for first in part:
                self._parts_with.setdefault(first, []).append(key)
        entries = (entry for part in parts.values() for entry in part.items())
        self.words = {word for first, rests in entries for rest in rests for word in (first, *rest)}

    def find(self, words: Sequence[Word]) -> Iterator[tuple[str, Match]]:
        present = {part for word in words for form in word.forms for part in self._parts_with.get(form, ())}
        for at, word in enumerate(words):
            for form in sorted(word.forms):
                for name, pattern in self._starting_with.get(form, ()):
                    if not pattern.needed <= present:
                        continue
                    if pattern.starts_clause and _same_clause(words, at - 1, at):
                        continue
                    if match := self._go_on(pattern, 0, words, (range(at, at),)):
                        yield name, match

    def _go_on(self, pattern: Pattern, done: int, words: Sequence[Word], match: Match) -> Match | None:
        run = match[-1]
        if done == len(pattern.steps):
            return None if pattern.ends_clause and _same_clause(words, run.stop - 1, run.stop) else match
        step = pattern.steps[done]
        for at in self._starts(step.gap, words, run):
            for end in _ends(step, words, at):
                longer = (*match, range(at, end)) if step.gap else (*match[:-1], range(run.start, end))
                if whole := self._go_on(pattern, done + 1, words, longer):
                    return whole
        return self._go_on(pattern, done + 1, words, match) if step.optional else None

    def _starts(self, gap: str, words: Sequence[Word], run: range) -> Iterator[int]:
        if not gap:
            if not run or _same_clause(words, run.stop - 1, run.stop):
                yield run.stop
            return
        last = words[run.stop - 1]
        for at in range(run.stop, min(run.stop + _MOST_SKIPPED[gap] + 1, len(words))):
            if (gap == "~" and words[at].clause != last.clause) or (
                gap == ".." and words[at].sentence != last.sentence
            ):
                return
            yield at
            if gap == "~" and words[at].forms.isdisjoint(self._linking):
                return


class Speller:
    """Splits a text into words. A typing mistake is corrected only to a word that some pattern has."""

    def __init__(self, known: Collection[str], never_slips: Collection[str]) -> None:
        self._as_typed = {*known, *never_slips}
        self._without_repeats = {_REPEATS.sub(r"\1", word): word for word in sorted(known) if len(word) > 3}
        self._by_initial: defaultdict[str, list[str]] = defaultdict(list)
        for word in known:
            if len(word) >= _SHORTEST_WITH_A_SLIP:
                self._by_initial[word[0]].append(word)
        self._forms = lru_cache(maxsize=8192)(self._forms_of)

    def words(self, text: str) -> list[Word]:
        words, clause, sentence = [], 0, 0
        for token in _TOKEN.finditer(text):
            if not token["word"]:
                clause, sentence = clause + 1, sentence + bool(token["stop"])
            elif forms := self._forms(token["word"][:_LONGEST_WORD]):
                words.append(Word(token.start(), token.end(), forms, clause, sentence))
        return words

    def _forms_of(self, typed: str) -> frozenset[str]:
        from rapidfuzz.distance import OSA

        if not (word := fold(typed)):
            return frozenset()
        if word[0].isdigit():
            return frozenset({word} if word == "0" else {word, NUMBER})
        if word in self._as_typed:
            return frozenset({word})
        near = (
            meant
            for meant in self._by_initial.get(word[0], ())
            if abs(len(meant) - len(word)) <= 2 and _is_slip(word, meant, OSA.distance(word, meant))
        )
        return frozenset({word, self._without_repeats.get(_REPEATS.sub(r"\1", word), word), *near})


def _is_slip(typed: str, meant: str, edits: int) -> bool:
    """A short word with one letter changed is most often another word."""
    if edits != 1:
        return edits == 2 and len(meant) >= _SHORTEST_WITH_TWO_SLIPS and typed[:3] == meant[:3]
    if len(meant) >= _SHORTEST_WITH_A_WRONG_LETTER:
        return True
    return sorted(typed) == sorted(meant) or (
        len(typed) != len(meant) and len(typed) > 4 and typed[-1] == meant[-1]
    )


def _entries(part: str, lists: Mapping[str, Sequence[str]]) -> dict[str, list[tuple[str, ...]]]:
    entries: dict[str, list[tuple[str, ...]]] = {}
    for choice in part.split("|"):
        if choice.startswith("@") and choice[1:] not in lists:
            raise ValueError(f"there is no list of words called '{choice[1:]}'")
        for entry in lists[choice[1:]] if choice.startswith("@") else [choice]:
            if not (words := _words_of(entry)):
                raise ValueError(f"'{entry}' is not a word")
            entries.setdefault(words[0], []).append(words[1:])
    return entries


@lru_cache(maxsize=4096)
def _words_of(entry: str) -> tuple[str, ...]:
    typed = (token["word"] for token in _TOKEN.finditer(entry) if token["word"])
    return (NUMBER,) if entry == NUMBER else tuple(filter(None, map(fold, typed)))


def _ends(step: _Step, words: Sequence[Word], at: int) -> Iterator[int]:
    for form in words[at].forms:
        for rest in step.entries.get(form, ()):
            end = at + 1 + len(rest)
            if _same_clause(words, at, end - 1) and all(
                wanted in word.forms for wanted, word in zip(rest, words[at + 1 : end], strict=True)
            ):
                yield end


def _same_clause(words: Sequence[Word], first: int, last: int) -> bool:
    return first >= 0 and last < len(words) and words[first].clause == words[last].clause
