"""How often something may be tried."""

from collections import Counter, deque
from datetime import datetime, timedelta


class Allowance:
    """A limit on tries within a period, for each asker and for all askers together."""

    def __init__(self, within: timedelta, each: int, overall: int | None = None) -> None:
        self.within, self.each, self._overall = within, each, overall
        self._tries: deque[tuple[str, datetime]] = deque()

    def take(self, asker: str, now: datetime) -> bool:
        """Call this before the try, so that parallel tries cannot exceed the limit."""
        while self._tries and self._tries[0][1] <= now - self.within:
            self._tries.popleft()
        if len(self._tries) == self._overall or Counter(who for who, _ in self._tries)[asker] >= self.each:
            return False
        self._tries.append((asker, now))
        return True

    def give_back(self, asker: str, taken_at: datetime) -> None:
        if (asker, taken_at) in self._tries:
            self._tries.remove((asker, taken_at))
