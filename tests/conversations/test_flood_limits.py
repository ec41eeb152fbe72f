"""Telegram's three limits, the slots kept for what is urgent, and bundles."""

from datetime import timedelta

import pytest

from bot.channels.channel import Delayed
from tests.conversations.faults import backlog, refs_in


@pytest.fixture(autouse=True)
def flood_limited(neoc):
    neoc.phones.flood_limited = True


def busiest(neoc, seconds, chat=None):
    """The most sends and edits in any window."""
    times = [at for address, at in neoc.sends if chat is None or address == chat.address]
    return max(sum(start <= at <= start + timedelta(seconds=seconds) for at in times) for start in times)


def trickle(neoc, count, text="/report Item"):
    for _ in range(count):
        neoc.police.says(text)
        neoc.wait("0.5s")


def test_a_group_gets_twenty_a_minute_edits_included(neoc):
    for number in range(1, 26):
        neoc.police.says("/report flash Fire")
        neoc.response.says(f"/close M{number} Out")
        neoc.wait("1s")
    neoc.wait("4m", step="4s")
    group = neoc.operations_group
    assert busiest(neoc, 60, group) == 20
    assert busiest(neoc, 5, group) == 5
    assert sum(address == group.address for address, _ in neoc.sends) > len(group.history), "none was an edit"
    assert set(refs_in(*group.history)) == {f"M{number}" for number in range(1, 26)}
    assert not [post for post in group.history if "awaiting" in post.text]
    neoc.skip()


def test_a_person_gets_one_a_second_in_short_bursts(neoc):
    backlog(neoc, *[(neoc.police, "/status")] * 12)
    neoc.wait("15s", step="1s")
    assert len(neoc.police.unread) == 12
    assert busiest(neoc, 5, neoc.police) <= 5
    neoc.skip()


def test_all_chats_together_get_thirty_a_second_with_room_left_for_a_flash(neoc):
    crowd = [neoc.enrol(f"Test Officer {number}", "officer@planning") for number in range(60)]
    neoc.response.says("/task planning Check the maps")
    neoc.police.says("/report flash Fire")
    neoc.operations_group.gets("M1 FLASH")
    neoc.response.gets("M1 FLASH")
    neoc.wait("3s", step="0.25s")
    for person in crowd:
        person.gets("T1", "Check the maps")
    assert 25 < busiest(neoc, 1) <= 30
    neoc.skip()


def test_a_restart_does_not_forget_what_was_sent(neoc):
    for _ in range(3):
        for _ in range(10):
            neoc.police.says("/report flash Fire")
            neoc.wait("1.5s")
        neoc.restart()
    assert busiest(neoc, 60, neoc.operations_group) == 20
    neoc.skip()


def test_a_busy_group_keeps_slots_for_approvals_immediate_and_flash(neoc):
    group = neoc.operations_group
    for _ in range(20):
        neoc.operations.says("/status", to=group)
        neoc.wait("2s")
    neoc.skip()
    neoc.police.says("/report Road cut")
    group.gets_nothing()
    neoc.police.says("/request to:operations A chainsaw")
    group.gets("R1", "A chainsaw")
    neoc.police.says("/report immediate Roof off")
    group.gets("M2 IMMEDIATE")
    neoc.police.says("/report flash Fire")
    group.gets("M3 FLASH")
    neoc.skip()


def test_sixty_routine_reports_are_all_shown_soon_and_delay_no_flash(neoc):
    trickle(neoc, 60)
    neoc.police.says("/report flash Fire")
    assert "Acknowledge" in neoc.operations_group.gets("M61 FLASH").buttons
    neoc.wait("10s", step="1s")
    assert refs_in(*neoc.operations_group.unread) == [f"M{number}" for number in range(1, 61)]
    neoc.skip()


@pytest.fixture
def bundle(neoc):
    backlog(neoc, *((neoc.police, f"/report Item {number} " + "word " * 50) for number in range(1, 6)))
    bundle = neoc.operations_group.gets("5 items together")
    neoc.skip()
    return bundle


def test_a_bundle_has_each_item_whole_with_a_command_to_tap(neoc, bundle):
    for number in range(1, 6):
        assert neoc.record(f"M{number}").text in bundle.text
        assert f"/ack_M{number}" in bundle.text
    neoc.operations.says("/ack_M3", to=neoc.operations_group)
    neoc.operations_group.gets("M3 acknowledged")
    neoc.police.gets("M3 acknowledged")


def test_a_bare_reply_to_a_bundle_asks_which(neoc, bundle):
    neoc.operations.replies(bundle, "ok")
    question = neoc.operations_group.gets("Which one?")
    assert {neoc.status(f"M{number}") for number in range(1, 6)} == {"filed"}
    neoc.operations.taps(question, "M4")
    neoc.operations_group.gets("M4 acknowledged")
    neoc.police.gets("M4 acknowledged")


def test_a_reply_to_a_bundle_acts_on_the_item_that_it_names(neoc, bundle):
    neoc.operations.replies(bundle, "ok M2")
    neoc.operations_group.gets("M2 acknowledged")
    neoc.police.gets("M2 acknowledged")


def test_an_item_taken_back_while_it_waited_says_so_in_its_bundle(neoc):
    neoc.operations_group.fault = Delayed("no network")
    trickle(neoc, 5)
    neoc.police.says("/withdraw M2")
    neoc.operations_group.fault = None
    neoc.wait("30s")
    assert "/ack_M2" not in neoc.operations_group.gets("items together", "discarded").text
    neoc.skip()
