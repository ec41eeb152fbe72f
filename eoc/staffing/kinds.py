"""The kinds of record used in staffing."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from eoc.core import directory
from eoc.core.kinds import Details
from locales.phrase import Phrase


class Callout(Details):
    letter, key = "C", "callout"

    class Status(StrEnum):
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"
        CALLING = "calling"
        CLOSED = "closed"

    asked: Sequence[int]
    answers: Mapping[str, Sequence[Any]]
    """By each person's id."""
    empty: Sequence[Phrase | str]
    """The names of the units and roles that had nobody to ask."""


class Handover(Details):
    letter, key = "H", "handover"

    class Status(StrEnum):
        FILED = "filed"
        ACKNOWLEDGED = "acknowledged"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    unit: str
    brief: Mapping[str, Any]
    shift: int | None = None
    comments: str = ""
    moved: Sequence[str] = ()
    """The records that passed to the incoming person."""

    def searched_words(self) -> Sequence[object]:
        return (self.comments,)


class Deployment(Details):
    letter, key = "D", "deployment"

    class Status(StrEnum):
        DEPLOYED = directory.DEPLOYED
        BACK = "back"
        WITHDRAWN = "withdrawn"

    interval: timedelta
    heard_at: datetime | None = None
