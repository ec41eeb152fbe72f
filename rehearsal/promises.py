"""The three promises, checked against the transcript alone. Nothing here opens the database."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass

from rehearsal.clock import MINUTE

URGENT = {"flash": 2 * MINUTE, "immediate": 10 * MINUTE}
"""With the time allowed for an answer."""
# Room for the stretched timers, a restart, and the 30 s that the bot waits before it turns to SMS.
GRACE = 2 * MINUTE

_ANSWERS = ("ack", "done", "progress", "close", "approve", "reject")
_APPROVED = re.compile(r"\b(R\d+) approved|Kuo fakangofua \(approved\) [ʻ']a e (R\d+)")
_AT_THE_TOP = ("director", "controller")


@dataclass(frozen=True)
class Verdict:
    promise: str
    cases: int
    breaches: list[str]

    @property
    def kept(self):
        """A promise that was never put to the test is not counted as kept."""
        return self.cases > 0 and not self.breaches


class Evidence:
    def __init__(self, outcome):
        self.said, self.seen = outcome.said, outcome.seen
        self.players = {player.name: player for player in outcome.cast}
        self.refs = defaultdict(set)
        """By tag."""
        self.sights = defaultdict(list)
        """By reference."""
        self.answers = defaultdict(list)
        self._posts = defaultdict(list)
        for seen in self.seen:
            if not seen.edit:
                self._posts[seen.chat].append(seen.at)
            for tag, ref in seen.filings():
                self.refs[tag].add(ref)
            for ref in seen.refs:
                self.sights[ref].append(seen)
        for line in self.said:
            if line.deed in _ANSWERS and line.allowed:
                self.answers[line.about].append(line)
        self.matters = [line for line in self.said if line.is_matter and self._stands(line)]
        self.urgent = [line for line in self.matters if line.precedence in URGENT]

    def _stands(self, line):
        """A misspelt command may be sent back to be retyped."""
        is_sent_back = line.deed == "slip" and not self.refs[line.about] and self.has_prompt_reply(line)
        return line.allowed and not is_sent_back

    def has_prompt_reply(self, line):
        times = self._posts[line.chat]
        after = bisect_left(times, line.at)
        return after < len(times) and times[after] <= line.at + GRACE

    def is_answered(self, line, ref):
        chats = {line.chat} | self.players[line.who].chats - set(self.players[line.who].groups)
        return any(seen.chat in chats and seen.at >= line.at for seen in self.sights[ref])

    def alerts(self, line):
        """The new posts about a matter, other than in its sender's own private chats."""
        sender = self.players[line.who]
        sights = (seen for ref in self.refs[line.about] for seen in self.sights[ref])
        others = (seen for seen in sights if seen.chat not in (sender.account, sender.mobile))
        return sorted(
            (seen for seen in others if not seen.edit and not seen.silent), key=lambda seen: seen.at
        )


def judge(outcome):
    evidence = Evidence(outcome)
    return [check(evidence) for check in (nothing_is_lost, nothing_urgent_waits, nothing_without_authority)]


def nothing_is_lost(evidence):
    breaches = []
    for line in evidence.matters:
        refs = sorted(evidence.refs[line.about])
        if len(refs) != 1:
            breaches.append(_breach(line, f"filed twice, as {' and '.join(refs)}" if refs else "never filed"))
        elif not evidence.is_answered(line, refs[0]):
            breaches.append(_breach(line, f"no receipt for {refs[0]}"))
    answers = [line for lines in evidence.answers.values() for line in lines]
    breaches += [
        _breach(line, "no reply")
        for line in answers
        if not evidence.is_answered(line, line.about) and not evidence.has_prompt_reply(line)
    ]
    return Verdict("Nothing said is lost, or filed twice", len(evidence.matters) + len(answers), breaches)


def nothing_urgent_waits(evidence):
    faults = ((line, _wait_of(evidence, line)) for line in evidence.urgent)
    breaches = [_breach(line, fault) for line, fault in faults if fault]
    return Verdict("Nothing urgent waits", len(evidence.urgent), breaches)


def _wait_of(evidence, line):
    alerts = evidence.alerts(line)
    if not alerts or alerts[0].at - line.at > GRACE:
        return f"first seen after {alerts[0].at - line.at:.0f} s" if alerts else "nobody was alerted"
    # One period for the answer, and one more after the reminder.
    deadline = line.at + 2 * URGENT[line.precedence] + GRACE
    if any(answer.at <= deadline for ref in evidence.refs[line.about] for answer in evidence.answers[ref]):
        return None
    first = {seen.chat for seen in alerts if seen.at <= alerts[0].at + 1}
    top = {chat for p in evidence.players.values() if p.role in _AT_THE_TOP for chat in (p.account, p.mobile)}
    if not any(seen.chat not in first - top for seen in alerts if alerts[0].at + 1 < seen.at <= deadline):
        return "nobody answered, and it went to nobody else"
    return None


def nothing_without_authority(evidence):
    attempts = [line for line in evidence.said if not line.allowed]
    breaches = [
        _breach(line, f"became {ref}")
        for line in attempts
        for ref in sorted(evidence.refs[line.about])
        if line.deed == "task" and ref.startswith("T")
    ]
    approved = {}
    for seen in evidence.seen:
        for found in _APPROVED.finditer(seen.text):
            approved.setdefault(found[1] or found[2], seen)
    breaches += [
        f"{_clock(seen.at)} {ref} was shown as approved, and nobody with authority had approved it"
        for ref, seen in approved.items()
        if not any(line.deed == "approve" and line.at <= seen.at for line in evidence.answers[ref])
    ]
    return Verdict("Nothing is approved or tasked without authority", len(attempts) + len(approved), breaches)


def _breach(line, fault):
    return f"{_clock(line.at)} {line.who} in {line.chat}, {line.text!r}: {fault}"


def _clock(seconds):
    minutes = int(seconds // MINUTE)
    return f"+{minutes // 60:02}:{minutes % 60:02}"
