"""The gettext catalogues: a folder for each language, a file for each topic."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po

from neoc_bot.locales.folding import Vocabulary

FOLDER = Path(__file__).parent / "catalogues"
ENGLISH = "en"
BOTH = "both"


@cache
def languages() -> tuple[str, ...]:
    return tuple(sorted(folder.name for folder in FOLDER.iterdir() if folder.is_dir()))


@cache
def catalogue(language: str) -> dict[str, str]:
    entries: dict[str, str] = {}
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            entries |= {
                str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string
            }
    return entries


@cache
def words(key: str) -> tuple[str, ...]:
    """A comma-separated entry in every language, English first: all of them work for everybody."""
    ordered = sorted(languages(), key=lambda language: language != ENGLISH)
    listed = (word.strip() for language in ordered for word in catalogue(language).get(key, "").split(","))
    return tuple(dict.fromkeys(word for word in listed if word))


def vocabulary(prefix: str, meanings: Iterable[str]) -> Vocabulary[str]:
    """The words listed under `prefix.meaning`, for each meaning."""
    return _vocabulary(prefix, tuple(meanings))


@cache
def _vocabulary(prefix: str, meanings: tuple[str, ...]) -> Vocabulary[str]:
    return Vocabulary((word, meaning) for meaning in meanings for word in words(f"{prefix}.{meaning}"))
