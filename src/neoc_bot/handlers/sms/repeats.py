"""Knowing a machine by what it does, whatever its words: it gives the same answer to each text, at once."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from itertools import takewhile
from typing import NamedTuple

from sqlmodel import col, select

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.sms import automatic
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.locales.folding import squash
from neoc_bot.storage.tables import Inbound, SentText

_AT_ONCE = timedelta(minutes=3)
_ONE_EXCHANGE = timedelta(minutes=10)
_REMEMBERED_FOR = timedelta(days=7)
_MOST_REMEMBERED = 20
_CLOCK_OR_DATE = re.compile(r"[0-9]+[:/][0-9:/]+")


class _Heard(NamedTuple):
    words: str
    at: datetime
    is_prompt: bool
    """It is the first to come after a text of ours, and came at once."""
    was_automatic: bool


class Repeats:
    """This phone's latest texts, newest first, starting with the one in hand."""

    def __init__(self, desk: Desk, row: Inbound, own_words: Callable[[str], str]) -> None:
        since = row.received_at - _REMEMBERED_FOR
        theirs = select(Inbound).where(
            Inbound.chat == row.chat, Inbound.id <= row.id, Inbound.received_at > since
        )
        rows = desk.session.exec(theirs.order_by(col(Inbound.id).desc()).limit(_MOST_REMEMBERED)).all()
        ours = select(SentText.at).where(
            SentText.chat == row.chat, SentText.at >= rows[-1].received_at - _AT_ONCE
        )
        texted = sorted(desk.session.exec(ours))
        self._heard: list[_Heard] = []
        for one in reversed(rows):
            prompt = next((at for at in texted if timedelta() <= one.received_at - at <= _AT_ONCE), None)
            if prompt:
                texted.remove(prompt)
            words = squash(_CLOCK_OR_DATE.sub("", own_words(Incoming.model_validate_json(one.payload).text)))
            self._heard.insert(
                0, _Heard(words, one.received_at, bool(prompt), one.error == automatic.SET_ASIDE_AS)
            )

    def in_a_row(self, *, whatever_the_figures: bool = False) -> int:
        """How many of our texts, in the last few minutes, have had this same answer."""

        def wording(heard: _Heard) -> str:
            return re.sub("[0-9]+", "", heard.words) if whatever_the_figures else heard.words

        last = self._heard[0]
        alike = takewhile(lambda one: wording(one) == wording(last) and one.is_prompt, self._heard)
        return sum(last.at - one.at <= _ONE_EXCHANGE for one in alike)

    def is_known_to_be_automatic(self) -> bool:
        """It came again even after its sender was told that it looks automatic."""
        last, *earlier = self._heard
        return last.is_prompt and sum(one.was_automatic and one.words == last.words for one in earlier) > 1
