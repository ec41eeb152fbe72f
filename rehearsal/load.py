"""How much each role is sent while on shift."""

from bisect import bisect_right
from collections import Counter, defaultdict
from typing import NamedTuple

from rehearsal.clock import HOUR, MINUTE
from rehearsal.promises import Evidence

MOST_INTERRUPTIONS = 12
"""An hour, not urgent, for a function manager on an ordinary shift."""

_STILL_LOOKING = 5


class Load(NamedTuple):
    """Each is for one person and one hour."""

    urgent: float
    not_urgent: float
    answers: float
    """To what they had just said, while they were still looking."""
    silent: float
    edits: float


def loads(outcome, key, ordinary):
    """The mean for each `key(player)` that is not `None`, over the ordinary hours or else over the others."""
    plan, kind_of = outcome.plan, _Sorter(outcome)

    def counts(player, hour):
        on_shift = player.team in (None, plan.shift_at(hour))
        return on_shift and hour < plan.hours and plan.is_ordinary(hour) == ordinary

    readers, hours, totals = defaultdict(list), Counter(), defaultdict(Counter)
    for player in filter(key, outcome.cast):
        hours[key(player)] += sum(counts(player, minute / 60) for minute in range(int(plan.hours * 60))) / 60
        for chat in player.chats:
            readers[chat].append(player)
    for seen in outcome.seen:
        for player in readers[seen.chat]:
            if counts(player, seen.at / HOUR):
                totals[key(player)][kind_of(seen, player)] += 1
    return {name: Load(*(totals[name][kind] / n for kind in Load._fields)) for name, n in hours.items() if n}


class _Sorter:
    def __init__(self, outcome):
        evidence = Evidence(outcome)
        self._urgent = {ref for line in evidence.urgent for ref in evidence.refs[line.about]}
        self._spoke = defaultdict(list)
        for line in outcome.said:
            self._spoke[line.who, line.chat].append(line.at)

    def __call__(self, seen, player):
        if seen.edit or seen.silent:
            return "edits" if seen.edit else "silent"
        times = self._spoke[player.name, seen.chat]
        earlier = bisect_right(times, seen.at)
        if earlier and seen.at - times[earlier - 1] <= (
            MINUTE if seen.chat == player.mobile else _STILL_LOOKING
        ):
            return "answers"
        return "urgent" if seen.refs & self._urgent else "not_urgent"
