"""Recognising an automatic sender by its behaviour: it answers every text, always with the same words."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlmodel import col, select

from eoc.chats import sms_receipts
from eoc.core.desk import Desk
from eoc.registry import sms_automatic
from handlers.incoming import Incoming
from locales.folding import squash
from storage.tables import Inbound, SentText

AT_ONCE = timedelta(seconds=90)
SOON = timedelta(minutes=10)
_REMEMBERED_FOR = timedelta(days=7)
_MOST_REMEMBERED = 20
_CLOCK_OR_DATE = re.compile(r"[0-9]+[:/][0-9:/]+")


class _Heard(NamedTuple):
    words: str
    at: datetime
    was_automatic: bool


class Repeats:
    """A phone's latest texts, ending with the current one, and the times when the bot texted that phone."""

    def __init__(self, desk: Desk, row: Inbound, own_words: Callable[[str], str]) -> None:
        since = row.received_at - _REMEMBERED_FOR
        theirs = select(Inbound).where(
            Inbound.chat == row.chat, Inbound.id <= row.id, Inbound.received_at > since
        )
        rows = desk.session.exec(theirs.order_by(col(Inbound.id).desc()).limit(_MOST_REMEMBERED)).all()
        self._heard = [
            _Heard(
                squash(_CLOCK_OR_DATE.sub("", own_words(Incoming.model_validate_json(one.payload).text))),
                one.received_at,
                one.error == sms_automatic.SET_ASIDE_AS,
            )
            for one in reversed(rows)
        ]
        ours = select(SentText.at).where(
            SentText.at >= self._heard[0].at - SOON,
            SentText.chat == row.chat,
            col(SentText.outcome).not_in(sms_receipts.FAILURES),
        )
        self._texted = sorted(desk.session.exec(ours))

    def times(self, within: timedelta, *, whatever_the_figures: bool = False) -> int:
        """How often these words came since the phone last ignored a text, or sent one without being asked."""
        run = [re.sub("[0-9]+", "", words) if whatever_the_figures else words for words in self._run(within)]
        return run.count(run[-1]) if run else 0

    def in_a_row(self) -> int:
        run = self._run(SOON)[::-1]
        return next((count for count, words in enumerate(run) if words != run[0]), len(run))

    def is_known_to_be_automatic(self) -> bool:
        """The same words came again after the sender was told that they look automatic."""
        *earlier, last = self._heard
        times = sum(one.was_automatic and one.words == last.words for one in earlier)
        return times > 1 and bool(self._run(SOON))

    def _run(self, within: timedelta) -> list[str]:
        """The latest unbroken run of answers. Each text answers the bot's oldest unanswered text."""
        unanswered, run = self._texted, list[str]()
        for heard in self._heard:
            recent = [at for at in unanswered if heard.at - at <= within]
            is_an_answer = bool(recent) and recent[0] <= heard.at
            run = [*(run if len(recent) == len(unanswered) else ()), heard.words] if is_an_answer else []
            unanswered = recent[1:] if is_an_answer else recent
        return run
