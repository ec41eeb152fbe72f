"""Chases, schedules and open forms. A due time is committed with the change that caused it."""

from datetime import datetime
from typing import Any

from sqlmodel import Field

from storage.columns import Data, Moment
from storage.row import Row


class Chase(Row, table=True):
    """Somebody owes something on a record."""

    ref: str = Field(primary_key=True)
    owed: str = Field(primary_key=True)
    ladder: list[str] = Field(sa_type=Data)
    """The party that owes it, then each party that it climbs to."""
    step: int = -1
    """The highest rung reminded so far."""
    climbed_to: str | None = Field(default=None, index=True)
    """The party on that rung, once it is above the first."""
    period: float
    """Seconds between reminders."""
    due_at: datetime = Field(sa_type=Moment, index=True)


class Schedule(Row, table=True):
    job: str = Field(primary_key=True)
    subject: str = Field(default="", primary_key=True)
    rhythm: dict[str, Any] = Field(sa_type=Data)
    lead: float = 0
    """Seconds before each occasion that the job runs."""
    due_at: datetime = Field(sa_type=Moment, index=True)


class Dialogue(Row, table=True):
    """A form that one person is filling in, in one chat."""

    chat: str = Field(primary_key=True)
    person_id: int = Field(primary_key=True)
    number: int
    """Changes with each question, so that a button of an earlier one cannot answer this one."""
    command: str
    answers: dict[str, Any] = Field(sa_type=Data)
    files: list[dict[str, Any]] = Field(sa_type=Data)
    asking: str
    """The field being asked for; empty at the review."""
    guided: bool
    """True for the whole form; false when only what a one-line command lacked is asked."""
    source: str = ""
    """The chat message that gave its description."""
    sent_at: datetime = Field(sa_type=Moment)
    due_at: datetime = Field(sa_type=Moment)
