"""Commands by SMS, whose sender can be forged."""

import re

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples


def code_in(message):
    return re.search(r"\b[2-9]\d{3}\b", message.text)[0]


@pytest.mark.parametrize(
    "text",
    [
        "Help we need water",
        "HELP WE NEED WATER",
        "Log across the road at Tofoa",
        "Send police to Tofoa",
        "Shelter is full",
        "Damage to 3 houses",
        "Task force has arrived",
        "Done with the assessment",
        "Find my son",
        "Tokoni mai ʻoku ʻikai ha vai",
    ],
)
def test_a_sentence_that_starts_with_a_command_word_is_a_report(neoc, text):
    neoc.mobile_of(neoc.response).sets_up(text)
    assert (neoc.status("M1"), neoc.record("M1").text) == ("unconfirmed", text)


def test_the_slash_is_optional_and_a_plain_ack_is_enough(neoc):
    police, logistics = neoc.mobile_of(neoc.police), neoc.mobile_of(neoc.logistics)
    police.sets_up("lipooti flash Kuo holo ʻa e uafu")
    assert (neoc.record("M1").precedence, neoc.record("M1").text) == (0, "Kuo holo ʻa e uafu")
    neoc.response.sets_up("/task logistics Send water")
    logistics.sets_up("ACK T1")
    assert neoc.status("T1") == "acknowledged"
    logistics.sets_up("done t1 200 litres")
    assert neoc.status("T1") == "done"
    police.sets_up("damage Eua destroyed=12")
    police.sets_up("LOG Generator started")
    assert (neoc.status("U1"), neoc.record("L1").text) == ("logged", "Generator started")


def test_a_decision_needs_its_reference_and_its_own_code(neoc):
    controller = neoc.mobile_of(neoc.controller)
    neoc.police.sets_up("/request Charter the ferry")
    neoc.police.sets_up("/request Hire a digger")
    controller.is_asked("yes")
    controller.says("YES R1")
    code = code_in(controller.gets("R1 is not decided. Reply APPROVE R1"))
    controller.is_refused("/approve R2")
    for doubtful in (f"yes R1 {code}?", f"yes R1 {code} but only half"):
        controller.is_asked(doubtful)
    controller.says("approve R1 1111")
    controller.gets("That code is wrong")
    assert (neoc.status("R1"), neoc.status("R2")) == ("pending", "pending")

    controller.says(f"{code} R1 ʻio")
    controller.gets("R1 approved")
    neoc.police.gets("R1 approved")
    controller.says("reject R2")
    controller.sets_up(f"REJECT R2 {code_in(controller.gets('R2 is not decided'))} Too dear")
    assert neoc.status("R2") == "rejected"


def test_guessing_is_stopped_and_reported(neoc):
    controller = neoc.mobile_of(neoc.controller)
    neoc.police.sets_up("/request Charter the ferry")
    controller.says("yes R1")
    code = code_in(controller.gets("not decided"))
    for guess in range(1001, 1006):
        controller.says(f"yes R1 {guess}")
        controller.gets("wrong")
    neoc.comms.gets("Someone may be pretending")
    controller.says(f"yes R1 {code}")
    controller.gets("Too many wrong codes")
    assert neoc.status("R1") == "pending"


@pytest.mark.parametrize(
    ("text", "shown", "done"),
    [
        ("task logistics Send water by 1800", "Send water", "T1 assigned to Logistics"),
        ("activate full Tsunami", "Tsunami", "ACTIVATED"),
        ("delegate response-manager until 0600", "Response Manager", "has delegated"),
    ],
)
def test_an_order_waits_for_the_code_sent_back(neoc, text, shown, done):
    controller = neoc.mobile_of(neoc.controller)
    controller.says(text)
    code = code_in(controller.gets("Not done yet", shown))
    controller.says("1234")
    controller.gets("wrong")
    assert not neoc.unread()
    neoc.restart()
    controller.says(f"yes {code}")
    controller.gets(done)
    neoc.skip()
    controller.is_refused(code)
    assert len([message for message in controller.history if done in message.text]) == 1


def test_a_code_expires(neoc):
    controller = neoc.mobile_of(neoc.controller)
    controller.says("task logistics Send water")
    code = code_in(controller.gets("Not done yet"))
    neoc.wait("16m")
    controller.gets("NOT done", "task logistics Send water")
    controller.says(code)
    controller.gets("expired")


def test_nobody_is_enrolled_or_promoted(neoc):
    controller = neoc.mobile_of(neoc.controller)
    for text in ("/invite officer logistics", "/role @9 controller", "/addrole @9 director", "/remove @9"):
        controller.says(text)
        controller.gets("cannot be done by SMS")
    neoc.controller.says("/invite controller")
    invitation = re.search(r"\w{4}-\w{4}", neoc.controller.gets("Invitation").text)[0]
    neoc.chat("sms:+6767799999").sets_up(f"/start {invitation}")
    neoc.mobile_of(neoc.officer).is_refused(invitation)
    neoc.officer.says("/task logistics Anything")
    neoc.officer.gets("You cannot")


def test_an_unknown_number_is_held_for_communications_and_answered_once(neoc):
    neoc.mobile_of(neoc.police)
    unknown, machine = neoc.chat("sms:+6767799999"), neoc.chat("sms:4321")
    unknown.says("/report flash Our roof is gone")
    unknown.gets("Kuo ma'u 'e he senita ho'o SMS")
    card = neoc.comms.gets("M1", "unknown number", "+6767799999", "Our roof is gone")
    unknown.says("Sorry, wrong number")
    machine.says("Win a holiday")
    neoc.comms.taps(neoc.comms.gets("M2"), "Not a report")
    neoc.comms.gets("M2 discarded")
    neoc.comms.gets("M3")
    neoc.comms.taps(card, "File")
    neoc.comms.gets("M1 filed")
    neoc.operations_group.gets("M1", "Our roof is gone", "Taken down by: Test Comms")


@pytest.mark.parametrize("language", languages())
def test_the_example_in_the_help_works(neoc, language):
    neoc.chat("sms:+6767799999").sets_up("Our roof is gone")
    try_examples(neoc, "file", language, neoc.comms)
    assert neoc.record("M1").precedence == 1


@pytest.mark.parametrize(("text", "status"), [("ACK A1", "accepted"), ("DECLINE A1 Too warm", "declined")])
def test_answering_an_offer_waits_for_a_code(neoc, text, status):
    logistics = neoc.mobile_of(neoc.logistics)
    neoc.police.sets_up("/offer A container of winter coats")
    logistics.is_refused("yes A1")
    logistics.says(text)
    code = code_in(logistics.gets("Not done yet"))
    assert neoc.status("A1") == "offered"
    logistics.sets_up(code)
    assert neoc.status("A1") == status
