"""The gettext catalogues: a folder for each language, a file for each topic."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from babel.messages.pofile import read_po

from neoc_bot.locales.folding import Vocabulary

F = TypeVar("F", bound=Callable[..., Any])

FOLDER = Path(__file__).parent / "catalogues"
ENGLISH = "en"
BOTH = "both"


Overrides = Mapping[str, Mapping[str, str]]
"""Wording that stands in place of the catalogues', by language and then by key."""

_overrides: Overrides = {}
_forgetters: list[Callable[[], None]] = []


def from_catalogues(function: F) -> F:
    """Cache what is worked out from the catalogues, until their overrides change."""
    cached = cache(function)
    _forgetters.append(cached.cache_clear)
    return cast(F, cached)


def use(overrides: Overrides) -> None:
    """A process serves one centre, so its profile's and its translators' wording applies everywhere."""
    global _overrides
    if overrides is not _overrides and overrides != _overrides:
        for forget in _forgetters:
            forget()
    _overrides = overrides


@from_catalogues
def languages() -> tuple[str, ...]:
    return tuple(sorted({*(folder.name for folder in FOLDER.iterdir() if folder.is_dir()), *_overrides}))


@cache
def shipped(language: str) -> dict[str, str]:
    entries: dict[str, str] = {}
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            entries |= {
                str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string
            }
    return entries


@from_catalogues
def catalogue(language: str) -> dict[str, str]:
    return shipped(language) | dict(_overrides.get(language, {}))


@from_catalogues
def words(key: str) -> tuple[str, ...]:
    """A comma-separated entry in every language, English first: all of them work for everybody."""
    ordered = sorted(languages(), key=lambda language: language != ENGLISH)
    listed = (word.strip() for language in ordered for word in catalogue(language).get(key, "").split(","))
    return tuple(dict.fromkeys(word for word in listed if word))


def vocabulary(prefix: str, meanings: Iterable[str]) -> Vocabulary[str]:
    """The words listed under `prefix.meaning`, for each meaning."""
    return _vocabulary(prefix, tuple(meanings))


@from_catalogues
def _vocabulary(prefix: str, meanings: tuple[str, ...]) -> Vocabulary[str]:
    return Vocabulary((word, meaning) for meaning in meanings for word in words(f"{prefix}.{meaning}"))
