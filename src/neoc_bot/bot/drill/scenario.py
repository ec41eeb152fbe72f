"""A scenario file: the cast, their groups, the timed injects, and the steps that a player is offered."""

import tomllib
from pathlib import Path
from typing import Annotated, Self

from pydantic import AfterValidator, Field, ValidationError, model_validator

from neoc_bot.bot.channels.channel import CannotStart
from neoc_bot.eoc.directory import Seat
from neoc_bot.eoc.parties import ALL, IMT, Party
from neoc_bot.eoc.profile import Duration, Profile, ProfileError, Section, faults
from neoc_bot.locales.catalogue import ENGLISH
from neoc_bot.locales.decoding import decode

CYCLONE = Path(__file__).parent / "scenarios" / "cyclone.toml"


def _has_english(versions: dict[str, str]) -> dict[str, str]:
    if ENGLISH not in versions:
        raise ValueError(f"give it in English too, as '{ENGLISH}'")
    return versions


Text = Annotated[dict[str, str], AfterValidator(_has_english)]
"""By language."""


def in_language(text: Text, language: str) -> str:
    return text.get(language, text[ENGLISH])


def audience_of(group: str) -> Party:
    return next((party for party in (IMT, ALL) if party.key == group), Party.unit(group))


class Part(Section, frozen=True):
    name: Text
    seats: tuple[str, ...] = Field(min_length=1)
    playable: bool = False

    @property
    def held(self) -> list[Seat]:
        return [Seat(role, unit) for role, _, unit in (seat.partition("@") for seat in self.seats)]


class Inject(Section, frozen=True):
    after: Duration
    by: str
    says: Text


class Step(Section, frozen=True):
    by: str
    group: str = ""
    """Where to say it, if not in private."""
    hint: Text
    says: Text
    about: str = ""
    """The inject or earlier step whose record `{ref}` stands for. The step waits until there is one."""
    as_reply: bool = False
    done_on: str = ""
    """The journal event that shows it done. With none, it is done once said."""


class Scenario(Section, frozen=True):
    title: Text
    briefing: Text
    groups: tuple[str, ...]
    cast: dict[str, Part]
    injects: dict[str, Inject]
    steps: dict[str, Step]

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        players = [key for key, part in self.cast.items() if part.playable]
        if not players:
            raise ValueError("cast: mark at least one part 'playable = true'")
        for key, inject in self.injects.items():
            if inject.by not in self.cast:
                raise ValueError(f"injects.{key}: add '{inject.by}' to [cast]")
        earlier = ["", *self.injects]
        for key, step in self.steps.items():
            if step.by not in players:
                raise ValueError(f"steps.{key}: '{step.by}' must be a playable part of [cast]")
            if step.group not in ("", *self.groups):
                raise ValueError(f"steps.{key}: add '{step.group}' to groups")
            if step.about not in earlier:
                raise ValueError(f"steps.{key}: '{step.about}' must be an inject or an earlier step")
            earlier.append(key)
        return self


def load_scenario(path: Path, profile: Profile) -> Scenario:
    scenario = _read(path)
    if lacking := _lacking(scenario, profile):
        raise CannotStart(
            f"{path} needs roles or units that the profile lacks ({', '.join(lacking)}): "
            "add them, or leave out --scenario."
        )
    return scenario


def shipped_for(profile: Profile) -> Scenario | None:
    """The first of ours whose whole cast has seats in this centre."""
    shipped = map(_read, sorted(CYCLONE.parent.glob("*.toml")))
    return next((scenario for scenario in shipped if not _lacking(scenario, profile)), None)


def _read(path: Path) -> Scenario:
    try:
        return Scenario.model_validate(tomllib.loads(decode(path.read_bytes())))
    except ValidationError as error:
        raise CannotStart(str(ProfileError(path, *faults.first_of(error, Scenario)))) from error
    except (OSError, ValueError) as error:
        raise CannotStart(f"{path}: {error}") from error


def _lacking(scenario: Scenario, profile: Profile) -> list[str]:
    seats = [seat for part in scenario.cast.values() for seat in part.held]
    units = [party.key for party in map(audience_of, scenario.groups) if party.kind == "unit"]
    unseated = [str(s) for s in seats if s.role not in profile.roles or s.unit not in profile.units]
    return unseated + [unit for unit in units if unit not in profile.units]
