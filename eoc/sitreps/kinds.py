"""The situation report as a kind of record."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Any

from eoc.core.drafts import Draft
from eoc.core.kinds import NOTHING


class SitRep(Draft):
    letter, key = "S", "sitrep"

    class Status(StrEnum):
        DRAFT = "draft"
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"
        RELEASED = "released"

    awaited: Sequence[str] = ()
    """The units that have not yet given their input."""
    facts: Mapping[str, Any] = NOTHING
    """The facts that the bot gathered when the SitRep was submitted."""
    signed: Mapping[str, Any] = NOTHING
    seal: str = ""
    """The head of the journal when the SitRep was released."""
