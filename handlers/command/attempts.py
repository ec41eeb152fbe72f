"""Trying one part of what a person said, so that its refusal does not undo the other parts."""

from collections.abc import Callable

from eoc.core import journal, notices
from eoc.core.desk import Desk
from locales.phrase import Phrase, Refusal


def refusal_of(desk: Desk, act: Callable[[], object]) -> Phrase | None:
    """Run `act` and return the reason if it is refused. If it changed anything, raise so that is undone."""
    before = journal.head(desk)
    try:
        act()
    except Refusal as refusal:
        if journal.head(desk) != before:
            raise
        return refusal.reason
    return None


def attempt(desk: Desk, act: Callable[[], object]) -> None:
    if reason := refusal_of(desk, act):
        notices.answer(desk, reason)
