"""Staying inside Telegram's flood limits, with slots kept free for what is urgent."""

from collections import defaultdict, deque
from typing import NamedTuple

from eoc.core.addresses import channel_of, is_group, whole_chat
from eoc.core.notices import Rank


class Limit(NamedTuple):
    seconds: float
    most: dict[Rank, int]
    """The most slots that each rank may fill in the window. An unlisted rank uses the next listed one."""

    def allows(self, rank: Rank) -> int:
        return next(count for last, count in self.most.items() if rank <= last)


# Each window is a little longer than Telegram's own, as the two clocks do not start together.
GROUP = Limit(60.5, {Rank.FLASH: 20, Rank.URGENT: 19, Rank.ANSWER: 17, Rank.ROUTINE: 16, Rank.STRANGER: 10})
CHAT = Limit(5.1, {Rank.URGENT: 5, Rank.ROUTINE: 4, Rank.STRANGER: 3})
CHANNEL = Limit(1.1, {Rank.URGENT: 30, Rank.EDIT: 25, Rank.STRANGER: 3})
# The most slots of a group that answers to strangers may use. These do not count towards BUSY.
STRANGERS_IN_A_GROUP = Limit(GROUP.seconds, {Rank.STRANGER: 2})

# Past this many posts in its window, a group's remaining ordinary slots are spread out, so that
# a burst does not leave it silent for the rest of the minute.
BUSY = 10
BUSY_GAP = 8.0


class Pacer:
    """Sliding windows over the times of past sends, in seconds on a monotonic clock."""

    def __init__(self) -> None:
        self._sends: defaultdict[str, deque[float]] = defaultdict(deque)

    def spend(self, chat: str, now: float, rank: Rank = Rank.ROUTINE) -> None:
        for key, limit in _windows(chat, rank):
            self._recent(key, limit, now)
            self._sends[key].append(now)

    def refund(self, chat: str, spent_at: float, rank: Rank) -> None:
        for key, _ in _windows(chat, rank):
            if spent_at in self._sends.get(key, ()):
                self._sends[key].remove(spent_at)

    def wait(self, chat: str, rank: Rank, now: float) -> float:
        """Seconds until something of this rank may go to the chat."""
        waits = [0.0]
        for key, limit in _windows(chat, rank):
            sends, most = self._recent(key, limit, now), limit.allows(rank)
            if len(sends) >= most:
                waits.append(sends[-most] + limit.seconds - now)
            if limit is GROUP and rank > Rank.ANSWER and self.spare(chat, rank, now) <= 0:
                waits.append(sends[-1] + BUSY_GAP - now)
        return max(waits)

    def spare(self, chat: str, rank: Rank, now: float) -> int:
        """How many more posts of this rank the chat can take before posts should be bundled."""
        if not is_group(chat):
            return CHAT.allows(rank) - len(self._recent(chat, CHAT, now))
        used = len(self._recent(_minute_of(chat), GROUP, now))
        if rank > Rank.ANSWER:
            return BUSY - used + len(self._recent(_strangers_in(chat), STRANGERS_IN_A_GROUP, now))
        at_once = CHAT.allows(rank) - len(self._recent(whole_chat(chat), CHAT, now))
        return min(GROUP.allows(rank) - used, at_once)

    def _recent(self, key: str, limit: Limit, now: float) -> deque[float]:
        sends = self._sends[key]
        while sends and sends[0] <= now - limit.seconds:
            sends.popleft()
        if not sends:
            del self._sends[key]
        return sends


def _windows(chat: str, rank: Rank) -> list[tuple[str, Limit]]:
    windows = [(whole_chat(chat), CHAT), (channel_of(chat), CHANNEL)]
    if is_group(chat):
        windows.append((_minute_of(chat), GROUP))
    if is_group(chat) and rank is Rank.STRANGER:
        windows.append((_strangers_in(chat), STRANGERS_IN_A_GROUP))
    return windows


def _minute_of(chat: str) -> str:
    return f"{whole_chat(chat)} minute"


def _strangers_in(chat: str) -> str:
    return f"{whole_chat(chat)} strangers"
