"""Words that show that a life is in danger. `eoc/profiles/danger-english.toml` explains the syntax."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any, Self

from pydantic import model_validator

from eoc.profile.faults import Fault, Key
from eoc.profile.parts import Section
from locales.catalogue import listed
from locales.folding import fold
from locales.patterns import Pattern, Patterns, Speller, WordLists

CONTEXTS = (
    "at-stake",
    "concern",
    "routine",
    "harmless",
    "supposed",
    "practice",
    "over",
    "not-over",
    "worse",
    "asked",
    "yes",
    "unwell",
    "safe",
)

_TABLES = ("signs", "hints", "clues", "context")
_WRITTEN = ("words", *_TABLES)

Lists = dict[str, dict[str, tuple[str, ...]]]
"""By name, then by a label such as a language, so that a centre can add a list without replacing another."""


class Danger(Section, frozen=True):
    words: dict[str, dict[str, str]] = {}
    signs: Lists = {}
    hints: Lists = {}
    clues: Lists = {}
    context: Lists = {}

    @cached_property
    def lists(self) -> dict[str, list[str]]:
        return {name: listed(",".join(labelled.values())) for name, labelled in self.words.items()}

    @cached_property
    def _word_lists(self) -> WordLists:
        return WordLists(self.lists)

    @cached_property
    def readings(self) -> dict[str, Any]:
        """Recent results, by text. A message is read as it arrives, and again when it is handled."""
        return {}

    def single_words(self, name: str) -> frozenset[str]:
        return self._single_words.get(name, frozenset())

    @cached_property
    def _single_words(self) -> dict[str, frozenset[str]]:
        return {name: frozenset(map(fold, entries)) for name, entries in self.lists.items()}

    @cached_property
    def between_denial_and_sign(self) -> frozenset[str]:
        return self.single_words("linking") | self.single_words("denied") | self.single_words("person")

    @cached_property
    def patterns(self) -> Mapping[str, Patterns]:
        linking = self.single_words("linking")
        return {table: Patterns(self._read(table), linking) for table in _TABLES}

    @cached_property
    def speller(self) -> Speller:
        known = set[str]().union(*(patterns.words for patterns in self.patterns.values()))
        plain = (self.single_words(name) for name in ("never-slips", "linking", "denial"))
        return Speller(known, frozenset[str]().union(*plain))

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the compiled patterns. The drawing process gets the profile but does not need them."""
        return super().__getstate__() | {"__dict__": {name: getattr(self, name) for name in _WRITTEN}}

    def _read(self, table: str) -> Iterator[tuple[str, Pattern]]:
        for name, labelled in getattr(self, table).items():
            for label, patterns in labelled.items():
                yield from ((name, self._pattern((table, name, label), one)) for one in patterns)

    def _pattern(self, key: Key, written: str) -> Pattern:
        try:
            return Pattern(written, self._word_lists)
        except ValueError as error:
            raise Fault(key, f"'{written}' cannot be read: {error}") from None

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        for name in self.context.keys() - CONTEXTS:
            raise Fault(("context", name), f"there is no such context: use {', '.join(CONTEXTS)}")
        _ = self.patterns
        return self
