"""A scenario file: the cast, their groups, the timed injects, and the steps that a player is offered."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import AfterValidator, Field, ValidationError, model_validator

from bot.channels.channel import CannotStart
from bot.drill.trial import try_out
from eoc.activation.exercises import Cue, Script
from eoc.core.directory import Seat
from eoc.core.parties import ALL, IMT, Party
from eoc.profile import Duration, Profile, ProfileError, Section, faults
from eoc.profile.loading import read_toml
from locales.catalogue import ENGLISH

_SHIPPED = Path(__file__).parent / "scenarios"
FIRST_ROUND = _SHIPPED / "first-round.toml"
_SLOWEST, _FASTEST = 0.01, 10_000


def _is_worded(versions: dict[str, str]) -> dict[str, str]:
    if ENGLISH not in versions:
        raise ValueError(f"give it in English too, as '{ENGLISH}'")
    if not all(text.strip() for text in versions.values()):
        raise ValueError("write some words between the quotes")
    return versions


Text = Annotated[dict[str, str], AfterValidator(_is_worded)]
"""The same text in each language, keyed by language code."""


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
    """The group to say it in. Empty means the private chat."""
    hint: Text
    says: Text
    about: str = ""
    """The inject or earlier step whose record replaces `{ref}`. The step waits until that record exists."""
    as_reply: bool = False
    done_on: str = ""
    """The journal event that marks the step as done. If empty, the step is done once its text is sent."""


class Exercise(Section, frozen=True):
    mode: str
    """The level at which the centre is activated."""
    ends_after: Duration


class Scenario(Section, frozen=True):
    title: Text
    briefing: Text
    exercise: Exercise | None = None
    """Without this there is no incident and no end, and only the drill can play the scenario."""
    groups: tuple[str, ...] = (IMT.key,)
    cast: dict[str, Part]
    injects: dict[str, Inject]
    steps: dict[str, Step] = Field(default_factory=dict)

    def at_speed(self, speed: float) -> Self:
        if not _SLOWEST <= speed <= _FASTEST:
            raise CannotStart(f"Give a --speed from {_SLOWEST} to {_FASTEST}: 2 is twice as fast.")
        injects = {
            key: one.model_copy(update={"after": one.after / speed}) for key, one in self.injects.items()
        }
        whole = self.exercise
        exercise = whole and whole.model_copy(update={"ends_after": whole.ends_after / speed})
        return self.model_copy(update={"injects": injects, "exercise": exercise})

    def script(self) -> Script:
        if not self.exercise:
            raise CannotStart(
                "This scenario is for the drill alone: give it an [exercise] table, as `cyclone` has."
            )
        mode, ends_after = self.exercise.mode, self.exercise.ends_after
        return Script(
            title=self.title, briefing=self.briefing, mode=mode, cues=self.cues(), ends_after=ends_after
        )

    def cues(self) -> list[Cue]:
        return sorted(map(self._cue, self.injects), key=lambda cue: cue["after"])

    def _cue(self, name: str) -> Cue:
        inject = self.injects[name]
        part = self.cast[inject.by]
        return Cue(name=name, after=inject.after, speaker=part.name, seats=list(part.seats), says=inject.says)

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        players = [key for key, part in self.cast.items() if part.playable]
        if not players:
            raise ValueError("cast: mark at least one part 'playable = true'")
        for key, inject in self.injects.items():
            if inject.by not in self.cast:
                raise ValueError(f"injects.{key}: add '{inject.by}' to [cast]")
            if self.exercise and inject.after >= self.exercise.ends_after:
                raise ValueError(f"injects.{key}.after: it must come before exercise.ends_after")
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


def find(name: str) -> Path:
    """`name` is the name of a built-in scenario, or else the path of a file."""
    shipped = {path.stem: path for path in sorted(_SHIPPED.glob("*.toml"))}
    if name not in shipped and not Path(name).is_file():
        raise CannotStart(f"There is no scenario '{name}': give {', '.join(shipped)}, or the path of a file.")
    return shipped.get(name, Path(name))


def load_scenario(path: Path, profile: Profile) -> Scenario:
    scenario = _read(path)
    if lacking := _lacking(scenario, profile):
        raise CannotStart(
            f"{path} needs roles or units that the profile lacks ({', '.join(lacking)}): "
            "add them to the profile, or change the scenario's [cast] and groups."
        )
    if scenario.exercise and scenario.exercise.mode not in profile.activation.modes:
        raise CannotStart(f"{path}: exercise.mode: use one of {', '.join(profile.activation.modes)}")
    try_out(scenario.cues(), scenario.script() if scenario.exercise else None, profile, path)
    return scenario


def shipped_for(profile: Profile) -> Scenario | None:
    """The first-round scenario, if the profile has every role and unit that it needs."""
    scenario = _read(FIRST_ROUND)
    return None if _lacking(scenario, profile) else scenario


def _read(path: Path) -> Scenario:
    try:
        written = read_toml(path)
    except ProfileError as error:
        raise CannotStart(str(error)) from error
    if not written:
        raise CannotStart(f"{path} is empty: make one to edit with `neoc-bot exercise copy`.")
    try:
        return Scenario.model_validate(written)
    except ValidationError as error:
        raise CannotStart(str(ProfileError(path, *faults.first_of(error, Scenario)))) from error


def _lacking(scenario: Scenario, profile: Profile) -> list[str]:
    seats = [seat for part in scenario.cast.values() for seat in part.held]
    units = [party.key for party in map(audience_of, scenario.groups) if party.kind == "unit"]
    unseated = [str(s) for s in seats if s.role not in profile.roles or s.unit not in profile.units]
    return unseated + [unit for unit in units if unit not in profile.units]
