"""What a warning agency said, and what the bot made of it."""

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
    """What it says of the country, to be compared with the next."""


@dataclass(frozen=True)
class Bulletin:
    text: str
    hazard: str = ""
    level: str = ""
    """Both are keys from the profile, or empty if they cannot be told."""
    areas: str = ""
    until: datetime | None = None
    issuer: str = ""
    facts: Sequence[tuple[Phrase, object]] = ()
    """What the bot made of it. It is shown apart from the agency's words."""
    actual: bool = False
    """It is known to be real, and so suspends any exercise."""
    local: Sequence[LocalWarning] = ()
    instruction: str = ""
    """The part of the text that says what to do, if the agency marked one."""
    advisory: Heading | None = None
    fix: Fix | None = None
    quake: Quake | None = None
    calls_off: bool = False
    """It leaves nothing of its series in force."""

    @property
    def details(self) -> OfficialWarning:
        """As its record keeps them."""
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
