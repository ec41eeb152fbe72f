"""The progress of reading one feed. It is stored in the database, so a restart keeps it."""

import hashlib
from dataclasses import dataclass, field
from datetime import datetime

DOWN_AFTER_POLLS = 3


def fact_of(address: str) -> str:
    """The name under which a feed's progress is stored. Hashed, because the address may hold a secret."""
    return "feed " + hashlib.sha256(address.encode()).hexdigest()[:32]


@dataclass
class Progress:
    history: list[str] | None = None
    """The entries that were in the feed when it was first read. None until then."""
    missed_since: datetime | None = None
    """If the feed was down at first: alerts sent after this time are news, not history."""
    taken: list[str] = field(default_factory=list)
    failures: dict[str, int] = field(default_factory=dict)
    """For each entry that is still to be taken, how often it has failed."""
    conditions: dict[str, str] = field(default_factory=dict)
    polls_failed: int = 0

    @property
    def is_down(self) -> bool:
        return self.polls_failed >= DOWN_AFTER_POLLS

    def now_lists(self, keys: list[str]) -> None:
        listed = set(keys)
        self.history = [key for key in (keys if self.history is None else self.history) if key in listed]
        self.taken = [key for key in self.taken if key in listed]
        self.failures = {key: self.failures.get(key, 0) for key in listed.difference(self.taken)}

    def due(self, keys: list[str]) -> list[str]:
        """The entries still to be taken: fewest failures first, then news before history."""
        history = set(self.history or ())
        waiting = (key for key in keys if key in self.failures)
        return sorted(waiting, key=lambda key: (self.failures[key], key in history))

    def is_history(self, key: str, sent: datetime | None) -> bool:
        missed = self.missed_since and sent and sent > self.missed_since
        return key in (self.history or ()) and not missed

    def took(self, key: str) -> None:
        del self.failures[key]
        self.taken.append(key)
