"""The modes of activation, and their settings."""

from datetime import time, timedelta
from itertools import pairwise
from typing import Self

from pydantic import model_validator

from eoc.profile.faults import Fault
from eoc.profile.parts import Duration, Named, Section


class Mode(Named, frozen=True):
    activates: bool = True
    """If false, the level is recorded and announced, but no cycle, checklist or shift starts."""
    functions: tuple[str, ...] = ()
    """The units that work in this mode."""
    checklist: str = ""
    checklist_from: dict[str, str] = {}
    stand_down: str = ""
    cold_debrief_within: Duration = timedelta(days=28)


class UnitActivation(Section, frozen=True):
    by: tuple[str, ...]
    checklist: str = ""
    meets_every: Duration | None = None


class Activation(Section, frozen=True):
    modes: dict[str, Mode]
    deciders: dict[str, Named]
    consult: Named
    ended_by: tuple[str, ...] = ()
    """The seats that may stand the centre down. If empty, every seat that may activate it."""
    notify: tuple[str, ...] = ("imt", "all")
    notify_outside: tuple[Named, ...] = ()
    cycle: dict[str, tuple[time, ...]] = {}
    hot_debrief_after: Duration = timedelta(hours=1)
    units: dict[str, UnitActivation] = {}
    emergencies: dict[str, Named] = {}
    emergency_lasts_at_most: Duration = timedelta(days=28)
    emergency_warning: Duration = timedelta(days=2)

    @model_validator(mode="after")
    def _no_step_up_stands_the_centre_down(self) -> Self:
        for (_, lower), (key, higher) in pairwise(self.modes.items()):
            if lower.activates and not higher.activates:
                raise Fault(
                    ("modes", key, "activates"), "list this mode before those that activate the centre"
                )
        return self
