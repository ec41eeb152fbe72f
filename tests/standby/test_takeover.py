"""Two real processes on one PostgreSQL, through kills, a freeze and a crash of the database."""

from collections import Counter
from datetime import timedelta

import pytest

from eoc.core import schedules
from eoc.review import audit
from eoc.work import tasks
from storage.tables import Inbound, Outbound, Record, Schedule
from tests.standby.machines import GROUP, Machines
from tests.telegram.process import CONTROLLER, LOGISTICS, POLICE
from tests.telegram.rules import FloodLimits
from tests.telegram.standin import Telegram
from tests.telegram.test_running_through_faults import report_many, shown

pytestmark = pytest.mark.slow


def assert_each_filed_once_and_shown_in_order(pair, texts):
    """Telegram cannot say whether a post that was cut off arrived, so that one may be shown again."""
    pair.wait_until(lambda: set(shown(pair.telegram, GROUP)) == set(texts))
    assert list(dict.fromkeys(shown(pair.telegram, GROUP))) == texts
    filed = pair.rows(Record, Record.ref.startswith("M"), order=Record.number)
    assert [(record.number, record.text) for record in filed] == list(enumerate(texts, start=1))
    assert not pair.rows(Inbound, Inbound.state != "done")
    with pair.centre.reading() as desk:
        audit.verify(desk)


def test_repeated_kills_lose_and_double_nothing(pair):
    telegram, texts = pair.telegram, []
    moments = {
        "confirmed": lambda _: not telegram.pending,
        "filed": lambda _: len(pair.rows(Record)) > len(texts) - 20,
        "being sent": lambda posts: len(telegram.posts) > posts,
    }
    for reached in [*moments.values(), None]:
        leader, follower = pair.roles()
        with telegram.changed:
            posts = len(telegram.posts)
            texts += report_many(telegram, range(len(texts), len(texts) + 20))
        pair.wait_until(lambda reached=reached, posts=posts: not reached or reached(posts))
        victims = [leader] if reached else [follower, leader]
        for victim in victims:
            victim.kill()
        victims[0].start()
    assert_each_filed_once_and_shown_in_order(pair, texts)


def test_a_frozen_leader_is_replaced_and_can_later_lead_again(pair):
    telegram = pair.telegram
    telegram.flood_limits = FloodLimits()
    first, second = pair.roles()
    with telegram.hanging(GROUP):
        texts = report_many(telegram, [0])
        pair.expect(POLICE, "M1")
        with first.frozen():
            pair.wait_until(lambda: second.leads)
            texts += report_many(telegram, [1])
            pair.expect(POLICE, "M2")
        assert pair.roles() == [second, first]
    pair.expect(GROUP, "M2")

    assert second.stop() == 0
    texts += report_many(telegram, [2])
    assert_each_filed_once_and_shown_in_order(pair, texts)


def test_a_new_leader_keeps_to_the_flood_limits_that_the_last_had_used(pair):
    telegram = pair.telegram
    telegram.flood_limits = FloodLimits()
    leader, _ = pair.roles()
    for number in range(7):
        if number == 4:
            pair.wait_until(lambda: not pair.rows(Outbound, Outbound.state == "waiting"))
            leader.kill()
        pair.expect(GROUP, *report_many(telegram, [number]))
    assert [call for call in telegram.refusals if call.code == 429] == []


def test_all_recover_when_the_database_crashes(postgresql_server, postgresql_url, tmp_path):
    with Telegram() as telegram, Machines(telegram, tmp_path, postgresql_url) as pair:
        texts = report_many(telegram, range(20))
        telegram.wait_until_confirmed()
        postgresql_server.crash()
        try:
            texts += report_many(telegram, range(20, 30))
            pair.wait_until(lambda: all("cannot be used" in m.log and not m.leads for m in pair.all))
        finally:
            postgresql_server.start()
        pair.centre.database.close()
        assert_each_filed_once_and_shown_in_order(pair, texts)

        pair.roles()[0].kill()
        texts += report_many(telegram, [30])
        assert_each_filed_once_and_shown_in_order(pair, texts)
        assert not [machine.log for machine in pair.all if "Traceback" in machine.log]


def test_each_schedule_fires_once(pair):
    for number in range(1, 11):
        pair.telegram.say(CONTROLLER, f"/task logistics Load lorry {number}")
    pair.wait_until(lambda: len(pair.rows(Record)) == 10)
    told = Counter(row.ref for row in pair.rows(Outbound, Outbound.chat == f"telegram:{LOGISTICS}"))
    lead = timedelta(hours=1)
    with pair.centre.writing() as desk:
        for number in range(1, 11):
            due = desk.now + lead + timedelta(seconds=number / 5)
            schedules.put(desk, tasks.DUE_SOON, schedules.once(due), f"T{number}", lead)
    pair.wait_until(lambda: not pair.rows(Schedule, Schedule.job == tasks.DUE_SOON))
    warned = Counter(row.ref for row in pair.rows(Outbound, Outbound.chat == f"telegram:{LOGISTICS}")) - told
    assert warned == {f"T{number}": 1 for number in range(1, 11)}
