"""Telling the operator when the bot may be missing Telegram messages."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta

from bot.channels.channel import Switchboard
from eoc.core.desk import Desk
from eoc.core.notices import alert_operator
from locales.phrase import Phrase

log = logging.getLogger(__name__)

_TELEGRAM_KEEPS = timedelta(hours=24)
_LAST_POLL = "telegram.polled-at"


class Watch:
    def __init__(self, switchboard: Switchboard) -> None:
        self._switchboard = switchboard
        self._last_done: dict[Callable[[Desk], None], float] = {}

    async def polled(self) -> None:
        await self._at_most_every(timedelta(minutes=1), _note_poll)

    async def met_another_poller(self) -> None:
        await self._at_most_every(timedelta(minutes=30), _report_other_poller)

    async def token_refused(self) -> None:
        """Tell the operator. Otherwise this looks like a network outage, and nobody would act."""
        await self._at_most_every(timedelta(hours=6), _report_revoked_token)

    async def _at_most_every(self, period: timedelta, work: Callable[[Desk], None]) -> None:
        # Uses the wall clock, because a monotonic clock stops while a laptop sleeps.
        if abs(time.time() - self._last_done.get(work, 0)) < period.total_seconds():
            return
        self._last_done[work] = time.time()
        try:
            await self._switchboard.write(work)
        except Exception:
            log.exception("Telegram: the state of polling could not be recorded.")


def _note_poll(desk: Desk) -> None:
    last, oldest_kept = desk.recall(_LAST_POLL), desk.now - _TELEGRAM_KEEPS
    if last and last < oldest_kept:
        log.warning("Telegram: messages sent from %s to %s may have been lost.", last, oldest_kept)
        alert_operator(desk, Phrase("telegram.gap", start=last, end=oldest_kept))
    desk.remember(_LAST_POLL, desk.now)


def _report_revoked_token(desk: Desk) -> None:
    alert_operator(desk, Phrase("machine.token-revoked"))


def _report_other_poller(desk: Desk) -> None:
    log.error("Telegram: conflict: another program is using this bot's token and taking messages. Stop it.")
    alert_operator(desk, Phrase("telegram.conflict"))
