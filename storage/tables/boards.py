"""The situation picture: what has been reported of each thing, and where things are."""

from datetime import datetime
from typing import Any

from sqlalchemy import Index
from sqlmodel import Field

from storage.columns import Data, Moment
from storage.row import Row


class Figure(Row, table=True):
    """One value of one field on a board, as one report gave it. Older ones are kept."""

    __table_args__ = (Index("figure_by_board", "board", "incident"),)

    id: int = Field(default=None, primary_key=True)
    board: str
    subject: str
    """A place's key, or the folded name of the thing."""
    name: str
    field: str
    value: Any = Field(default=None, sa_type=Data, nullable=True)
    """None says that it is not known."""
    ref: str = Field(index=True)
    author_id: int | None = None
    incident: str | None = None
    exercise: bool = False
    sent_at: datetime = Field(sa_type=Moment)


class LocalPlace(Row, table=True):
    """A place that the centre has added, or its correction of one that came with the profile."""

    __tablename__ = "place"

    key: str = Field(primary_key=True)
    name: str
    also: list[str] = Field(sa_type=Data)
    within: str = ""
    latitude: float | None = None
    longitude: float | None = None
    same_as: str = ""
    """If this name turned out to be a spelling of another place, that place's key."""
