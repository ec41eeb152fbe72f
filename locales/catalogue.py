"""The gettext catalogues: a folder for each language, a file for each topic."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

from babel.messages.pofile import read_po

from locales.folding import Vocabulary
from locales.templates import placeholders

F = TypeVar("F", bound=Callable[..., Any])

FOLDER = Path(__file__).parent / "catalogues"
ENGLISH = "en"
BOTH = "both"
LANGUAGE_CODE = re.compile("[a-z]{2,3}")


Overrides = Mapping[str, Mapping[str, str]]
"""Wording that replaces catalogue entries, by language and then by key."""

_overrides: Overrides = {}
_forgetters: list[Callable[[], None]] = []


def from_catalogues(function: F) -> F:
    """Cache a function of the catalogues, until the overrides change."""
    cached = cache(function)
    _forgetters.append(cached.cache_clear)
    return cast(F, cached)


def use(overrides: Overrides) -> None:
    """Set the overrides for the whole process. This is safe because a process serves only one centre."""
    global _overrides
    if overrides is not _overrides and overrides != _overrides:
        for forget in _forgetters:
            forget()
    _overrides = overrides


def in_use() -> Overrides:
    return _overrides


@lru_cache(maxsize=4096)
def key_of_name(english: str) -> str:
    """The key for a translation of a profile's name. It uses the English, as old records store only words."""
    return f"profile.{sha256(english.encode(errors='replace')).hexdigest()[:10]}"


@from_catalogues
def languages() -> tuple[str, ...]:
    return tuple(sorted({*(folder.name for folder in FOLDER.iterdir() if folder.is_dir()), *_overrides}))


def topics(language: str) -> dict[str, dict[str, str]]:
    return {path.stem: _read(path) for path in sorted((FOLDER / language).glob("*.po"))}


def _read(path: Path) -> dict[str, str]:
    with path.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


@cache
def shipped(language: str) -> dict[str, str]:
    return {key: text for entries in topics(language).values() for key, text in entries.items()}


@from_catalogues
def catalogue(language: str) -> dict[str, str]:
    overrides = _overrides.get(language, {})
    return shipped(language) | {key: text for key, text in overrides.items() if _can_be_filled(key, text)}


def _can_be_filled(key: str, text: str) -> bool:
    """An override written for an older release may use a placeholder that no longer exists."""
    if key not in shipped(ENGLISH):
        return True
    return placeholders(text) <= placeholders(
        shipped(ENGLISH)[key] + _overrides.get(ENGLISH, {}).get(key, "")
    )


def listed(entry: str) -> list[str]:
    return [word.strip() for word in entry.split(",") if word.strip()]


@from_catalogues
def words(key: str) -> tuple[str, ...]:
    """The words of a comma-separated entry in every language, English first. All work for everybody."""
    ordered = sorted(languages(), key=lambda language: language != ENGLISH)
    entries = [_always_understood(key), *(catalogue(language).get(key, "") for language in ordered)]
    return tuple(dict.fromkeys(listed(",".join(entries))))


def _always_understood(key: str) -> str:
    """Buttons and the manual rely on a command's English names, and on a language's code."""
    if key.startswith("words.language."):
        return key.rpartition(".")[2]
    return shipped(ENGLISH).get(key, "") if key.startswith("name.") else ""


def vocabulary(prefix: str, meanings: Iterable[str]) -> Vocabulary[str]:
    """The words listed under `prefix.meaning`, for each meaning."""
    return _vocabulary(prefix, tuple(meanings))


@from_catalogues
def _vocabulary(prefix: str, meanings: tuple[str, ...]) -> Vocabulary[str]:
    return Vocabulary((word, meaning) for meaning in meanings for word in words(f"{prefix}.{meaning}"))
