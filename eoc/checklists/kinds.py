"""A card of checklist items as a kind of record."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import TypedDict

from eoc.core.kinds import Details
from locales.phrase import Phrase


class Item(TypedDict):
    """An item as stored in a card's details. A shared item is on each unit's card, and changes on all."""

    units: list[str]
    list: str
    position: int
    title: Phrase
    text: Phrase
    begin_only: bool
    sent_at: datetime
    filed_at: datetime
    due_at: datetime
    chase_every: timedelta
    ticked_by: str
    ticked_at: datetime | None


class ChecklistCard(Details):
    letter, key = "K", "checklist"

    class Status(StrEnum):
        UNFINISHED = "unfinished"
        DONE = "done"
        CLOSED = "closed"
        REPLACED = "replaced"

    items: Sequence[Item]
    gaps: Sequence[int] = ()
    """On a person's card, the numbers of the items that the person no longer has."""
    units: Sequence[str] = ()
    successor: str = ""
    heir: str | None = None
    """The party that keeps the card while its unit has nobody."""
    ended_at: datetime | None = None
