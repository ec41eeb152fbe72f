"""What goes out by SMS: its wording, its budget, and what the carrier says of it."""

import re
from datetime import timedelta

import pytest

from bot.channels.channel import Delayed, Tariff
from eoc.chats import sms_receipts
from eoc.core import channel_status
from eoc.core.directory import Seat
from eoc.people import appointments
from formats import gsm
from locales.catalogue import ENGLISH, catalogue
from tests.test_catalogues import placeholders


def phone_only(neoc, seat, language="en"):
    neoc.centre.sms = True
    number = f"+67677{int(neoc.next_id()):05}"
    with neoc.centre.writing() as desk:
        appointments.enrol(desk, "Test Mobile", [Seat(*seat.split("@"))], phone=number, language=language)
    return neoc.chat(f"sms:{number}")


def set_tariff(neoc, *terms):
    neoc.gateway.tariff = Tariff(*terms)
    neoc.restart()


def spent(*chats):
    return sum(gsm.segments(message.text) for chat in chats for message in chat.history)


def report(neoc, message, *outcomes):
    for outcome in outcomes:
        with neoc.centre.writing() as desk:
            sms_receipts.reported(desk, neoc.gateway.ids[message.id], sms_receipts.Outcome(outcome))
        neoc.work()


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("a" * 160, 1),
        ("a" * 161, 2),
        ("a" * 307, 3),
        ("[" * 81, 2),
        ("ā" * 70, 1),
        ("ā" * 135, 3),
        ("🌊" * 36, 2),
    ],
    ids=range(7),
)
def test_segments_are_counted_as_the_carrier_counts_them(text, count):
    assert gsm.segments(text) == count


def test_folding_keeps_every_letter():
    assert gsm.fold("“Nukuʻalofa” – fakatu’utāmakí… é ā\u0301") == """"Nuku'alofa" - fakatu'utamaki... é a"""
    assert gsm.fold("ʻEua 水 й 🌊") == "'Eua 水 й 🌊"
    assert gsm.fold("ʻĀ…", keep_accents=True) == "ʻĀ..."


def test_wording_for_sms_needs_no_more_values_than_what_it_replaces():
    wording = catalogue(ENGLISH)
    others = [key for key in wording if key.startswith("sms.for.")]
    assert others
    for key in others:
        assert placeholders(wording[key]) <= placeholders(wording[key.removeprefix("sms.for.")]), key


@pytest.mark.parametrize(("language", "ack"), [("en", "ACK"), ("to", "MAHINO"), ("both", "MAHINO")])
def test_a_card_is_one_segment_and_its_answer_works_as_given(neoc, language, ack):
    mobile, controller = phone_only(neoc, "manager@shelter", language), neoc.mobile_of(neoc.controller)
    neoc.police.sets_up("/report to:shelter Roof off at Nukuʻalofa")
    card = mobile.history[-1].text
    assert re.fullmatch(rf"M1 [^\n]+: Roof off at Nuku'alofa\n[\w ]+ {ack} M1", card)
    assert gsm.fits(card) and gsm.segments(card) == 1
    mobile.sets_up(f"{ack} M1")
    assert neoc.status("M1") == "acknowledged"

    neoc.phones.fault = Delayed("no route")
    mobile.sets_up("request Charter the ferry")
    neoc.wait("30s")
    asked = controller.gets("R1", "Charter the ferry").text
    controller.sets_up(re.search(r"(APPROVE R1 (\d{4})) or REJECT R1 \2$", asked)[1])
    assert neoc.status("R1") == "approved"


