"""When to try a lane again after a send has failed."""

import logging
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from bot.delivery.outbox import Queue
from eoc.core.addresses import channel_of, whole_chat
from eoc.core.notices import Lane

log = logging.getLogger(__name__)

FIRST_RETRY = 0.5
LONGEST_RETRY = {Lane.URGENT: 5.0, Lane.ORDINARY: 30.0, Lane.FILES: 60.0}
_MOST_FAULTS = 3


class _Backoff(NamedTuple):
    until: float
    wait: float


class _Suspicion(NamedTuple):
    faults: int
    delivered_before: int


class Retries:
    """Times are seconds on a monotonic clock."""

    def __init__(self) -> None:
        self._backoffs: dict[tuple[str, str], _Backoff] = {}
        self._suspicions: dict[tuple[str, str], _Suspicion] = {}
        self._told_to_wait: dict[str, float] = {}
        self._delivered: Counter[str] = Counter()

    def wait(self, queue: Queue, now: float) -> float:
        backoff = self._backoffs.get(queue.key)
        return (
            max(backoff.until if backoff else now, self._told_to_wait.get(whole_chat(queue.chat), now)) - now
        )

    def settled(self, queue: Queue, *, delivered: bool) -> None:
        self._backoffs.pop(queue.key, None)
        self._suspicions.pop(queue.key, None)
        self._delivered[channel_of(queue.chat)] += delivered

    def put_off(self, queue: Queue, why: str, retry_after: float | None, now: float) -> None:
        if retry_after is not None:
            self._told_to_wait[whole_chat(queue.chat)] = now + max(retry_after, FIRST_RETRY)
            return
        if not self._backoffs:
            log.warning("Cannot send (%s); will keep trying", why)
        wait = 2 * last.wait if (last := self._backoffs.get(queue.key)) else FIRST_RETRY
        wait = min(wait, LONGEST_RETRY[Lane(queue.lane)])
        self._backoffs[queue.key] = _Backoff(now + wait, wait)

    def is_hopeless(self, queue: Queue) -> bool:
        """Count an unexpected error. True if it repeats while the channel delivers other posts."""
        delivered = self._delivered[channel_of(queue.chat)]
        faults, before = self._suspicions.get(queue.key, _Suspicion(0, delivered))
        self._suspicions[queue.key] = _Suspicion(faults + 1, before)
        return faults + 1 >= _MOST_FAULTS and delivered > before

    def keep_only(self, queues: Iterable[Queue], now: float) -> None:
        """Forget the lanes that were emptied without a send."""
        keys = {queue.key for queue in queues}
        self._backoffs = {key: backoff for key, backoff in self._backoffs.items() if key in keys}
        self._suspicions = {key: suspicion for key, suspicion in self._suspicions.items() if key in keys}
        self._told_to_wait = {chat: until for chat, until in self._told_to_wait.items() if until > now}
