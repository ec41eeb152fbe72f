"""The alerts from feeds that were passed on to nobody, so that a person can check the bot's judgement."""

from datetime import datetime
from typing import NamedTuple

from eoc.core.desk import Desk
from eoc.warnings.cap.message import Message
from locales.phrase import Phrase

MOST_KEPT = 200
_FACT = "dropped alerts"
_LONGEST = 120


class Dropped(NamedTuple):
    at: datetime
    sender: str
    identifier: str
    title: str
    why: Phrase


def note(desk: Desk, message: Message, why: Phrase) -> None:
    title = next((info.headline or info.event for info in message.infos), message.note)
    kept = [
        one
        for one in newest_first(desk)
        if one[1:3] != (message.sender[:_LONGEST], message.identifier[:_LONGEST])
    ]
    one = Dropped(desk.now, message.sender[:_LONGEST], message.identifier[:_LONGEST], title[:_LONGEST], why)
    desk.remember(_FACT, [list(each) for each in (one, *kept)][:MOST_KEPT])


def newest_first(desk: Desk) -> list[Dropped]:
    return [Dropped(*stored) for stored in desk.recall(_FACT, [])]
