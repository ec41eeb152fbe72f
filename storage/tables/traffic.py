"""Everything said to the bot, and everything that it says."""

from datetime import datetime
from typing import Any

from sqlalchemy import Index
from sqlmodel import Field

from locales.phrase import Phrase
from storage.columns import Data, Moment
from storage.row import Row


class Inbound(Row, table=True):
    __tablename__ = "inbox"
    __table_args__ = (
        Index("inbox_queue", "state", "rank", "id"),
        Index("inbox_by_message", "chat", "message_id"),
    )

    id: int = Field(default=None, primary_key=True)
    key: str = Field(unique=True)
    sender: str
    chat: str
    message_id: str
    album: str | None = Field(default=None, index=True)
    payload: str
    rank: int
    """Lower is handled sooner."""
    excess: int = 0
    """How far past its sender's rate limit it came."""
    state: str = "waiting"
    """`waiting`, `done` or `set-aside`."""
    error: str = ""
    ref: str | None = None
    """The record that it made or acted on."""
    received_at: datetime = Field(sa_type=Moment)


class Outbound(Row, table=True):
    """One notice for one chat. It is worded when it is sent."""

    __tablename__ = "outbox"
    __table_args__ = (Index("outbox_queue", "state", "chat", "lane", "rank", "id"),)

    id: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    chat: str
    party: str = ""
    """Whom it was addressed to; empty for an answer in the chat that asked."""
    lane: str
    rank: int
    """Lower is sent sooner."""
    view: str
    says: Phrase = Field(sa_type=Data)
    quote: str = ""
    extras: dict[str, Any] | None = Field(default=None, sa_type=Data)
    """The notice's rows and buttons, and whom it asks."""
    ref: str | None = Field(default=None, index=True)
    subject: str = ""
    """Of the notices waiting for a chat on one subject, only the newest is sent."""
    exercise: bool = False
    message_id: str = ""
    """The message that it answers or, for the view `edit`, replaces."""
    remainder: list[dict[str, Any]] | None = Field(default=None, sa_type=Data)
    """The parts of a long post that have yet to go."""
    state: str = "waiting"
    """`waiting`, `sent`, `dropped`, `failed`, or `summarised` after an outage."""
    error: str = ""
    created_at: datetime = Field(sa_type=Moment)
    due_at: datetime | None = Field(default=None, sa_type=Moment, index=True)
    """When to send it by SMS as well, if it is still waiting; of a failed text, when to send it again."""
    expires_at: datetime | None = Field(default=None, sa_type=Moment)
    sent_at: datetime | None = Field(default=None, sa_type=Moment, index=True)


class Posted(Row, table=True):
    """A message of the bot's, so that a reply to it is understood and a card can be kept current."""

    chat: str = Field(primary_key=True)
    message_id: str = Field(primary_key=True)
    refs: list[str] = Field(sa_type=Data)
    version: int = 0
    card_of: str | None = Field(default=None, index=True)
    asks: int | None = None
    """If the message is a question in a form, the person who is filling in the form."""


class SentText(Row, table=True):
    """One SMS handed to the gateway: what it cost, and what became of it."""

    __tablename__ = "sent_text"

    id: str = Field(primary_key=True)
    chat: str
    row_ids: list[int] = Field(sa_type=Data)
    """The notices that it carries."""
    rank: int
    segments: int
    accepted: bool = False
    """The gateway has said that it took it."""
    outcome: str = ""
    """The latest delivery status: a value of `eoc.chats.sms_receipts.Outcome`."""
    at: datetime = Field(sa_type=Moment, index=True)


class WebLine(Row, table=True):
    """One message in a chat of the web channel, which has no other service to keep its history."""

    __tablename__ = "web_line"

    id: int = Field(default=None, primary_key=True)
    chat: str = Field(index=True)
    revision: int = Field(index=True)
    """Rises across all lines whenever one is added or edited, so that a page can ask what is new."""
    sender: str
    """An account's address; empty for the bot."""
    key: str | None = Field(default=None, unique=True)
    """For a person's line, the same key as in the inbox, so that sending it again adds nothing."""
    text: str
    body: dict[str, Any] = Field(sa_type=Data)
    """How the page shows it: its lines, buttons and file, and what it replies to."""
    at: datetime = Field(sa_type=Moment)
