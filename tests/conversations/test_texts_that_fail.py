"""Texts when the gateway has no signal, a phone is off, or too many must go at once."""

from datetime import timedelta
from itertools import pairwise

import pytest

from bot.channels.channel import Delayed
from eoc.chats import sms_receipts
from eoc.chats.sms_receipts import Outcome
from eoc.core import channel_status
from eoc.core.notices import Rank
from formats import gsm
from tests.conversations.test_texts import phone_only, set_tariff


class Carrier:
    """Reports on each text at once. Only those that it delivers reach a phone."""

    def __init__(self, neoc):
        self.neoc, self.outcome, self.phones_off, self.tries = neoc, Outcome.DELIVERED, set(), []
        self._send, neoc.gateway.send = neoc.gateway.send, self.send

    async def send(self, parcel):
        assert parcel.id not in {one.id for _, one in self.tries}, "the phone would not send it again"
        self.tries.append((self.neoc.now, parcel))
        outcome = Outcome.FAILED if parcel.chat in self.phones_off else self.outcome
        await self.neoc.write(lambda desk: sms_receipts.reported(desk, parcel.id, outcome))
        return await self._send(parcel) if outcome == Outcome.DELIVERED else parcel.id

    def times_of_card(self, ref):
        texts = ((at, parcel.post.text) for at, parcel in self.tries)
        return [at for at, text in texts if f"ACK {ref}" in text and f"{ref} is not ack" not in text]


@pytest.fixture
def carrier(neoc):
    return Carrier(neoc)


def is_down(neoc):
    with neoc.centre.reading() as desk:
        return channel_status.is_down(desk, "sms")


def test_an_open_flash_is_texted_when_the_signal_comes_back_with_its_true_age(neoc, carrier):
    response = neoc.mobile_of(neoc.response)
    neoc.phones.fault, carrier.outcome = Delayed("no route"), Outcome.UNSENT
    neoc.police.says("/report flash Wharf down")
    neoc.wait("6h")
    assert is_down(neoc) and not response.history
    neoc.restart()
    carrier.outcome = Outcome.DELIVERED
    neoc.wait("2m")
    response.gets("(Late: from 09:00, 6 h", "M1 FLASH", "Wharf down")
    assert not is_down(neoc)
    neoc.wait("3m")
    assert not any("after 2 min" in text.text for text in response.history)
    assert sum("Wharf down" in text.text and "Escalated" not in text.text for text in response.history) == 1
    assert not any("budget" in text.text for text in neoc.comms.history)
    neoc.skip()


def test_the_operator_hears_once_that_every_text_fails_and_once_that_it_is_over(neoc, carrier):
    mobile = phone_only(neoc, "manager@shelter")
    carrier.outcome = Outcome.UNSENT
    neoc.response.says("/task routine shelter Open the hall")
    neoc.wait("1h")
    waits = [(b - a).total_seconds() for a, b in pairwise(carrier.times_of_card("T1"))]
    assert waits == [30, 60, 120, 240, 480, 900, 900]
    neoc.comms.gets("SMS gateway has been down")
    neoc.comms.gets("signal and credit")
    neoc.comms.gets_nothing()
    assert sum("could not be delivered" in one.text for one in neoc.response.history) == 1
    neoc.response.says("/show T1")
    neoc.response.gets("NOT delivered", "will be sent again")

    carrier.outcome = Outcome.DELIVERED
    neoc.response.says("/task routine shelter Count the beds")
    mobile.gets("(At 10:00) T2")
    neoc.wait("1s")
    mobile.gets("T1", "Open the hall")
    neoc.comms.gets("SMS gateway is back")
    neoc.response.says("/show T1")
    neoc.response.gets("Test Mobile: card by SMS delivered 10:00")
    neoc.skip()


def test_one_phone_that_is_off_costs_little_and_gets_its_texts_when_it_speaks(neoc, carrier):
    mobile = phone_only(neoc, "manager@shelter")
    carrier.phones_off.add(mobile.address)
    neoc.response.says("/task routine shelter Open the hall")
    neoc.wait("110m")
    assert len(carrier.times_of_card("T1")) == 5 and not is_down(neoc)
    carrier.phones_off.clear()
    mobile.says("report routine Back in town")
    mobile.gets("T1", "Open the hall")
    neoc.skip()


def test_a_gateway_is_down_when_three_phones_get_nothing(neoc, carrier):
    for _ in range(3):
        phone_only(neoc, "officer@shelter")
    carrier.outcome = Outcome.FAILED
    neoc.response.says("/task routine shelter Open the hall")
    assert is_down(neoc)
    neoc.skip()


@pytest.mark.parametrize("overtaking", ["/withdraw T1 Not needed", "/done T1"])
def test_a_card_is_not_sent_again_once_its_record_has_ended(neoc, carrier, overtaking):
    mobile = phone_only(neoc, "manager@shelter")
    carrier.outcome = Outcome.UNSENT
    neoc.response.says("/task shelter Open the hall")
    neoc.wait("10s")
    neoc.response.says(overtaking)
    carrier.outcome = Outcome.DELIVERED
    neoc.wait("1h")
    assert not any("Reply ACK" in one.text for one in mobile.history)
    neoc.skip()


