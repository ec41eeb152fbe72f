"""Limits on what one sender may send, and what strangers can cost the centre."""

import pytest

from bot import inbox
from bot.delivery import outbox
from tests.conversations.faults import backlog


@pytest.fixture
def three_a_minute(monkeypatch):
    monkeypatch.setattr(inbox, "MOST_PER_MINUTE", 3)


def test_the_longest_text_is_filed_and_a_longer_is_refused(neoc):
    neoc.police.says("/report ".ljust(inbox.LONGEST_TEXT + 1, "a"))
    neoc.police.gets("longer than", "NOT filed")
    neoc.operations_group.gets_nothing()
    neoc.police.says("/report ".ljust(inbox.LONGEST_TEXT, "a"))
    neoc.police.gets("M1 filed")
    neoc.skip()


def test_past_the_rate_a_sender_is_told_once_and_is_heard_again_next_minute(neoc, three_a_minute):
    for _ in range(6):
        neoc.police.says("/status")
    for _ in range(3):
        neoc.police.gets("Status")
    neoc.police.gets("more than 3 messages", "NOT being filed")
    neoc.police.gets_nothing()
    neoc.officer.says("/status")
    neoc.officer.gets("Status")
    neoc.wait("1m")
    neoc.police.says("/status")
    neoc.police.gets("Status")


def test_a_flash_is_never_limited_and_does_not_use_up_the_warning(neoc, three_a_minute):
    backlog(neoc, *[(neoc.police, "/status")] * 3)
    neoc.skip()
    neoc.police.says("/report flash Fire")
    neoc.response.gets("M1 FLASH", "Fire")
    neoc.skip()
    neoc.police.says("/report Road cut")
    neoc.police.gets("NOT being filed")
    neoc.police.says("/lipooti flash Afi")
    neoc.response.gets("M2 FLASH", "Afi")
    neoc.skip()


def test_a_backlog_counts_by_when_it_was_sent(neoc, three_a_minute):
    said = []
    for _ in range(8):
        said.append(neoc.police.incoming("/status"))
        neoc.wait("30s")
    neoc.hear(*said)
    for _ in said:
        neoc.police.gets("Status")


def test_a_message_dated_in_the_future_does_not_lift_the_limit(neoc, three_a_minute):
    neoc.officer.says("/status", sent_at=neoc.now.replace(year=2030))
    for _ in range(4):
        neoc.police.says("/status")
    neoc.police.gets("NOT being filed")
    neoc.skip()


def test_a_strangers_flood_is_neither_kept_nor_answered(neoc):
    stranger = neoc.stranger()
    neoc.inbox.receive([stranger.incoming("/report flash Spam") for _ in range(500)])
    assert neoc.inbox.work() == inbox.MOST_PER_MINUTE_FROM_A_STRANGER
    assert neoc.inbox.work() == 0
    neoc.work()
    stranger.gets("NOT passed on")


def test_a_crowd_of_strangers_delays_nobody_and_leaves_no_long_queue(neoc):
    neoc.phones.flood_limited = True
    crowd = [(neoc.stranger(), "hello") for _ in range(300)]
    backlog(neoc, *crowd, (neoc.police, "/report Road cut"))
    neoc.police.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut")
    neoc.wait("2s", step="1s")
    with neoc.centre.reading() as desk:
        assert 0 < len(outbox.queues(desk)) <= 100
    neoc.skip()


def test_strangers_in_a_group_do_not_use_up_its_slots(neoc):
    neoc.phones.flood_limited = True
    for _ in range(15):
        neoc.stranger().says("/status", to=neoc.operations_group)
    assert len(neoc.operations_group.unread) == 2
    for number in range(1, 11):
        neoc.wait("3s")
        neoc.police.says("/report Road cut")
        neoc.operations_group.gets(f"M{number} ", "Road cut")
    neoc.skip()
