"""Everything that the centre says in one language, and how much of it a speaker has reviewed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256

from pydantic import BaseModel

from eoc.core import journal
from eoc.core.desk import Desk
from eoc.profile import Profile
from eoc.profile.parts import Named
from locales.catalogue import ENGLISH, LANGUAGE_CODE, catalogue, key_of_name, shipped
from locales.phrase import Phrase
from locales.review_order import Use, use_of

_OVERRIDES = "translations"
_REVIEWS = "translations-reviewed"


@dataclass(frozen=True)
class Text:
    key: str
    english: str
    original: str
    """The translation that came with the bot or the profile, if any did."""
    translation: str
    use: Use
    reviewed: bool = False

    @property
    def seal(self) -> str:
        """A hash of the English and the translation, so that a review expires when either changes."""
        return sha256(f"{self.english}\0{self.translation}".encode()).hexdigest()[:12]


def can_be_translated_into(language: str) -> bool:
    return language != ENGLISH and bool(LANGUAGE_CODE.fullmatch(language))


def texts(desk: Desk, language: str) -> list[Text]:
    """The most critical first."""
    seals = desk.recall(_REVIEWS, {}).get(language, {})
    found = {text.key: text for text in _texts(desk.profile, language)}.values()
    marked = (replace(text, reviewed=seals.get(text.key) == text.seal) for text in found)
    return sorted(marked, key=lambda text: text.use.rank)


def store(desk: Desk, language: str, revised: list[Text], changed: int) -> None:
    """`revised` must hold all of the language's texts. Every process uses them from its next message."""
    overrides = {text.key: text.translation for text in revised if text.translation != text.original}
    seals = {text.key: text.seal for text in revised if text.reviewed}
    for fact, entries in ((_OVERRIDES, overrides), (_REVIEWS, seals)):
        by_language = desk.recall(fact, {}) | {language: entries}
        desk.remember(fact, {code: kept for code, kept in by_language.items() if kept})
    desk.changed("wording")
    journal.write(desk, "translations-imported", language=language, changed=changed, reviewed=len(seals))


def summary(language: str, revised: list[Text], changed: int) -> Phrase:
    return Phrase(
        "translation.summary",
        language=Phrase(f"language.{language}"),
        changed=changed,
        reviewed=sum(text.reviewed for text in revised),
        total=len(revised),
        critical=sum(text.use.critical and not text.reviewed for text in revised),
    )


def _texts(profile: Profile, language: str) -> Iterator[Text]:
    now, originals = catalogue(language), shipped(language) | profile.says.get(language, {})
    own_name = {f"language.{language}": language, f"words.language.{language}": language}
    for key, english in (own_name | catalogue(ENGLISH)).items():
        yield Text(key, english, originals.get(key, ""), now.get(key, ""), use_of(key, english))
    names = [(use_of(f"profile.{part}", ""), named) for part, value in profile for named in names_in(value)]
    # Names with the same English share one row, which the most critical of them describes.
    for use, named in sorted(names, key=lambda pair: -pair[0].rank):
        key, original = key_of_name(named.en), named.wording.get(language, "")
        yield Text(key, named.en, original, now.get(key, original), use)


def names_in(value: object) -> Iterator[Named]:
    if isinstance(value, Named):
        yield value
    if isinstance(value, BaseModel):
        value = dict(value)
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple):
        for part in value:
            yield from names_in(part)
