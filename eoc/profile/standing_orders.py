"""Tasks that the procedure itself gives: every day, on activation, or when another is done."""

from datetime import time
from typing import Literal, Self

from pydantic import model_validator

from eoc.profile.parts import Duration, Named


class StandingOrder(Named, frozen=True):
    unit: str
    within: Duration
    precedence: Literal["flash", "immediate", "priority", "routine"] = "priority"
    daily: tuple[time, ...] = ()
    """Whether or not the centre is activated."""
    modes: tuple[str, ...] = ()
    """Once in an incident, when it first reaches any of these."""
    after: str = ""
    """The order whose completion starts it."""

    @model_validator(mode="after")
    def _has_an_occasion(self) -> Self:
        if not (self.daily or self.modes or self.after):
            raise ValueError("say when it is given, with daily, modes or after")
        return self
