"""The three promises under any mix of people, commands, time, crashes and failed sends.

Each is judged from what people saw on their phones, never from the database.
"""

import logging
import re
import shutil
from collections import Counter, defaultdict
from datetime import timedelta
from itertools import count

from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bot.channels.channel import Delayed, Unreachable
from storage.database import Database
from tests.properties.crashing import CrashingNeoc
from tests.properties.effort import examples

PEOPLE = st.sampled_from(["controller", "response", "logistics", "officer", "police", "observer", "outsider"])
PRECEDENCES = st.sampled_from(["routine", "priority", "immediate", "flash"])
POWER_CUTS = st.one_of(
    st.none(),
    st.tuples(st.just("statement"), st.integers(1, 45)),
    st.tuples(st.just("commit"), st.integers(1, 6)),
    st.tuples(st.just("send"), st.integers(1, 3)),
)
MAY_TASK_LOGISTICS = {"controller", "response", "logistics"}
MINUTES_TO_DECIDE = {"routine": 120, "priority": 30, "immediate": 10, "flash": 2}

CARD = re.compile(r"\b([MTR]\d+) \w+ · [^\n]*\n(words\d+x)")
DECIDED = re.compile(r"\b(R\d+) (?:approved|rejected) by (Test \w+)")


class Promises(RuleBasedStateMachine):
    def __init__(self, url):
        super().__init__()
        self.neoc = CrashingNeoc(url)
        self.neoc.phones.flood_limited = True
        self.neoc.outsider = self.neoc.stranger()
        self.numbers = count(1)
        self.owed = {}
        """The words that must be filed, each with who said them."""
        self.flashes = set()
        self.requests = []
        """In the order that they were filed: who asked, and when the next in line may decide."""
        self.deciders = set()

    @rule(said=st.lists(st.tuples(PEOPLE, PRECEDENCES), min_size=1, max_size=6), cut=POWER_CUTS)
    def reports_arrive(self, said, cut):
        items = []
        for who, precedence in said:
            words = self._words(who, accepted=who != "outsider")
            self.flashes |= {words} if precedence == "flash" and words in self.owed else set()
            items.append(getattr(self.neoc, who).incoming(f"/report {precedence} {words}"))
        self._through(cut, self.neoc.hear, *items)
        if self.flashes and not self.neoc.phones.fault:
            self.neoc.wait("12s", step="6s")
            in_charge = self._cards(self.neoc.response, self.neoc.controller, self.neoc.operations_group)
            assert self.flashes <= set(in_charge), "a Flash waited"

    @rule(who=PEOPLE, precedence=PRECEDENCES, cut=POWER_CUTS)
    def someone_gives_a_task(self, who, precedence, cut):
        words = self._words(who, accepted=who in MAY_TASK_LOGISTICS)
        self._through(cut, getattr(self.neoc, who).says, f"/task {precedence} logistics {words}")

    @rule(who=st.sampled_from(["police", "officer", "response"]), precedence=PRECEDENCES, cut=POWER_CUTS)
    def someone_asks(self, who, precedence, cut):
        wait = timedelta(minutes=MINUTES_TO_DECIDE[precedence])
        self.requests.append((who, self.neoc.now + wait))
        self._through(cut, getattr(self.neoc, who).says, f"/request {precedence} {self._words(who)}")

    @precondition(lambda self: self.requests)
    @rule(who=PEOPLE, which=st.integers(0, 9), word=st.sampled_from(["approve", "reject"]), cut=POWER_CUTS)
    def someone_decides(self, who, which, word, cut):
        which %= len(self.requests)
        ref, (asker, passes_on_at), person = f"R{which + 1}", self.requests[which], getattr(self.neoc, who)
        if who == "controller" or (who == "response" != asker and self.neoc.now >= passes_on_at):
            self.deciders.add((ref, person.name))
        cards = [post for post in self.neoc.imt.history if f" {ref} " in post.text.partition("\n")[0]]
        if cards:
            self._through(cut, person.replies, cards[0], word)
        else:
            self._through(cut, person.says, f"/{word} {ref}")

    @rule(who=PEOPLE, step=st.sampled_from(["ack", "done"]), kind=st.sampled_from("MT"), cut=POWER_CUTS)
    def someone_answers(self, who, step, kind, cut):
        self._through(cut, getattr(self.neoc, who).says, f"/{step} {kind}1")

    @rule(seconds=st.sampled_from([1, 45, 125, 1900, 7500, 200_000]), cut=POWER_CUTS)
    def the_clock_jumps(self, seconds, cut):
        self.neoc.now += timedelta(seconds=seconds)
        self._through(cut, self.neoc.work)

    @rule(fault=st.sampled_from([None, None, Delayed("no network"), Delayed("too many", retry_after=5)]))
    def the_network_changes(self, fault):
        self.neoc.phones.fault = fault

    @rule(chat=st.sampled_from(["operations_group", "logistics_group", "operations", "imt"]))
    def a_chat_shuts_the_bot_out(self, chat):
        getattr(self.neoc, chat).fault = Unreachable("blocked")

    @invariant()
    def nothing_is_filed_twice_or_without_authority(self):
        for words, refs in self._cards(*self.neoc.chats.values()).items():
            assert words in self.owed, "filed for someone who may not"
            assert len(refs) == 1, f"{words} is filed as {refs}"

    @invariant()
    def nothing_is_decided_without_authority(self):
        assert {
            pair for post in self.neoc.posts.values() for pair in DECIDED.findall(post.text)
        } <= self.deciders

    @invariant()
    def a_stranger_sees_no_record(self):
        assert not [post.text for post in self.neoc.outsider.history if re.search(r"words\d", post.text)]

    def teardown(self):
        try:
            self._let_all_settle()
            self._check_nothing_was_lost()
            self._check_doubles_come_only_from_crashes()
        finally:
            self.neoc.close()

    def _let_all_settle(self):
        self.neoc.phones.fault = None
        for _ in range(8):
            self.neoc.now += timedelta(seconds=31)
            self.neoc.work()

    def _check_nothing_was_lost(self):
        cards = self._cards(*self.neoc.chats.values())
        for words, who in self.owed.items():
            assert words in cards, f"nobody was shown {words}"
            (ref,) = cards[words]
            receipt = re.compile(rf"\b{ref} (filed as|assigned to|sent to)")
            assert any(receipt.search(post.text) for post in getattr(self.neoc, who).history), (
                f"no receipt for {ref}"
            )

    def _check_doubles_come_only_from_crashes(self):
        for chat in self.neoc.chats.values():
            receipts = Counter(re.findall(r"\bM\d+ filed as", " ".join(post.text for post in chat.history)))
            assert max(receipts.values(), default=1) <= 1 + self.neoc.crashes

    def _words(self, who, accepted=True):
        words = f"words{next(self.numbers)}x"
        if accepted:
            self.owed[words] = who
        return words

    def _through(self, cut, act, *given):
        if cut:
            self.neoc.cut_power_at(*cut)
        act(*given)
        self.neoc.mend_power()

    def _cards(self, *chats):
        refs = defaultdict(set)
        for ref, words in (
            pair for chat in chats for post in chat.history for pair in CARD.findall(post.text)
        ):
            refs[words].add(ref)
        return refs


def test_the_three_promises_hold(tmp_path, caplog):
    Database(f"sqlite:///{tmp_path / 'empty.db'}").close()
    names = (tmp_path / f"{number}.db" for number in count())

    def fresh():
        return Promises(f"sqlite:///{shutil.copy(tmp_path / 'empty.db', next(names))}")

    run_state_machine_as_test(fresh, settings=examples(10, stateful_step_count=15))
    assert not [entry for entry in caplog.records if entry.levelno >= logging.ERROR and "neoc" in entry.name]
