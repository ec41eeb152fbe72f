"""The base types used by every part of a profile."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, model_validator

from eoc.profile.faults import Fault, suggestion
from locales.folding import Vocabulary
from locales.phrase import VERBATIM, Phrase
from locales.times import read_duration


def _duration(value: object) -> timedelta:
    length = value if isinstance(value, timedelta) else read_duration(str(value))
    if not length:
        raise ValueError('write a length of time such as "90s", "10m", "2h" or "1d"')
    return length


Duration = Annotated[timedelta, BeforeValidator(_duration)]


class Section(BaseModel, frozen=True, extra="forbid"):
    """A table of a profile. An unknown key is an error, because it is probably a typing mistake."""


class Named(BaseModel, frozen=True, extra="allow"):
    """Something with a name in each language: `en`, and any other language's code."""

    en: str
    also: tuple[str, ...] = ()
    """Other names that people type."""

    @model_validator(mode="before")
    @classmethod
    def _only_languages_are_extra(cls, given: object) -> object:
        for key, value in given.items() if isinstance(given, dict) else ():
            if key not in cls.model_fields and (len(key) > 3 or not isinstance(value, str)):
                known = f"use {', '.join(cls.model_fields)} or a language's code"
                raise Fault((key,), f"there is no such key: {suggestion(key, cls.model_fields, known)}")
        return given

    @property
    def wording(self) -> dict[str, str]:
        return {"en": self.en, **(self.model_extra or {})}

    @property
    def spellings(self) -> tuple[str, ...]:
        return (*self.wording.values(), *self.also)

    @property
    def phrase(self) -> Phrase:
        """The phrase holds its own wording, so the journal stays readable after the profile changes."""
        return Phrase(VERBATIM, **self.wording)


def names_of(things: Mapping[str, Named]) -> Vocabulary[str]:
    """Keys come first, so that a key always wins over another thing's name."""
    spelt = ((name, key) for key, thing in things.items() for name in thing.spellings)
    return Vocabulary([*((key, key) for key in things), *spelt])
