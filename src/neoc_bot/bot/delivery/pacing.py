"""Staying inside Telegram's flood limits, with slots kept free for what is urgent."""

from collections import defaultdict, deque
from typing import NamedTuple

from neoc_bot.eoc.addresses import channel_of, is_group, whole_chat
from neoc_bot.eoc.notices import Rank


class Limit(NamedTuple):
    seconds: float
    most: dict[Rank, int]
    """Of the window's slots, how many may be in use when each rank, or one before it, takes another."""

    def allows(self, rank: Rank) -> int:
        return next(count for last, count in self.most.items() if rank <= last)


# Each window is a little longer than Telegram's own, as the two clocks do not start together.
GROUP = Limit(60.5, {Rank.FLASH: 20, Rank.URGENT: 19, Rank.ANSWER: 17, Rank.ROUTINE: 16, Rank.STRANGER: 10})
PRIVATE = Limit(5.1, {Rank.URGENT: 5, Rank.ROUTINE: 4, Rank.STRANGER: 3})
CHANNEL = Limit(1.1, {Rank.URGENT: 30, Rank.EDIT: 25, Rank.STRANGER: 3})

# Past this many posts in its window, a group's remaining ordinary slots are spread out, so that
# a burst does not leave it silent for the rest of the minute.
BUSY = 10
BUSY_GAP = 8.0


class Pacer:
    """Sliding windows over the times of past sends, in seconds on any steady clock."""

    def __init__(self) -> None:
        self._sends: defaultdict[str, deque[float]] = defaultdict(deque)

    def spend(self, chat: str, now: float) -> None:
        for key in (whole_chat(chat), channel_of(chat)):
            self._sends[key].append(now)

    def refund(self, chat: str, spent_at: float) -> None:
        for key in (whole_chat(chat), channel_of(chat)):
            if spent_at in self._sends.get(key, ()):
                self._sends[key].remove(spent_at)

    def wait(self, chat: str, rank: Rank, now: float) -> float:
        """Seconds until something of this rank may go to the chat."""
        waits = [0.0]
        for key, limit in ((whole_chat(chat), _limit_of(chat)), (channel_of(chat), CHANNEL)):
            sends, most = self._recent(key, limit, now), limit.allows(rank)
            if len(sends) >= most:
                waits.append(sends[-most] + limit.seconds - now)
            if limit is GROUP and rank > Rank.ANSWER and len(sends) >= BUSY:
                waits.append(sends[-1] + BUSY_GAP - now)
        return max(waits)

    def spare(self, chat: str, rank: Rank, now: float) -> int:
        """How many posts of this rank the chat can take at once."""
        limit = _limit_of(chat)
        most = BUSY if limit is GROUP and rank > Rank.ANSWER else limit.allows(rank)
        return most - len(self._recent(whole_chat(chat), limit, now))

    def _recent(self, key: str, limit: Limit, now: float) -> deque[float]:
        sends = self._sends[key]
        while sends and sends[0] <= now - limit.seconds:
            sends.popleft()
        if not sends:
            del self._sends[key]
        return sends


def _limit_of(chat: str) -> Limit:
    return GROUP if is_group(chat) else PRIVATE
