"""Hazards, the levels of warning, and who gets them."""

from typing import Literal

from neoc_bot.eoc.profile.parts import Duration, Named, Section


class Level(Named, frozen=True):
    precedence: Literal["flash", "immediate", "priority", "routine"]
    suggests: str = ""
    """The mode of activation whose trigger it meets."""


class Hazard(Named, frozen=True):
    suggests: dict[str, str] = {}
    """By level, where this hazard calls for another mode than the level does."""


class Warnings(Section, frozen=True):
    levels: dict[str, Level]
    """From the highest down. One whose level cannot be told is treated as the highest."""
    hazards: dict[str, Hazard] = {}
    to_kinds: tuple[str, ...] = ()
    """The kinds of unit that get every warning, whether or not they have a group."""
    confirmed_by: tuple[str, ...]
    """The seats that are asked, in turn, about a warning that the bot is not sure of."""
    suggest_to: str
    lapses_after: Duration
    """When one that gives no end leaves the list of those in force."""
