"""Numbered choices in place of buttons. Numbers run on from text to text, so none is ambiguous."""

from collections.abc import Sequence
from datetime import timedelta

from neoc_bot.eoc.desk import Desk

HIGHEST = 99
GOOD_FOR = timedelta(hours=24)


def offer(desk: Desk, chat: str, choices: Sequence[str]) -> list[int]:
    """A number for each button's data. What is offered again keeps its number."""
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


def picked(desk: Desk, chat: str, text: str) -> str | None:
    """The data of the choice whose number is the whole text."""
    data, at = desk.recall(_fact(chat), {"offered": {}})["offered"].get(text.strip(" .)"), (None, desk.now))
    return data if desk.now - at < GOOD_FOR else None


def _fact(chat: str) -> str:
    return f"choices {chat}"
