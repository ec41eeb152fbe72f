"""Trying one part of what a person said, so that its refusal does not undo the other parts."""

from collections.abc import Callable

from neoc_bot.eoc import journal, notices
from neoc_bot.eoc.desk import Desk
from neoc_bot.locales.phrase import Phrase, Refusal


def refusal_of(desk: Desk, act: Callable[[], object]) -> Phrase | None:
    """Act, and return why not if it is refused. One that had already changed something is still undone."""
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
