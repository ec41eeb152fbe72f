"""What a warning agency said, and what the bot understood from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from eoc.warnings.advisories.advisory import Fix, Heading
from eoc.warnings.by_area import LocalWarning
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase


class Quake(NamedTuple):
    """A tsunami bulletin's place in its series. The times are in seconds since 1970."""

    origin: float
    issued: float
    forecast: str
    """What the bulletin says about the country, for comparing with the next bulletin."""


@dataclass(frozen=True)
class Bulletin:
    text: str
    hazard: str = ""
    level: str = ""
    """`hazard` and `level` are keys from the profile, or empty if unknown."""
    areas: str = ""
    until: datetime | None = None
    issuer: str = ""
    facts: Sequence[tuple[Phrase, object]] = ()
    """What the bot understood. It is shown separately from the agency's words."""
    actual: bool = False
    """The bulletin is known to be real, so it suspends any exercise."""
    local: Sequence[LocalWarning] = ()
    instruction: str = ""
    """The part of the text that says what to do, if the agency marked one."""
    advisory: Heading | None = None
    fix: Fix | None = None
    quake: Quake | None = None
    calls_off: bool = False
    """The bulletin ends every warning of its series."""

    @property
    def details(self) -> OfficialWarning:
        """The bulletin's fields as a warning record stores them."""
        origin, issued, forecast = self.quake or (None, None, "")
        return OfficialWarning(
            hazard=self.hazard,
            level=self.level,
            areas=self.areas,
            issuer=self.issuer,
            instruction=self.instruction,
            advisory=self.advisory,
            fix=self.fix,
            facts=list(self.facts) or (),
            local=list(self.local) or None,
            calls_off=self.calls_off,
            quake=origin,
            issued=issued,
            forecast=forecast,
        )
