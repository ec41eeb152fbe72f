"""The checklists of activation and stand-down, and each function's own."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Annotated

from pydantic import Field

from eoc.profile.activation import Activation
from eoc.profile.parts import Duration, Named, Section
from eoc.profile.structure import Role, Unit

ALL_FUNCTIONS = "functions"
"""Stands for every function that works in the incident's mode."""


class Duty(Named, frozen=True):
    by: Annotated[tuple[str, ...], Field(min_length=1)]
    """Units, or roles that have a card of their own. Any one of them may tick it."""
    within: Duration | None = None
    """Overrides the list's `within`."""


class Checklist(Named, frozen=True):
    within: Duration
    begin_only: bool = False
    """The items only have to be started by the deadline."""
    chase_every: Duration | None = None
    items: tuple[Duty, ...]


class OwnLists(Section, frozen=True):
    """Each item is written in full, or is a key in `[checklists.common]`."""

    within: Duration
    starts_with: str = ""
    """The function whose start also issues this `initial` list."""
    initial: tuple[str | Named, ...] = ()
    ongoing: tuple[str | Named, ...] = ()
    end: tuple[str | Named, ...] = ()


class Checklists(Section, frozen=True):
    chase_every: Duration = timedelta(hours=2)
    lists: dict[str, Checklist] = {}
    own: dict[str, OwnLists] = {}
    common: dict[str, Named] = {}

    @property
    def holders(self) -> set[str]:
        """Every unit and role that can be given a card."""
        return {holder for _, holder in self._holders()}

    def written_out(self, items: tuple[str | Named, ...]) -> list[Named]:
        return [self.common[item] if isinstance(item, str) else item for item in items]

    def check(self, units: Mapping[str, Unit], roles: Mapping[str, Role], activation: Activation) -> None:
        """Raise `ValueError` at the first name of a unit, a role, an item or a list that does not exist."""
        for key, holder in self._holders():
            if holder not in units and not (holder in roles and roles[holder].unit):
                raise ValueError(f"checklists.{key}: '{holder}' must be a unit, or a role that has a unit")
        for key, own in self.own.items():
            for item in (*own.initial, *own.ongoing, *own.end):
                if isinstance(item, str) and item not in self.common:
                    raise ValueError(f"checklists.own.{key}: add '{item}' to [checklists.common]")
        for name in _issued_by(activation):
            if name and name not in self.lists:
                raise ValueError(f"activation: add the list '{name}' to [checklists.lists]")

    def _holders(self) -> Iterator[tuple[str, str]]:
        """Each holder, with the profile key that mentions it."""
        for key, listed in self.lists.items():
            yield from (
                (f"lists.{key}", by) for duty in listed.items for by in duty.by if by != ALL_FUNCTIONS
            )
        for key, own in self.own.items():
            yield from ((f"own.{key}", holder) for holder in (key, own.starts_with) if holder)


def _issued_by(activation: Activation) -> Iterator[str]:
    for mode in activation.modes.values():
        yield from (mode.checklist, *mode.checklist_from.values(), mode.stand_down)
    yield from (rules.checklist for rules in activation.units.values())
