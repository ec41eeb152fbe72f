"""The situation report: its form, its rhythm, and who gives to it and gets it."""

from datetime import timedelta
from typing import Literal, Self

from pydantic import model_validator

from eoc.profile.parts import Duration, Named, Section

Part = Literal["headlines", "standing", "totals", "chart", "map", "tasks", "actions", "distribution"]


class SitRepSection(Named, frozen=True):
    shows: tuple[Part, ...] = ()
    boards: tuple[str, ...] = ()
    """What the bot drafts under people's own words: the parts, and then a table for each board."""


class SitRep(Section, frozen=True):
    every: Duration = timedelta(hours=24)
    ask_before: Duration = timedelta(hours=3)
    chase_every: Duration = timedelta(hours=1)
    prepared_by: str = ""
    sections: dict[str, SitRepSection] = {}
    inputs: dict[str, str] = {}
    """Each unit that is asked for input, and the section that its reply goes into."""
    charted: tuple[str, ...] = ()
    """A board, and then those of its fields that the chart shows for each area. The map shows that board."""
    distribution: tuple[str, ...] = ()
    """Besides the IMT: `all`, roles, units, and kinds of unit."""
    distribution_outside: tuple[Named, ...] = ()

    @model_validator(mode="after")
    def _inputs_have_sections(self) -> Self:
        for unit, section in self.inputs.items():
            if section not in self.sections:
                raise ValueError(f"inputs.{unit}: add '{section}' to [sitrep.sections]")
        return self
