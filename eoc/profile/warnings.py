"""Hazards, the levels of warning, and who gets them."""

from typing import Literal

from eoc.profile.parts import Duration, Named, Section


class Level(Named, frozen=True):
    precedence: Literal["flash", "immediate", "priority", "routine"]
    suggests: str = ""
    """The mode of activation whose trigger it meets."""
    severities: tuple[Literal["extreme", "severe", "moderate", "minor"], ...] = ()
    """Those of CAP that mean this level, when a message's own words name none."""


class Hazard(Named, frozen=True):
    suggests: dict[str, str] = {}
    """By level, where this hazard calls for another mode than the level does."""
    agencies: tuple[str, ...] = ()
    """The units that issue warnings of it."""


class Weather(Named, frozen=True):
    """What one line of a cyclone advisory warns of, such as a gale."""

    sets_level: bool = False
    """It is the cyclone's own wind, so its level is the advisory's."""


class Advisories(Section, frozen=True):
    """The numbered series that the country's own agency issues on a cyclone."""

    hazard: str
    weather: dict[str, Weather]
    """From the gravest down."""
    every: Duration
    overdue_after: Duration


class Country(Section, frozen=True):
    """How an alert from outside is known to concern the country."""

    box: tuple[float, float, float, float]
    """West, south, east and north. Across the 180th meridian, write the east as more than 180."""
    names: tuple[str, ...]
    codes: tuple[str, ...] = ()
    senders: tuple[str, ...] = ()
    """Parts of the sender or identifier that mark its own agencies' messages."""
    regions: tuple[str, ...] = ()
    """Wider areas, which may or may not take it in."""


class Warnings(Section, frozen=True):
    levels: dict[str, Level]
    """From the highest down. One whose level cannot be told is treated as the highest."""
    hazards: dict[str, Hazard] = {}
    country: Country
    advisories: Advisories | None = None
    area_names: dict[str, tuple[str, ...]] = {}
    """What else warnings call one or more of the areas in `[geography]`."""
    outlying: dict[str, Named] = {}
    """Places that warnings name, and that lie in no area."""
    calling_off: tuple[str, ...] = ()
    """Words in the name of a CAP event which show that an update ends a warning."""
    to_kinds: tuple[str, ...] = ()
    """The kinds of unit that get every warning, whether or not they have a group."""
    to: tuple[str, ...] = ()
    """The units and roles that do too."""
    confirmed_by: tuple[str, ...]
    """The seats that are asked, in turn, about a warning that the bot is not sure of."""
    suggest_to: str
    lapses_after: Duration
    """When one that gives no end leaves the list of those in force."""
