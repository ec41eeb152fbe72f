"""A country's structure: its roles and units, who may do what, and its time zone."""

import tomllib
from collections.abc import Iterator, Mapping
from datetime import timedelta
from functools import cached_property
from pathlib import Path
from typing import Annotated, Self
from zoneinfo import ZoneInfo

from pydantic import BaseModel, BeforeValidator, ValidationError, model_validator

from neoc_bot.locales.decoding import decode
from neoc_bot.locales.folding import Vocabulary
from neoc_bot.locales.phrase import Phrase
from neoc_bot.locales.times import read_duration

BUILT_IN = Path(__file__).parent / "profiles"


class ProfileError(Exception):
    """Its message is one line for the administrator: the file, the key and the cure."""


def _duration(value: object) -> timedelta:
    length = value if isinstance(value, timedelta) else read_duration(str(value))
    if not length:
        raise ValueError('write a length of time such as "90s", "10m", "2h" or "1d"')
    return length


Duration = Annotated[timedelta, BeforeValidator(_duration)]


class Section(BaseModel, frozen=True, extra="forbid"):
    """A table of a profile. An unknown key is a fault, as it is most likely a slip."""


class Named(BaseModel, frozen=True, extra="allow"):
    """Something with a name in each language: `en`, and any other language's code."""

    en: str
    also: tuple[str, ...] = ()
    """Other names that people type."""

    @model_validator(mode="after")
    def _only_languages_are_extra(self) -> Self:
        for key, value in (self.model_extra or {}).items():
            if len(key) > 3 or not isinstance(value, str):
                raise ValueError(f"'{key}' is neither a known key nor a language's code; check its spelling")
        return self

    @property
    def wording(self) -> dict[str, str]:
        return {"en": self.en, **(self.model_extra or {})}

    @property
    def spellings(self) -> tuple[str, ...]:
        return (*self.wording.values(), *self.also)


class Role(Named, frozen=True):
    rank: int
    unit: str = ""
    """Where it sits when no unit is given."""
    reports_to: str = ""
    acts: bool = True
    often: tuple[str, ...] = ()
    """The commands that `/help` puts first."""


class UnitKind(Section, frozen=True):
    lead: str
    consents: bool = False


class Unit(Named, frozen=True):
    kind: str
    lead: str = ""


class Procedure(Section, frozen=True):
    messages_to: str
    urgent_to: str
    approver: str
    succession: tuple[str, ...]
    operator: str
    imt: tuple[str, ...]
    agenda_before: Duration
    meeting_lasts: Duration


class Profile(Section, frozen=True):
    time_zone: ZoneInfo
    phone_region: str
    languages: tuple[str, ...]
    procedure: Procedure
    may: dict[str, tuple[str, ...]]
    tasks: dict[str, tuple[str, ...]]
    roles: dict[str, Role]
    unit_kinds: dict[str, UnitKind]
    units: dict[str, Unit]

    @cached_property
    def role_names(self) -> Vocabulary[str]:
        return names_of(self.roles)

    @cached_property
    def unit_names(self) -> Vocabulary[str]:
        return names_of(self.units)

    @cached_property
    def wording(self) -> dict[str, dict[str, str]]:
        """The profile's names, under the keys that phrases use for them."""
        return {key: named.wording for key, named in self._named()}

    def lead_of(self, unit: str) -> str:
        """The seat that answers for a unit."""
        found = self.units[unit]
        return (found.lead or self.unit_kinds[found.kind].lead).replace("@own", f"@{unit}")

    def title_of(self, seat: str) -> Phrase:
        role, _, unit = seat.partition("@")
        if unit not in self.units or (role in self.roles and self.roles[role].unit == unit):
            return Phrase(f"role.{role}")
        return Phrase("party.seat", role=Phrase(f"role.{role}"), unit=Phrase(f"unit.{unit}"))

    def _named(self) -> Iterator[tuple[str, Named]]:
        yield from ((f"role.{key}", role) for key, role in self.roles.items())
        yield from ((f"unit.{key}", unit) for key, unit in self.units.items())

    def _seats(self) -> Iterator[tuple[str, str]]:
        """Every seat that the profile mentions, with the key that mentions it."""
        steps = self.procedure
        for seat in (steps.urgent_to, steps.approver, steps.operator, *steps.succession, *steps.imt):
            yield "procedure", seat
        yield from ((f"may.{name}", seat) for name, seats in self.may.items() for seat in seats)
        yield from ((f"tasks.{by}", seat) for by, seats in self.tasks.items() for seat in (by, *seats))
        yield from ((f"roles.{key}", role.reports_to) for key, role in self.roles.items() if role.reports_to)
        yield from ((f"units.{key}", self.lead_of(key)) for key in self.units)

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        for key, unit in self.units.items():
            if unit.kind not in self.unit_kinds:
                raise ValueError(f"units.{key}: add the kind '{unit.kind}' to [unit_kinds]")
        if self.procedure.messages_to not in self.units:
            raise ValueError(f"procedure.messages_to: add '{self.procedure.messages_to}' to [units]")
        for key, seat in self._seats():
            role, _, where = seat.partition("@")
            if role not in self.roles or where not in ("", "own", *self.units, *self.unit_kinds):
                raise ValueError(f"{key}: '{seat}' must be a role from [roles], or role@unit")
        return self


def names_of(things: Mapping[str, Named]) -> Vocabulary[str]:
    """Keys first, so that no other name can shadow one."""
    spelt = ((name, key) for key, thing in things.items() for name in thing.spellings)
    return Vocabulary([*((key, key) for key in things), *spelt])


def load_profile(name_or_path: str) -> Profile:
    built_in = {path.stem: path for path in BUILT_IN.glob("*.toml")}
    path = built_in.get(name_or_path, Path(name_or_path))
    try:
        return Profile.model_validate(tomllib.loads(decode(path.read_bytes())))
    except OSError as error:
        choices = ", ".join(sorted(built_in))
        raise ProfileError(
            f"Cannot read the profile {path}: give a file's path, or one of {choices}."
        ) from error
    except ValidationError as error:
        fault = error.errors()[0]
        where = "".join(f"{part}." for part in fault["loc"]).rstrip(".")
        cause = fault["msg"].removeprefix("Value error, ")
        raise ProfileError(": ".join(filter(None, (str(path), where, cause)))) from error
    except ValueError as error:
        raise ProfileError(f"{path}: {error}") from error
