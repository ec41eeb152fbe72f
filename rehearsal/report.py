"""The rehearsal's findings, as Markdown."""

from collections import Counter
from statistics import median

from formats import gsm
from rehearsal.clock import HOUR
from rehearsal.load import MOST_INTERRUPTIONS, loads
from rehearsal.promises import Evidence, judge

MOST_GROWTH = 0.05
"""Of the live allocations, over the run that follows the last kill."""

_MOST_BREACHES_SHOWN = 8
_COLUMNS = ("Urgent", "Not urgent", "Answers", "Silent", "Edits")


def report(outcome):
    """The text, and whether the run passed. Interruptions rest on guessed traffic, and fail nothing."""
    sections = [section(outcome) for section in (_size, _promises, _interruptions, _memory)]
    return "\n\n".join(text for text, _ in sections), all(passed for _, passed in sections)


def _size(outcome):
    channels = Counter(line.chat.partition(":")[0] for line in outcome.said)
    edits = sum(seen.edit for seen in outcome.seen)
    segments = Counter()
    for seen in outcome.seen:
        segments[seen.at // HOUR] += gsm.segments(seen.text) if seen.chat.startswith("sms:") else 0
    text = (
        f"{len(outcome.cast)} people sent {len(outcome.said):,} messages in {outcome.plan.hours} hours "
        f"({_listed(channels)}).\nThe bot sent {len(outcome.seen) - edits:,} and made {edits:,} edits.\n"
        f"It was killed {outcome.kills.total()} times ({_listed(outcome.kills)}).\n"
        f"Its busiest hour by SMS took {max(segments.values(), default=0):,} segments.\n"
        f"It logged {len(outcome.errors)} errors."
    )
    return "\n".join((text, *outcome.errors[:1])), not outcome.errors


def _promises(outcome):
    verdicts, evidence = judge(outcome), Evidence(outcome)
    rows = [(v.promise, v.cases, len(v.breaches), "kept" if v.kept else "**not kept**") for v in verdicts]
    parts = [_table(("Promise", "Cases", "Breaches", ""), rows)]
    if waits := [alerts[0].at - line.at for line in evidence.urgent if (alerts := evidence.alerts(line))]:
        parts.append(
            f"Urgent matters were first seen in {median(waits):.0f} s (median), {max(waits):.0f} s at worst."
        )
    if breaches := [f"- {each}" for v in verdicts for each in v.breaches[:_MOST_BREACHES_SHOWN]]:
        parts.append("\n".join(breaches))
    return "\n\n".join(parts), all(verdict.kept for verdict in verdicts)


def _interruptions(outcome):
    usual, stormy = (loads(outcome, lambda player: player.title, ordinary) for ordinary in (True, False))
    rows = [(role, *(f"{n:.1f}" for n in (*load, *stormy[role][:2]))) for role, load in usual.items()]
    headings = ("Messages an hour on shift", *_COLUMNS, "Storm: urgent", "Storm: not urgent")
    managers = loads(outcome, lambda player: player.title == "function manager" and player.unit, True)
    met = all(load.not_urgent <= MOST_INTERRUPTIONS for load in managers.values())
    each = ", ".join(f"{unit} {load.not_urgent:.1f}" for unit, load in managers.items())
    verdict = f"Function managers' interruptions that are not urgent, in an ordinary hour: {each}.\n"
    return f"{_table(headings, rows)}\n\n{verdict}Target of {MOST_INTERRUPTIONS}: {_met(met)}.", True


def _memory(outcome):
    unbroken = [sample for sample in outcome.memory if sample[0] > outcome.plan.kills_until]
    if len(unbroken) < 2:
        return "Too short to judge memory.", True
    shown = [sample for sample in outcome.memory if sample[0] == 1 or sample[0] % 6 == 0]
    rows = [(hour, f"{megabytes:.0f}", f"{blocks:,}") for hour, megabytes, blocks in shown]
    growth = unbroken[-1][2] / unbroken[0][2] - 1
    verdict = (
        f"From hour {unbroken[0][0]}, with no more kills, live allocations changed by {growth:+.1%}. "
        f"Target of under {MOST_GROWTH:.0%}: {_met(growth < MOST_GROWTH)}."
    )
    return f"{_table(('Hour', 'Peak MB', 'Live allocations'), rows)}\n\n{verdict}", growth < MOST_GROWTH


def _met(is_met):
    return "met" if is_met else "**missed**"


def _listed(counts):
    return "; ".join(f"{name}: {count:,}" for name, count in counts.most_common())


def _table(headings, rows):
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (headings, ["---"] * len(headings), *rows))
