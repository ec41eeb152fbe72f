"""Sign-ins to the chat page. Their secrets are kept only as hashes."""

from datetime import datetime

from sqlmodel import Field

from storage.columns import Moment
from storage.row import Row


class SignInCode(Row, table=True):
    __tablename__ = "sign_in_code"

    digest: str = Field(primary_key=True)
    person_id: int = Field(foreign_key="person.id")
    vouched_by: int | None = None
    """The manager who was given the code to pass on."""
    expires_at: datetime = Field(sa_type=Moment)


class SignIn(Row, table=True):
    """One browser that acts as one person."""

    __tablename__ = "sign_in"

    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    digest: str = Field(unique=True)
    person_id: int = Field(foreign_key="person.id")
    vouched_by: int | None = None
    device: str
    """The browser's network address when it signed in."""
    began_at: datetime = Field(sa_type=Moment)
    seen_at: datetime = Field(sa_type=Moment)
