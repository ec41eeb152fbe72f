"""A bare number, a stale button or an unclear answer lowers, closes and withdraws nothing."""

import pytest

from eoc.chats import sms_choices
from eoc.core.precedence import Precedence


@pytest.mark.parametrize("number", "123456")
def test_no_number_from_a_menu_lowers_or_withdraws(neoc, number):
    mobile = neoc.mobile_of(neoc.police)
    mobile.sets_up("Family needs to be moved at Popua")
    mobile.sets_up(number)
    assert neoc.record("M1").open
    assert neoc.record("M1").precedence <= Precedence.PRIORITY


@pytest.mark.parametrize("data", ["/raise M1 routine", "/withdraw M1", "/done M1"])
def test_nor_from_a_menu_that_once_offered_it(neoc, data):
    mobile = neoc.mobile_of(neoc.operations)
    mobile.sets_up("Family needs to be moved at Popua")
    with neoc.centre.writing() as desk:
        [number] = sms_choices.offer(desk, mobile.address, [data])
    mobile.says(str(number))
    mobile.gets("a number alone cannot do that", data)
    assert (neoc.status("M1"), neoc.record("M1").precedence) == ("unconfirmed", Precedence.PRIORITY)


@pytest.mark.parametrize("label", ["Routine", "Priority", "Not a report"])
def test_the_first_receipt_cannot_undo_danger_that_came_after_it(neoc, label):
    report = neoc.police.says("Water in the street at Popua")
    receipt = neoc.police.gets("How urgent is it?")
    neoc.police.sets_up("a child is drowning", reply_to=report)
    neoc.police.taps(receipt, label)
    neoc.police.gets("that button is old, and M1 has changed")
    assert (neoc.status("M1"), neoc.record("M1").precedence) == ("filed", Precedence.IMMEDIATE)


def test_an_old_reminder_cannot_close_what_has_since_got_worse(neoc):
    report = neoc.police.sets_up("/report immediate Water in the street at Popua")
    neoc.response.sets_up("/ack M1")
    neoc.wait("50m")
    reminder = neoc.response.gets("M1 is still open")
    neoc.police.sets_up("a child is drowning", reply_to=report)
    neoc.response.taps(reminder, "Close")
    neoc.response.gets("that button is old, and M1 has changed")
    neoc.response.taps(neoc.response.card("M1"), "Close")
    neoc.response.sets_up("Boat sent")
    assert neoc.status("M1") == "closed"


def test_old_news_of_a_block_cannot_withdraw_a_task_that_is_moving_again(neoc):
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.says("/blocked T1 No cones")
    news = neoc.controller.gets("T1 is BLOCKED")
    neoc.police.sets_up("/progress T1 Found some")
    neoc.controller.taps(news, "Withdraw")
    assert neoc.status("T1") == "in-progress"
    neoc.skip()


@pytest.fixture
def asked(neoc):
    neoc.operations.sets_up("/deploy Test Police Kolovai every 2h")
    neoc.wait("2h")
    return neoc.police.gets("Are you safe?")


def checked_in(neoc):
    return "checked-in" in [entry.event for entry in neoc.history("D1")]


@pytest.mark.parametrize("by_sms", [False, True])
@pytest.mark.parametrize(
    "answer", ["no, I am hurt", "ʻIkai", "not sure", "truck is in the ditch", "ok but bleeding"]
)
def test_an_answer_that_is_not_clearly_safe_is_an_alarm(neoc, asked, answer, by_sms):
    neoc.mobile_of(neoc.police).says(answer) if by_sms else neoc.police.replies(asked, answer)
    neoc.response.gets("M1 IMMEDIATE", answer)
    neoc.safety.gets("NOT SAFE: Test Police", "Kolovai", answer)
    assert not checked_in(neoc)
    neoc.skip()


@pytest.mark.parametrize("by_sms", [False, True])
@pytest.mark.parametrize("answer", ["yes", "ʻio", "all safe here", "ok", "sai pē"])
def test_one_that_says_so_is_a_check_in(neoc, asked, answer, by_sms):
    neoc.mobile_of(neoc.police).sets_up(answer) if by_sms else neoc.police.sets_up(answer, reply_to=asked)
    assert checked_in(neoc)


def test_thanks_is_neither(neoc, asked):
    neoc.police.replies(asked, "thanks")
    neoc.police.gets("Are you safe? Answer")
    assert not checked_in(neoc)


@pytest.mark.parametrize(
    "typed", ["/checkin I am hurt", "/report We are trapped in the truck", "/report I am hurt"]
)
def test_trouble_is_no_sign_that_all_is_well(neoc, asked, typed):
    neoc.police.sets_up(typed)
    assert neoc.record("M1").open
    assert not checked_in(neoc)
