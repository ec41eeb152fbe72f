"""A public notice as a kind of record."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Any

from eoc.core.kinds import NOTHING, Details


class PublicNotice(Details):
    letter, key = "N", "public_notice"

    class Status(StrEnum):
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"
        REPLACED = "replaced"

    words: Mapping[str, str] = NOTHING
    """By language."""
    areas: str = ""
    replaces: str = ""
    newer: str = ""
    issues: Sequence[Sequence[Any]] = ()
    """An `Issue` for each time that the notice, or its withdrawal, was published."""
