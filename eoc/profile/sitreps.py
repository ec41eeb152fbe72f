"""The situation report: its sections, its schedule, and who contributes to it and receives it."""

from datetime import timedelta
from typing import Literal, Self

from pydantic import model_validator

from eoc.profile.parts import Duration, Named, Section

Part = Literal["headlines", "standing", "totals", "chart", "map", "tasks", "actions", "distribution"]


class SitRepSection(Named, frozen=True):
    shows: tuple[Part, ...] = ()
    boards: tuple[str, ...] = ()
    """Below people's own text, the bot adds the parts in `shows`, then a table for each of `boards`."""


class SitRep(Section, frozen=True):
    every: Duration = timedelta(hours=24)
    ask_before: Duration = timedelta(hours=3)
    chase_every: Duration = timedelta(hours=1)
    prepared_by: str = ""
    sections: dict[str, SitRepSection] = {}
    inputs: dict[str, str] = {}
    """Each unit that is asked for input, and the section that its reply goes into."""
    charted: tuple[str, ...] = ()
    """A board's key, then the fields that the chart shows for each area. The map shows the same board."""
    distribution: tuple[str, ...] = ()
    """Besides the IMT: `all`, roles, units, and kinds of unit."""
    distribution_outside: tuple[Named, ...] = ()

    @model_validator(mode="after")
    def _inputs_have_sections(self) -> Self:
        for unit, section in self.inputs.items():
            if section not in self.sections:
                raise ValueError(f"inputs.{unit}: add '{section}' to [sitrep.sections]")
        return self
