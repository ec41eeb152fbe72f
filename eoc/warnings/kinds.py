"""An official warning as a kind of record."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from typing import Any

from eoc.core.kinds import NOTHING, Details
from locales.phrase import Phrase


class OfficialWarning(Details):
    """An all-clear is also a record of this kind. Only an all-clear needs approval."""

    letter, key = "W", "warning"
    words_are_final = True

    class Status(StrEnum):
        UNCONFIRMED = "unconfirmed"
        IN_FORCE = "in-force"
        REPLACED = "replaced"
        CANCELLED = "cancelled"
        DISCARDED = "discarded"
        EXPIRED = "expired"
        ALL_CLEAR = "all-clear"
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"

    # Copied from the `Bulletin`.
    hazard: str = ""
    level: str = ""
    areas: str = ""
    issuer: str = ""
    instruction: str = ""
    advisory: Sequence[Any] | None = None
    fix: Sequence[Any] | None = None
    facts: Sequence[tuple[Phrase, object]] = ()
    local: Sequence[Sequence[Any]] | None = None
    calls_off: bool = False
    quake: float | None = None
    issued: float | None = None
    forecast: str = ""
    actual: bool = False
    all_clear: bool = False
    # Its place in its series.
    replaces: Sequence[str] = ()
    replaced_by: str = ""
    follows: str = ""
    changes: Sequence[Sequence[Any]] | None = None
    """None if the warning cannot be compared with the warning before it."""
    track: Sequence[Sequence[Any]] = ()
    # Relaying.
    why: Phrase | None = None
    """Why a person is asked about it."""
    came_with: str = ""
    relayer: str = ""
    agencies: Sequence[str] = ()
    told: Sequence[str] | None = None
    awaited: Sequence[str] = ()
    acknowledged: Mapping[str, datetime] = NOTHING
    up_to_date: Sequence[str] = ()
    suggested: str = ""
    """The mode of activation that it has already suggested."""
    owes_notice: bool = False
    notice: str = ""
    no_notice: str = ""
    """Why the public will get no notice."""
