"""The texts waiting in the phone. The app sends the highest priority first, and among equals the newest."""

from datetime import timedelta
from typing import NamedTuple

from bot.channels.sms.gateway import Text
from eoc.core.notices import Rank

# Limits only the wait in the phone. After a longer wait, it is better to word the text again.
_LONGEST_WAIT = timedelta(minutes=10)
_STUCK_AFTER = (_LONGEST_WAIT + timedelta(minutes=1)).total_seconds()
# From 100 up, the app skips its own delays and limits.
_PRIORITIES = {Rank.FLASH: range(114, 128), Rank.URGENT: range(100, 114), Rank.ANSWER: range(60, 100)}
_LOWEST_PRIORITIES = range(60)


class _Waiting(NamedTuple):
    since: float
    number: str = ""
    priority: int = -1


def ttl_of(text: Text) -> int:
    return max(round(min(text.good_for, _LONGEST_WAIT).total_seconds()), 60)


class PhoneQueue:
    """Times are seconds on a monotonic clock."""

    def __init__(self) -> None:
        self._waiting: dict[str, _Waiting] = {}

    def priority_for(self, text: Text, now: float) -> int:
        """Just below waiting texts with the same number and rank, so that the texts arrive in order."""
        band = _PRIORITIES.get(text.rank, _LOWEST_PRIORITIES)
        ahead = (
            one.priority
            for id, one in self._waiting.items()
            if id != text.id and one.number == text.number and one.priority in band
        )
        priority = max(min(ahead, default=band.stop) - 1, band.start)
        self._waiting[text.id] = _Waiting(now, text.number, priority)
        return priority

    def is_stuck(self, id: str, now: float) -> bool:
        """The text is past its `ttl` but has not failed. This happens when Android waits for a tap."""
        return now - self._waiting.setdefault(id, _Waiting(now)).since > _STUCK_AFTER

    def forget(self, id: str) -> None:
        self._waiting.pop(id, None)
