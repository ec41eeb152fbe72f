"""The kinds of record used in planning."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum

from eoc.core.drafts import Draft
from eoc.core.kinds import NOTHING, Details


class ActionPlan(Draft):
    letter, key = "P", "plan"

    class Status(StrEnum):
        DRAFT = "draft"
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"

    tasks: Mapping[str, str] = NOTHING
    """The reference of each tasking's task, by the tasking's label."""


class Meeting(Details):
    letter, key = "G", "meeting"
    holder_hears_notes = False

    class Status(StrEnum):
        IN_SESSION = "in-session"
        CLOSED = "closed"

    start: datetime
    present: Sequence[int]
