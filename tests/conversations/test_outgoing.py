import pytest

from bot.channels.channel import Unreachable
from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported


def test_a_vetted_message_is_delivered_and_logged(neoc):
    neoc.police.says("/send redcross The wharf road is open")
    neoc.police.gets("M1 to Red Cross is NOT sent yet", "Response Manager")
    card = neoc.response.gets("M1", "Outgoing message to approve", "The wharf road is open")
    neoc.redcross.gets_nothing()

    for attempt in ("/approve M1", "/raise M1 flash", "/route M1 logistics", "/sent M1 radio"):
        neoc.police.says(attempt)
        neoc.police.gets("M1")
    neoc.response.says("/maketask M1 logistics")
    neoc.response.gets("cannot be done to M1")
    assert len(neoc.history("M1")) == 1

    neoc.response.replies(card, "approve")
    neoc.response.gets("M1 approved")
    neoc.police.gets("M1 approved by Test Response")
    neoc.police.gets("M1 sent to Red Cross")
    delivered = neoc.redcross.gets("M1", "Test Police", "The wharf road is open")
    neoc.redcross.replies(delivered, "ʻikai")
    neoc.police.gets("a note from Test Kolosi Kula", "ʻikai")
    neoc.skip()

    neoc.police.sets_up("/report No fuel")
    out, back = exported(neoc, "communications")
    assert (out["direction"], out["status"], out["to"], back["direction"]) == (
        "out",
        "sent",
        "redcross",
        "in",
    )
    assert (out["decided_by"], out["authority"]) == ("Test Response", "as Response Manager")


def test_what_the_bot_cannot_deliver_is_chased_until_it_is_sent(neoc):
    neoc.officer.says('/send "UN OCHA" contact:7700123 We need two assessors')
    neoc.officer.gets("M1 to UN OCHA", "Response Manager")
    neoc.planning.says("/approve M1")
    neoc.planning.gets("You cannot decide M1")
    neoc.response.taps(neoc.response.gets("Outgoing message to approve"), "Approve")
    neoc.officer.gets("I cannot reach UN OCHA", "We need two assessors")
    asked = neoc.comms.gets("I cannot reach UN OCHA", "7700123")
    neoc.skip()

    neoc.wait("65m")
    neoc.officer.gets("Reminder: M1 is approved but not sent")
    neoc.comms.gets("Escalated: Test Officer has not sent M1")
    neoc.police.says("/sent M1 phone")
    neoc.police.gets("You cannot do that")
    neoc.comms.taps(asked, "Sent by radio")
    neoc.comms.gets("M1 sent to UN OCHA (Radio, 10:05)")
    neoc.officer.gets("M1 sent to UN OCHA")
    neoc.logistics.says("/reverse M1")
    neoc.logistics.gets("Nothing changed: M1 is sent")
    neoc.wait("3h")
    (line,) = exported(neoc, "communications")
    assert (line["to"], line["medium"], line["time"]) == ("UN OCHA", "radio", "10:05:00")


def test_a_vetters_own_message_needs_no_second_vetting(neoc):
    neoc.logistics.says("/send police The depot opens at noon")
    neoc.logistics.gets("M1 sent to Police")
    neoc.police.gets("The depot opens at noon")
    assert exported(neoc, "communications")[0]["authority"] == "as Logistics Manager"

    neoc.logistics.says("/send police area:control Curfew from 2000")
    neoc.logistics.gets("M2", "NOT sent yet")
    neoc.response.replies(neoc.response.gets("M2", "Outgoing message to approve"), "reject Not decided yet")
    neoc.response.gets("M2 rejected")
    neoc.logistics.gets("M2 rejected", "Not decided yet")


def test_it_is_never_counted_as_an_incoming_message(neoc):
    neoc.police.sets_up("/send flash Minister The airport is closed")
    neoc.response.sets_up("/send Minister The wharf is open")
    neoc.controller.says("/status")
    neoc.controller.gets("urgent messages: 0", "not acknowledged: 0", "Waiting for a decision: 1")


def test_a_delivery_that_fails_is_handed_back(neoc):
    neoc.police.fault = Unreachable("blocked")
    neoc.response.says("/send police Close the wharf road")
    neoc.response.gets("M1 sent to Police")
    neoc.response.gets("I cannot reach Police")
    neoc.comms.gets("I cannot reach Police", "Close the wharf road")
    assert neoc.status("M1") == "approved"


def test_a_reversal_stops_the_sending(neoc):
    neoc.police.sets_up("/send Minister The airport is closed")
    neoc.response.sets_up("/approve M1")
    neoc.response.says("/reverse M1 It has reopened")
    neoc.comms.gets("Do NOT send M1")
    neoc.skip()
    neoc.wait("2h")
    neoc.comms.says("/sent M1 email")
    neoc.comms.gets("Nothing changed: M1 is rejected")


def test_an_urgent_message_is_logged_after(neoc):
    neoc.police.says('/sent radio at:0850 "Town Officer" Move to high ground')
    neoc.police.gets("M1 logged", "Town Officer before approval (Radio, 08:50)")
    neoc.response.gets("M1", "before approval", "Move to high ground")
    neoc.police.says("/sent radio haapai")
    neoc.police.gets("Say who it went to")
    neoc.wait("2h")
    (line,) = exported(neoc, "communications")
    assert (line["status"], line["authority"]) == ("sent", "sent before approval")


def test_the_form_takes_an_outside_name_without_quotes(neoc):
    for said in ("/send", "Health Minister of Fiji", "Thank you for the team"):
        neoc.police.is_asked(said)
    neoc.police.says("send")
    neoc.police.gets("M1 to Health Minister of Fiji")
    neoc.response.gets("Thank you for the team")


@pytest.mark.parametrize("language", languages())
def test_the_examples_work(neoc, language):
    neoc.response.sets_up("/send Minister The airport is closed")
    for name in ("sent", "send"):
        try_examples(neoc, name, language, neoc.response)
