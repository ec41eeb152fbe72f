"""What is waiting inside the phone. The app sends the highest priority first and, within it, the newest."""

from datetime import timedelta
from typing import NamedTuple

from bot.channels.sms.gateway import Text
from eoc.core.notices import Rank

# It only covers the time in the phone, where a text that waits longer is better worded again.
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
    """Times are seconds on any steady clock."""

    def __init__(self) -> None:
        self._waiting: dict[str, _Waiting] = {}

    def priority_for(self, text: Text, now: float) -> int:
        """Just below its equals that still wait for the same number, so that they arrive in order."""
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
        """Past its `ttl` and not even failed, as when Android is waiting for a tap."""
        return now - self._waiting.setdefault(id, _Waiting(now)).since > _STUCK_AFTER

    def forget(self, id: str) -> None:
        self._waiting.pop(id, None)
