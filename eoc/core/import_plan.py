"""Every import first makes a plan, which changes nothing, and then applies the whole plan at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

from eoc.core.notices import Notice, Rank
from locales.phrase import Phrase

_MOST_LINES = 20


@dataclass(frozen=True)
class Plan:
    changes: Sequence[Phrase]
    """One line for each change. If empty, there is nothing to apply."""
    notes: Sequence[Phrase]
    totals: Phrase
    apply: Callable[[], None]
    """Must be called in the transaction that made the plan."""


def totals(listed: int, added: int, changed: int) -> Phrase:
    return Phrase("import.totals", added=added, changed=changed, same=listed - added - changed)


def listing(says: Phrase, *lists: Sequence[Phrase], rank: Rank | None = None) -> Notice:
    """A headline, then the first lines of each list."""
    lines: list[Phrase] = []
    for each in lists:
        more = len(each) - _MOST_LINES
        lines += [*each[:_MOST_LINES], *([Phrase("import.more", count=more)] if more > 0 else [])]
    whole = reduce(lambda above, line: Phrase("import.lines", above=above, line=line), lines, says)
    return Notice(whole, rank=rank)
