"""Tasks that the procedure gives automatically: daily, on activation, or when another task is done."""

from datetime import time
from typing import Literal, Self

from pydantic import model_validator

from eoc.profile.parts import Duration, Named


class StandingOrder(Named, frozen=True):
    unit: str
    within: Duration
    precedence: Literal["flash", "immediate", "priority", "routine"] = "priority"
    daily: tuple[time, ...] = ()
    """The task is given at these times, whether or not the centre is activated."""
    modes: tuple[str, ...] = ()
    """The task is given once per incident, when the incident first reaches any of these modes."""
    after: str = ""
    """The task is given when the standing order with this key is done."""

    @model_validator(mode="after")
    def _has_an_occasion(self) -> Self:
        if not (self.daily or self.modes or self.after):
            raise ValueError("say when it is given, with daily, modes or after")
        return self
