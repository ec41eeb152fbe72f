"""Who is in the centre, and where they are reached."""

from datetime import datetime

from sqlmodel import Field

from storage.columns import Moment
from storage.row import Row


class Person(Row, table=True):
    """Never deleted, because the logs name them. Someone removed has no appointments."""

    id: int = Field(default=None, primary_key=True)
    name: str
    phone: str = ""
    language: str = ""


class Appointment(Row, table=True):
    person_id: int = Field(foreign_key="person.id", primary_key=True)
    role: str = Field(primary_key=True)
    unit: str = Field(primary_key=True)


class Account(Row, table=True):
    """A person on one channel. Its address, such as `telegram:101`, is also their private chat."""

    address: str = Field(primary_key=True)
    person_id: int = Field(foreign_key="person.id")
    reachable: bool = True


class Group(Row, table=True):
    """A linked group chat, such as `telegram:-100`, or one topic of it, `telegram:-100/7`."""

    __tablename__ = "linked_group"

    address: str = Field(primary_key=True)
    audience: str
    title: str = ""
    language: str = ""
    reachable: bool = True


class Invitation(Row, table=True):
    code: str = Field(primary_key=True)
    """The hash of the code."""
    role: str
    unit: str
    name: str = ""
    person_id: int | None = None
    """Set when it is for someone already enrolled, who has no account yet or has lost their phone."""
    invited_by: int | None = None
    expires_at: datetime = Field(sa_type=Moment)
    used_at: datetime | None = Field(default=None, sa_type=Moment)