def test_a_card_that_has_come_by_chat_is_not_sent_again(neoc, carrier):
    response = neoc.mobile_of(neoc.response)
    neoc.phones.fault, carrier.outcome = Delayed("no route"), Outcome.UNSENT
    neoc.police.says("/report flash Wharf down")
    neoc.wait("40s")
    neoc.phones.fault, carrier.outcome = None, Outcome.DELIVERED
    neoc.wait("1m", step="10s")
    neoc.response.gets("M1", "Wharf down")
    assert not any("Wharf down" in one.text for one in response.history)
    neoc.skip()


def test_an_answer_is_given_up_after_an_hour_and_a_strangers_at_once(neoc, carrier):
    mobile = phone_only(neoc, "manager@shelter")
    carrier.outcome = Outcome.UNSENT
    neoc.chat("sms:+6767799999").says("Is the ferry running?")
    mobile.says("status")
    neoc.wait("90m")
    assert max(at for at, _ in carrier.tries) < neoc.now - timedelta(minutes=30)
    assert sum(parcel.chat == "sms:+6767799999" for _, parcel in carrier.tries) == 1
    neoc.skip()


@pytest.mark.parametrize("trouble", ["no signal", "no answer"])
def test_a_warning_never_follows_its_own_cancellation(neoc, carrier, trouble):
    mobile = phone_only(neoc, "liaison@police")
    if trouble == "no signal":
        carrier.outcome = Outcome.UNSENT
    else:
        neoc.gateway.send, working = _refuse, neoc.gateway.send
    neoc.controller.says("/warning tsunami warning Move to high ground now")
    neoc.wait("3m")
    neoc.controller.says("/withdraw W1 False reading")
    assert neoc.status("W1") == "cancelled"
    carrier.outcome = Outcome.DELIVERED
    if trouble == "no answer":
        neoc.gateway.send = working
    neoc.wait("10m", step="1m")
    mobile.gets("W1", "False reading")
    mobile.gets_nothing()
    neoc.skip()


def test_whoever_calls_off_a_task_is_told_if_that_does_not_arrive(neoc, carrier):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.says("/task shelter Take the boat to Atata")
    mobile.says("ACK T1")
    carrier.phones_off.add(mobile.address)
    neoc.response.says("/withdraw T1 Do not go")
    neoc.response.gets("news of T1 has NOT reached Shelter", "Do not go")
    neoc.skip()


async def _refuse(parcel):
    raise Delayed("no answer")


def test_a_reminder_that_waited_for_the_gateway_gives_its_true_age(neoc):
    controller = neoc.mobile_of(neoc.controller)
    neoc.gateway.fault = Delayed("no answer")
    neoc.police.says("/request flash Charter the ferry")
    neoc.wait("2m")
    neoc.gateway.fault = None
    neoc.restart(down_for="12h")
    controller.gets("(Late: due at 09:02)", "needs your decision, after 12 h 2 min")
    neoc.skip()


def test_a_long_text_is_sent_again_whole(neoc, carrier):
    mobile = phone_only(neoc, "manager@shelter")
    carrier.outcome = Outcome.UNSENT
    neoc.police.says(f"/report to:shelter {'Roof off. ' * 120}")
    carrier.outcome = Outcome.DELIVERED
    neoc.wait("1m")
    assert [one.text[:5] for one in mobile.history][:2] == ["(1/2)", "(2/2)"]
    neoc.skip()


def test_forty_announcements_are_paced_and_leave_room_for_a_flash(neoc, carrier):
    mobiles = [phone_only(neoc, "officer@admin") for _ in range(40)]
    manager = phone_only(neoc, "manager@shelter")
    set_tariff(neoc, 400, False, 28)
    with neoc.centre.writing() as desk:
        channel_status.went_down(desk, "telegram", desk.now)
    neoc.work()
    assert len(carrier.tries) == 14
    neoc.police.says(f"/report flash to:shelter Wharf down. {'The sea is over the road. ' * 30}")
    manager.gets("M1 FLASH")
    assert (carrier.tries[-1][1].rank, carrier.tries[-1][1].good_for) == (Rank.FLASH, timedelta(hours=1))
    manager.says("ACK M1")
    neoc.wait("5m", step="10s")
    assert all(mobile.history for mobile in mobiles)
    for start, _ in carrier.tries:
        minute = [one for at, one in carrier.tries if timedelta() <= at - start <= timedelta(minutes=1)]
        assert sum(gsm.segments(one.post.text) for one in minute) <= 28
    neoc.skip()


@pytest.mark.parametrize(("precedence", "rank"), [("flash", Rank.FLASH), ("routine", Rank.URGENT)])
def test_the_code_for_an_order_does_not_wait_behind_other_answers(neoc, carrier, precedence, rank):
    mobile = neoc.mobile_of(neoc.controller)
    mobile.says(f"TASK {precedence} logistics Send fuel")
    mobile.gets("Not done yet")
    assert [parcel.rank for _, parcel in carrier.tries] == [rank]


def test_a_second_word_that_a_flash_is_over_takes_no_room_from_what_is_urgent(neoc, carrier):
    reporter = phone_only(neoc, "officer@shelter")
    reporter.sets_up("REPORT flash Wharf down")
    neoc.response.sets_up("/ack M1")
    neoc.response.sets_up("/close M1 Roped off")
    neoc.controller.says("/close M1 Dealt with")
    reporter.gets("Dealt with")
    assert carrier.tries[-1][1].rank == Rank.ROUTINE
    neoc.controller.says("/note M1 It is moving again")
    assert carrier.tries[-1][1].rank == Rank.FLASH
    neoc.skip()
