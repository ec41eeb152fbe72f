"""Numbered choices in place of buttons. Numbering continues across texts, so no number is ambiguous."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from eoc.core.desk import Desk
from eoc.core.precedence import Precedence
from storage.tables import Record

HIGHEST = 99
GOOD_FOR = timedelta(hours=24)
_ENDING = ("lower", "withdraw", "discard", "close", "done")


def offer(desk: Desk, chat: str, choices: Sequence[str]) -> list[int]:
    """A number for each button's data. A choice that is offered again keeps its number."""
    kept = desk.recall(_fact(chat), {"last": 0, "offered": {}})
    last, offered = kept["last"], dict(kept["offered"])
    numbers = []
    for data in choices:
        number = next((int(key) for key, (old, _) in offered.items() if old == data), 0)
        if not number:
            number = last = last % HIGHEST + 1
        offered[str(number)] = data, desk.now
        numbers.append(number)
    if choices:
        desk.remember(_fact(chat), {"last": last, "offered": offered})
    return numbers


def picked(desk: Desk, chat: str, text: str, since: datetime | None = None) -> str | None:
    """The data of the choice whose number is the whole text, if it was offered after `since`."""
    data, at = desk.recall(_fact(chat), {"offered": {}})["offered"].get(text.strip(" .)"), (None, desk.now))
    return data if desk.now - at < GOOD_FOR and not (since and at <= since) else None


def words_needed_for(desk: Desk, data: str) -> bool:
    """A number alone cannot lower or end a record: it may be a count of people, or answer an older text."""
    command, _, words = data.removeprefix("/").partition(" ")
    ref, _, level = words.partition(" ")
    if command == "raise" and (record := desk.session.get(Record, ref)):
        return Precedence[level.upper()] > record.precedence
    return command in _ENDING


def _fact(chat: str) -> str:
    return f"choices {chat}"
