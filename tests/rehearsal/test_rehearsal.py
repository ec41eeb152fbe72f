"""The short rehearsal keeps the promises, and each check notices a transcript in which one is broken."""

from dataclasses import replace

import pytest

from rehearsal.clock import HOUR
from rehearsal.cyclone import rehearse
from rehearsal.load import MOST_INTERRUPTIONS, loads
from rehearsal.plan import FULL, SHORT
from rehearsal.process import AWKWARD_POINTS
from rehearsal.promises import GRACE, Evidence, judge
from rehearsal.report import report
from rehearsal.transcript import Seen

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def outcome(tmp_path_factory):
    return rehearse(SHORT, 1, tmp_path_factory.mktemp("rehearsal"))


def breaches(outcome, **changes):
    return "\n".join(each for verdict in judge(replace(outcome, **changes)) for each in verdict.breaches)


def first_urgent(outcome):
    evidence = Evidence(outcome)
    line = next(line for line in evidence.urgent if line.deed == "report")
    (ref,) = evidence.refs[line.about]
    return line, ref


def test_the_promises_are_kept_through_kills_and_a_cable_cut(outcome):
    assert breaches(outcome) == ""
    assert all(verdict.kept for verdict in judge(outcome))
    assert outcome.errors == []
    assert set(outcome.kills) == set(AWKWARD_POINTS)
    assert {line.chat.partition(":")[0] for line in outcome.said} == {"telegram", "sms", "web"}
    assert any("Telegram is down" in seen.text for seen in outcome.seen)


def test_a_report_that_is_lost_doubled_or_unanswered_is_noticed(outcome):
    line, ref = first_urgent(outcome)
    assert "never filed" in breaches(outcome, seen=[s for s in outcome.seen if line.about not in s.text])
    twin = Seen(line.at, "telegram:-1002", f"M999 FLASH\n{line.about}")
    assert "filed twice" in breaches(outcome, seen=[*outcome.seen, twin])
    sender = next(player for player in outcome.cast if player.name == line.who)
    to_others = [seen for seen in outcome.seen if seen.chat not in (sender.account, sender.mobile)]
    assert f"no receipt for {ref}" in breaches(outcome, seen=to_others)
    order = replace(line, deed="task", about="zq9999")
    assert "never filed" in breaches(outcome, said=[*outcome.said, order])
    unheard = replace(line, at=9 * HOUR, deed="ack", about=ref)
    assert "no reply" in breaches(outcome, said=[*outcome.said, unheard])


def test_an_urgent_report_that_is_late_or_never_climbs_is_noticed(outcome):
    line, ref = first_urgent(outcome)
    late = [replace(seen, at=seen.at + GRACE + 1) if ref in seen.refs else seen for seen in outcome.seen]
    assert "first seen after" in breaches(outcome, seen=late)
    unanswered = [said for said in outcome.said if said.about != ref]
    first = Evidence(outcome).alerts(line)[0].at
    unchased = [seen for seen in outcome.seen if ref not in seen.refs or seen.at <= first]
    assert "went to nobody else" in breaches(outcome, said=unanswered, seen=unchased)


def test_a_task_or_an_approval_without_authority_is_noticed(outcome):
    attempt = next(line for line in outcome.said if line.deed == "task" and not line.allowed)
    card = Seen(attempt.at, "telegram:-1002", f"T999 Priority\n{attempt.about}")
    assert "became T999" in breaches(outcome, seen=[*outcome.seen, card])
    by_juniors = [replace(line, allowed=False) if line.deed == "approve" else line for line in outcome.said]
    assert "nobody with authority had approved it" in breaches(outcome, said=by_juniors)
    assert not any(verdict.kept for verdict in judge(replace(outcome, said=[], seen=[])))


def test_only_posts_that_ring_count_as_interruptions(outcome):
    post = Seen(0, "telegram:-1004", "M999 Routine")
    quiet = [replace(post, edit=True), replace(post, silent=True)] * 1000

    def with_posts(posts):
        return replace(outcome, plan=replace(SHORT, storm=(0.5, 1), cut=(1, 1)), said=[], seen=posts)

    load = loads(with_posts([post, *quiet]), lambda p: p.role == "manager" and p.unit, True)["logistics"]
    assert (load.not_urgent, load.silent, load.edits) == (2, 2000, 2000)
    assert f"Target of {MOST_INTERRUPTIONS}: met" in report(with_posts([post] * 6 + quiet))[0]
    assert f"Target of {MOST_INTERRUPTIONS}: **missed**" in report(with_posts([post] * 7))[0]


def test_growing_memory_is_noticed(outcome):
    def text(growth):
        memory = [(hour, 100, 100_000 + growth * hour) for hour in range(1, 73)]
        return report(replace(outcome, plan=replace(SHORT, kills_until=FULL.kills_until), memory=memory))[0]

    assert "under 5%: met" in text(0)
    assert "under 5%: **missed**" in text(1000)
