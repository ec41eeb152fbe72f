"""What the bot must say gets there, or somebody is told that it did not."""

from datetime import timedelta
from itertools import pairwise

import pytest

from bot.channels.channel import Delayed, Moved, Rejected, Unreachable
from tests.conversations.faults import backlog, bug, refs_in
from views import view_table


def failing(neoc, fault, when=lambda parcel: True):
    """Fail the sends that `when` picks, and return the times of their attempts."""
    attempts, send = [], neoc.phones.send

    async def send_or_fail(parcel):
        if when(parcel):
            attempts.append(neoc.now)
            raise fault
        return await send(parcel)

    neoc.phones.send = send_or_fail
    return attempts


def test_an_outage_of_days_loses_nothing_and_ends_with_one_reminder(neoc):
    neoc.phones.fault = Delayed("no network")
    neoc.police.says("/report Road cut")
    neoc.wait("1d")
    neoc.restart()
    neoc.wait("2d")
    neoc.phones.fault = None
    neoc.wait("30s")
    neoc.police.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut", "Test Police")
    neoc.controller.gets("Escalated", "M1", "3 days")
    assert all(len(chat.unread) <= 1 for chat in neoc.chats.values())
    neoc.skip()


@pytest.mark.parametrize(
    ("precedence", "gaps"), [("routine", [1, 2, 4, 8, 16, 30]), ("flash", [1, 2, 4, 5, 5, 5])]
)
def test_retries_back_off_but_less_for_a_flash(neoc, precedence, gaps):
    attempts = failing(
        neoc, Delayed("no network"), lambda parcel: parcel.chat == neoc.operations_group.address
    )
    neoc.police.says(f"/report {precedence} Road cut")
    neoc.wait(f"{sum(gaps) + 1}s", step="0.5s")
    assert [(b - a).total_seconds() for a, b in pairwise(attempts)] == [0.5, *gaps]
    neoc.skip()


def test_retry_after_is_obeyed_by_the_whole_chat_and_by_no_other(neoc):
    neoc.operations_group.fault = Delayed("too many requests", retry_after=40)
    neoc.police.says("/report Road cut")
    neoc.operations_group.fault = None
    neoc.police.says("/report flash Fire")
    neoc.response.gets("M2 FLASH")
    neoc.wait("39s")
    neoc.operations_group.gets_nothing()
    neoc.wait("1s")
    assert refs_in(*neoc.operations_group.unread) == ["M2", "M1"]
    neoc.skip()


def test_long_text_arrives_whole_and_once_through_a_restart(neoc):
    words = [f"<b>{number}&ʻā" for number in range(1500)]
    group = neoc.operations_group
    failing(neoc, Delayed("no network"), lambda parcel: parcel.chat == group.address and group.history)
    neoc.police.says("/report " + " ".join(words))
    del neoc.phones.send
    neoc.restart(down_for="1m")
    parts = list(group.unread)
    assert [word for part in parts for word in part.text.split() if "&" in word] == words
    assert [bool(part.buttons) for part in parts] == [False] * (len(parts) - 1) + [True]

    neoc.operations.replies(parts[1], "ok")
    assert neoc.status("M1") == "acknowledged"
    neoc.skip()


def test_a_flash_does_not_wait_for_the_rest_of_a_long_message(neoc):
    neoc.phones.flood_limited = True
    neoc.police.says("/report immediate " + "word " * 3990)
    neoc.police.says("/report flash Fire")
    neoc.response.unread.clear()
    neoc.wait("6s")
    assert "M2 FLASH" in neoc.response.unread[0].text
    neoc.response.gets("Status")
    neoc.skip()


def test_a_flash_for_someone_who_blocked_the_bot_climbs_at_once(neoc):
    neoc.response.fault = Unreachable("blocked")
    neoc.police.says("/report flash Fire")
    neoc.controller.gets("M1 comes to you", "Fire")
    neoc.police.gets("M1 could not be delivered to Response Manager, so it has gone to Controller")
    neoc.skip()


def test_all_that_waited_for_a_lost_group_goes_to_its_people(neoc):
    neoc.logistics_group.fault = Delayed("no network")
    neoc.response.says("/task logistics Send water")
    neoc.response.says("/note T1 Use the north road")
    neoc.response.says("/note T1 Take a pump")
    neoc.logistics_group.fault = Unreachable("removed")
    neoc.wait("5s")
    neoc.comms.gets("I cannot post in the Logistics group")
    neoc.response.gets("T1 could not be delivered to the group")
    for person in (neoc.logistics, neoc.officer):
        person.gets("T1", "Send water", "Status")
        person.gets("a note", "Use the north road")
        person.gets("a note", "Take a pump")
    neoc.skip()


