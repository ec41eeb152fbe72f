"""Hazards, the levels of warning, and who gets them."""

from typing import Literal

from eoc.profile.parts import Duration, Named, Section


class Level(Named, frozen=True):
    precedence: Literal["flash", "immediate", "priority", "routine"]
    suggests: str = ""
    """The mode of activation that a warning of this level suggests."""
    severities: tuple[Literal["extreme", "severe", "moderate", "minor"], ...] = ()
    """The CAP severities that mean this level."""


class Hazard(Named, frozen=True):
    suggests: dict[str, str] = {}
    """The mode to suggest for each level, where it differs from the level's own `suggests`."""
    agencies: tuple[str, ...] = ()
    """The units that issue warnings of this hazard."""


class Weather(Named, frozen=True):
    """What one line of a cyclone advisory warns of, such as a gale."""

    sets_level: bool = False
    """This weather is the cyclone's own wind, so its level sets the advisory's level."""


class Advisories(Section, frozen=True):
    """The numbered series that the country's own agency issues on a cyclone."""

    hazard: str
    weather: dict[str, Weather]
    """The most serious first."""
    every: Duration
    overdue_after: Duration


class Country(Section, frozen=True):
    """How to tell that an outside alert concerns the country."""

    box: tuple[float, float, float, float]
    """West, south, east and north. Across the 180th meridian, write the east as more than 180."""
    names: tuple[str, ...]
    codes: tuple[str, ...] = ()
    senders: tuple[str, ...] = ()
    """Text in the sender or identifier that marks a message from the country's own agencies."""
    regions: tuple[str, ...] = ()
    """Wider regions that may or may not include the country."""


class Warnings(Section, frozen=True):
    levels: dict[str, Level]
    """The highest first. A warning of unknown level is treated as the highest."""
    hazards: dict[str, Hazard] = {}
    country: Country
    advisories: Advisories | None = None
    area_names: dict[str, tuple[str, ...]] = {}
    """Other names that warnings use for one or more of the areas in `[geography]`."""
    outlying: dict[str, Named] = {}
    """Places that warnings name, and that lie in no area."""
    calling_off: tuple[str, ...] = ()
    """Words in the name of a CAP event which show that an update ends a warning."""
    to_kinds: tuple[str, ...] = ()
    """The kinds of unit that get every warning, whether or not they have a group."""
    to: tuple[str, ...] = ()
    """Other units and roles that get every warning."""
    confirmed_by: tuple[str, ...]
    """The seats that are asked, in turn, about a warning that the bot is not sure of."""
    suggest_to: str
    lapses_after: Duration
    """How long a warning with no end time stays in force."""

    @property
    def weather(self) -> dict[str, Weather]:
        return self.advisories.weather if self.advisories else {}
