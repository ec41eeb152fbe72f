"""Who is meant to work when, and who did."""

from datetime import datetime

from sqlmodel import Field

from storage.columns import Moment
from storage.row import Row


class Duty(Row, table=True):
    """One person's place on one shift of the roster."""

    id: int = Field(default=None, primary_key=True)
    person_id: int
    unit: str
    starts_at: datetime = Field(sa_type=Moment)
    ends_at: datetime = Field(sa_type=Moment, index=True)
    """Includes the overlap with the next shift."""
    incident: str | None = None
    exercise: bool = False


class Shift(Row, table=True):
    """One person's time from signing in to signing out."""

    id: int = Field(default=None, primary_key=True)
    person_id: int = Field(index=True)
    unit: str
    starts_at: datetime = Field(sa_type=Moment)
    ends_at: datetime = Field(sa_type=Moment)
    """The planned end while the shift runs, then the actual end."""
    status: str = Field(default="on-shift", index=True)
    """Then `signed-out`, `handed-over`, `stood-down` or `not-signed-out`."""
    incident: str | None = None
    exercise: bool = False
