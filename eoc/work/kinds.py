"""The kinds of record of the daily work."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from typing import Any

from eoc.core.kinds import NOTHING, Details
from locales.phrase import Phrase
from storage.tables import Record


class Work(Details):
    is_copied_to_own_lead = True

    sender: Phrase | str = ""
    """Who it is from, if somebody else wrote it down."""
    contact: str = ""
    action: str = ""
    task: str = ""
    """The newest task made from it."""

    def searched_words(self) -> Sequence[object]:
        return self.sender, self.contact, self.action


class Message(Work):
    """Incoming and outgoing messages share one log, and so one letter."""

    letter, key = "M", "message"

    outgoing: bool = False
    medium: str = ""
    received_at: datetime | None = None


class Report(Message):
    has_section_number = True

    class Status(StrEnum):
        UNCONFIRMED = "unconfirmed"
        FILED = "filed"
        ACKNOWLEDGED = "acknowledged"
        CLOSED = "closed"
        DISCARDED = "discarded"
        HANDED_ON = "handed-on"

    held: bool = False
    """The report is from an unknown number, and nobody has filed it yet."""
    filed_by: str = ""
    suggested: str | None = None
    """The party that the sender named, if the report went to a different party."""

    @classmethod
    def includes(cls, record: Record) -> bool:
        return record.kind == cls.letter and not cls.of(record).outgoing


class Outgoing(Message):
    class Status(StrEnum):
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"
        SENT = "sent"
        HANDED_ON = "handed-on"

    recipient: str = ""
    went_at: datetime | None = None

    @classmethod
    def includes(cls, record: Record) -> bool:
        return record.kind == cls.letter and cls.of(record).outgoing

    def searched_words(self) -> Sequence[object]:
        return *super().searched_words(), self.recipient.partition("outside:")[2]


class Tasking(Work):
    """The boxes of appendix 8, which is the form of both a request and a task."""

    agency: str = ""
    location: str = ""
    under: str = ""
    commence_at: datetime | None = None
    timeframe: datetime | None = None

    def searched_words(self) -> Sequence[object]:
        return *super().searched_words(), self.agency, self.location


class Task(Tasking):
    letter, key = "T", "task"
    is_copied_to_own_lead = False

    class Status(StrEnum):
        ASSIGNED = "assigned"
        ACKNOWLEDGED = "acknowledged"
        IN_PROGRESS = "in-progress"
        BLOCKED = "blocked"
        DONE = "done"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"
        HANDED_ON = "handed-on"

    given_from: str | None = None
    handed_down_by: str = ""
    order: str = ""
    """The key of the standing order that gave it."""
    priority: str = ""
    """The action plan's priority that it serves."""
    updated_at: datetime | None = None
    """The time of an update that the holder has not yet acknowledged."""


class Request(Tasking):
    letter, key = "R", "request"

    class Status(StrEnum):
        PENDING = "pending"
        APPROVED = "approved"
        REJECTED = "rejected"
        WITHDRAWN = "withdrawn"
        DONE = "done"
        HANDED_ON = "handed-on"

    request_kind: str = ""
    allocation: str | None = None
    """The party that is to meet it."""
    offers: Sequence[str] = ()
    errand: Mapping[str, Any] = NOTHING
    """The command that its author asks the decider to give."""


class Offer(Work):
    letter, key = "A", "offer"

    class Status(StrEnum):
        OFFERED = "offered"
        ACCEPTED = "accepted"
        RECEIVED = "received"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"
        HANDED_ON = "handed-on"

    value: int | None = None
    """In cents."""
    requests: Sequence[str] = ()
    arrived_at: datetime | None = None


class LogEntry(Details):
    letter, key = "L", "log"
    holder_hears_notes = False

    class Status(StrEnum):
        LOGGED = "logged"
        DECISION = "decision"
        LESSON = "lesson"