def test_peoples_words_keep_their_marks_and_an_exercise_is_marked_on_every_part(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    set_tariff(neoc, 200, True)
    neoc.director.sets_up("/exercise standby Test Wave")
    mobile.history.clear()
    words = "🔴 ʻEua\n\n✅ " + " ".join(f"fale{number}ā" for number in range(150))
    neoc.police.sets_up(f"/report to:shelter {words}")
    parts = [message.text for message in mobile.history]
    assert len(parts) > 2 and max(map(gsm.segments, parts)) == 6
    headings = [f"EXERCISE: ({number}/{len(parts)}) " for number in range(1, len(parts) + 1)]
    assert all(map(str.startswith, parts, headings))
    assert words in " ".join(map(str.removeprefix, parts, headings))


def test_buttons_become_numbers_and_links_become_words(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    mobile.says("Road cut at Tofoa")
    mobile.sets_up(re.search(r"(\d+) FLASH", mobile.gets("How urgent").text)[1])
    assert neoc.record("M1").precedence == 0

    neoc.response.sets_up("/task shelter Open the hall")
    mobile.says("mine")
    assert gsm.fits(mobile.gets("T1 Open the hall", "ACK T1", "FLASH M1", "SHOW M1").text)

    mobile.says("/send")
    mobile.is_asked(re.search(r"(\d+) Police", mobile.gets("Who is it for").text)[1])
    mobile.is_asked("The hall is open")
    while "SKIP" in mobile.history[-1].text:
        mobile.sets_up("SKIP")
    assert re.search(r"Reply SEND.*: Police\n", mobile.history[-1].text, re.DOTALL)


def test_the_budget_keeps_a_share_for_what_is_urgent_and_survives_a_restart(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    set_tariff(neoc, 10)
    for number in range(1, 11):
        neoc.police.says(f"/report routine to:shelter Item {number}")
    neoc.comms.gets("limit of 10 SMS segments")
    neoc.skip()
    assert spent(mobile) == 7
    neoc.restart()
    for precedence in ("immediate", "immediate", "immediate", "flash"):
        neoc.police.says(f"/report {precedence} to:shelter Wharf down")
    for ref in ("M11", "M12", "M14"):
        mobile.gets(ref)
    mobile.gets_nothing()
    for ref in ("M11", "M12", "M13", "M14"):
        neoc.response.sets_up(f"/close {ref} Roped off")
    neoc.now += timedelta(minutes=59)
    neoc.work()
    assert spent(mobile) == 10
    neoc.wait("1m")
    assert "M13" in mobile.unread[0].text
    mobile.gets("Item 8", "Item 9", "Item 10")
    assert sum("SMS segments" in message.text for message in neoc.comms.history) == 1
    neoc.skip()


def test_strangers_and_announcements_have_small_caps_and_hold_nothing_up(neoc):
    mobiles = [phone_only(neoc, "officer@shelter") for _ in range(6)]
    strangers = [neoc.chat(f"sms:+676779999{number}") for number in range(3)]
    set_tariff(neoc, 20)
    for stranger in strangers:
        stranger.sets_up("Help")
    with neoc.centre.writing() as desk:
        channel_status.went_down(desk, "telegram", desk.now)
    neoc.work()
    assert (spent(*strangers), spent(*mobiles)) == (1, 4)
    neoc.skip()
    untold = next(mobile for mobile in mobiles if not mobile.history)
    untold.says("report routine Road cut")
    untold.gets("M4 filed")
    assert not any("budget" in message.text for message in neoc.comms.history)
    neoc.skip()


def test_a_text_that_the_gateway_did_not_take_costs_nothing(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    set_tariff(neoc, 3)
    neoc.gateway.fault = Delayed("no answer")
    for text in ("Item 1", "Item 2"):
        neoc.police.sets_up(f"/report to:shelter {text}")
    neoc.wait("2m", step="30s")
    neoc.gateway.fault = None
    neoc.wait("30s")
    mobile.gets("Item 1", "Item 2")


def test_delivery_reports_show_and_a_failure_climbs_once(neoc):
    mobile = phone_only(neoc, "manager@shelter")
    neoc.response.sets_up("/task shelter Open the hall")
    neoc.response.says("/show T1")
    neoc.response.gets("Test Mobile: card by SMS sent 09:00")
    report(neoc, mobile.history[-1], "delivered", "delivered", "failed")
    neoc.response.says("/show T1")
    neoc.response.gets("Test Mobile: card by SMS delivered 09:00")

    neoc.police.sets_up("/report to:shelter Roof off")
    report(neoc, mobile.history[-1], "failed", "failed")
    assert sum("M1 could not be delivered" in message.text for message in neoc.police.history) == 1
    neoc.skip()
    neoc.police.says("/show M1")
    neoc.police.gets("Test Mobile: card by SMS NOT delivered")


def test_a_failure_may_be_reported_before_the_gateway_answers(neoc):
    phone_only(neoc, "manager@shelter")
    send = neoc.gateway.send

    async def send_and_fail(parcel):
        await neoc.write(lambda desk: sms_receipts.reported(desk, parcel.id, sms_receipts.Outcome.FAILED))
        return await send(parcel)

    neoc.gateway.send = send_and_fail
    neoc.police.says("/report to:shelter Roof off")
    neoc.police.gets("M1 could not be delivered")
    neoc.skip()


def test_a_copy_that_fails_by_sms_does_not_double_its_original(neoc):
    response = neoc.mobile_of(neoc.response)
    neoc.phones.fault = Delayed("no route")
    neoc.police.says("/report flash Wharf down")
    neoc.wait("30s")
    report(neoc, response.gets("M1"), "failed")
    neoc.wait("40s")
    response.gets_nothing()
    neoc.phones.fault = None
    neoc.wait("10s")
    neoc.response.gets("M1", "Wharf down")
    neoc.response.gets_nothing()
    neoc.skip()