def test_a_post_that_every_holder_refuses_climbs_at_once_and_is_reported(neoc):
    deputy = neoc.enrol("Test Deputy", "response-manager@control")
    neoc.response.fault = deputy.fault = Rejected("bad request")
    neoc.police.says("/report flash Fire")
    neoc.wait("1s", step="0.25s")
    neoc.police.gets("M1 could not be delivered to Response Manager")
    neoc.controller.gets("M1", "Fire")
    neoc.comms.gets("could not be sent", "M1")
    neoc.skip()


def test_refusals_everywhere_do_not_make_work_without_end(neoc):
    attempts = failing(neoc, Rejected("bad request"))
    neoc.police.says("/report flash Fire")
    neoc.wait("2s", step="0.25s")
    settled = len(attempts)
    neoc.wait("10s", step="1s")
    assert len(attempts) == settled


def test_one_refused_item_does_not_take_its_bundle_with_it(neoc):
    neoc.phones.flood_limited = True
    group = neoc.operations_group
    failing(
        neoc, Rejected("bad"), lambda parcel: parcel.chat == group.address and "Item 3" in parcel.post.text
    )
    backlog(neoc, *((neoc.police, f"/report Item {number}") for number in range(1, 6)))
    neoc.wait("6s")
    assert refs_in(*group.unread) == ["M1", "M2", "M4", "M5"]
    assert set(refs_in(*neoc.comms.unread)) == {"M3"}
    neoc.operations.gets("Reminder: M3", "Item 3")
    neoc.skip()


def test_a_post_that_breaks_its_channel_does_not_block_its_chat(neoc, caplog):
    failing(neoc, KeyError(), lambda parcel: "cursed" in parcel.post.text)
    neoc.police.says("/report A cursed bridge")
    neoc.police.says("/report Road cut")
    neoc.wait("2s", step="0.5s")
    neoc.operations_group.gets("M2", "Road cut")
    neoc.police.gets("M1 could not be delivered")
    neoc.comms.gets("could not be sent", "M1", "KeyError")
    neoc.skip()


def test_a_channel_that_breaks_on_everything_gives_up_nothing(neoc, caplog):
    neoc.phones.fault = KeyError()
    neoc.police.says("/report Road cut")
    neoc.wait("5m", step="30s")
    neoc.phones.fault = None
    neoc.wait("30s")
    neoc.police.gets("M1 filed")
    neoc.operations_group.gets("M1", "Road cut")


def test_a_notice_that_cannot_be_worded_holds_up_no_other(neoc, monkeypatch, caplog):
    monkeypatch.setitem(view_table.VIEWS, "status", bug)
    backlog(neoc, (neoc.police, "/status"), (neoc.police, "/mine"))
    neoc.police.gets("Nothing is open")
    neoc.comms.gets("could not be sent", "ZeroDivisionError")


def test_what_waited_follows_a_group_that_has_moved(neoc):
    supergroup = neoc.group()
    neoc.operations_group.fault = Moved(supergroup.address)
    backlog(neoc, (neoc.police, "/report One"), (neoc.police, "/report Two"))
    assert refs_in(*supergroup.unread) == ["M1", "M2"]
    neoc.skip()


def test_show_tells_who_got_what_and_when(neoc):
    neoc.operations_group.fault = Delayed("no network")
    neoc.response.fault = Unreachable("blocked")
    neoc.police.says("/report flash Fire")
    neoc.police.says("/show M1")
    neoc.police.gets(
        "Operations group: card waiting since 09:00",
        "Test Response: card NOT delivered",
        "Test Controller: reminder delivered 09:00",
    )
    neoc.now += timedelta(minutes=1)
    neoc.operations_group.fault = None
    neoc.work()
    neoc.police.says("/show M1")
    neoc.police.gets("Operations group: card delivered 09:01")
    neoc.skip()


def test_the_cards_of_an_unlinked_group_stop_changing(neoc):
    neoc.police.says("/report Road cut")
    card = neoc.operations_group.gets("M1")
    neoc.controller.says("/unlink", to=neoc.operations_group)
    neoc.operations.says("/note M1 The key is under the mat")
    neoc.operations.says("/ack M1")
    assert "awaiting acknowledgement" in card.text
    assert "key" not in card.text
    neoc.skip()
