"""What the centre keeps: records, their approvals and attachments, and the journal."""

from datetime import datetime
from typing import Any

from sqlalchemy import BigInteger, Index
from sqlmodel import Field

from locales.phrase import Phrase
from storage.columns import Data, Moment
from storage.row import Row


class Record(Row, table=True):
    """Anything with a reference. What only one kind needs is in `details`."""

    __table_args__ = (
        Index("record_by_kind", "kind", "number", unique=True),
        Index("open_by_holder", "open", "holder", "precedence", "filed_at"),
        Index("open_by_author", "open", "author_id", "precedence", "filed_at"),
        Index("open_by_kind", "open", "exercise", "kind", "precedence", "filed_at"),
        Index("open_by_status", "open", "exercise", "status", "precedence", "filed_at"),
        Index("open_by_deadline", "open", "exercise", "kind", "due_at"),
    )

    ref: str = Field(primary_key=True)
    kind: str
    number: int
    section_number: str | None = Field(default=None, index=True)
    """Such as PF-3, where the profile numbers incoming messages by section."""
    status: str
    open: bool = True
    """Somebody still owes something on it."""
    precedence: int
    """0 is the most urgent."""
    text: str
    author_id: int | None = None
    holder: str = ""
    """The party that it is for."""
    parent: str | None = Field(default=None, index=True)
    source: str | None = Field(default=None, index=True)
    """The chat message that its text came from, so that an edit there corrects it."""
    version: int = 1
    incident: str | None = Field(default=None, index=True)
    exercise: bool = False
    due_at: datetime | None = Field(default=None, sa_type=Moment)
    sent_at: datetime = Field(sa_type=Moment)
    filed_at: datetime = Field(sa_type=Moment, index=True)
    details: dict[str, Any] = Field(sa_type=Data)


class Approval(Row, table=True):
    """One version of a record, waiting for a party's decision."""

    ref: str = Field(primary_key=True)
    version: int = Field(primary_key=True)
    decider: str
    approved: bool | None = None
    decided_by: int | None = None
    decided_at: datetime | None = Field(default=None, sa_type=Moment)
    authority: Phrase | None = Field(default=None, sa_type=Data)


class Attachment(Row, table=True):
    id: int = Field(default=None, primary_key=True)
    ref: str = Field(index=True)
    channel: str
    kind: str
    handle: str = ""
    """The channel's own id for the file."""
    name: str = ""
    size: int = Field(default=0, sa_type=BigInteger)
    latitude: float | None = None
    longitude: float | None = None
    copy_state: str = Field(default="wanted", index=True)
    """`wanted`, `stored`, `too-big`, `gone`, or `none` for a location."""
    path: str = ""
    """The path of the local copy, within the attachments folder."""
    read_for: dict[str, Any] | None = Field(default=None, sa_type=Data)
    """Who sent this document, in which chat, and with which command and words, if any."""
    due_at: datetime | None = Field(default=None, sa_type=Moment, index=True)
    """Set until it has been read."""


class SharedFile(Row, table=True):
    """A file of the attachments folder, for the other machines on a shared database."""

    __tablename__ = "shared_file"

    path: str = Field(primary_key=True)
    content: bytes


class Entry(Row, table=True):
    """One line of the journal. Each hash covers the line and the hash before it."""

    __tablename__ = "journal"

    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    at: datetime = Field(sa_type=Moment, index=True)
    sent_at: datetime = Field(sa_type=Moment)
    actor_id: int | None = None
    actor: str
    channel: str
    event: str
    values: dict[str, Any] = Field(sa_type=Data)
    note: str = ""
    ref: str | None = Field(default=None, index=True)
    status: str = ""
    fingerprint: str = ""
    """The record's fingerprint after this event."""
    incident: str | None = Field(default=None, index=True)
    exercise: bool = False
    hash: str


class Keywords(Row, table=True):
    """A record's search words. They are derived, so not hashed. Few columns keep a scan fast."""

    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    """The number of the record's first journal entry."""
    ref: str
    words: str
    """In the form that `eoc.core.search_index` writes."""


class Counter(Row, table=True):
    name: str = Field(primary_key=True)
    value: int = 0


class Fact(Row, table=True):
    """A single value that the centre must remember, such as who holds the Controller's delegation."""

    name: str = Field(primary_key=True)
    value: Any = Field(default=None, sa_type=Data, nullable=True)
