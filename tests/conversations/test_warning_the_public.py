"""An urgent warning is chased until the public is told, and its instruction is never cut."""

import pytest

TEXT = (
    "Tsunami warning for the whole of the kingdom, after a strong earthquake to the east. Move to high ground"
)


@pytest.fixture
def met(neoc):
    met = neoc.enrol("Test Met", "liaison@met")
    met.says(f"/warning {TEXT}")
    return met


def acknowledged(neoc):
    for person in (neoc.operations, neoc.logistics, neoc.director, neoc.police):
        person.sets_up("/ack W1")


def test_communications_is_given_a_draft_that_is_one_tap_from_the_controller(neoc, met):
    asked = neoc.comms.gets(
        "The public must be told about W1", "[to] Tonga: Fakatokanga", "[en] Tonga: Tsunami Warning"
    )
    acknowledged(neoc)
    neoc.comms.taps(asked, "Send the draft")
    neoc.controller.sets_up("approve", reply_to=neoc.controller.gets("N1", TEXT))
    neoc.wait("2h")
    assert neoc.status("N1") == "approved"


def test_silence_is_chased_up_the_chain(neoc, met):
    acknowledged(neoc)
    neoc.wait("20m")
    assert "No notice is needed" in neoc.comms.gets("no public notice has been drafted for W1").buttons
    neoc.response.gets("Communications", "has drafted no public notice", TEXT)
    neoc.skip()


@pytest.mark.parametrize(("who", "command"), [("controller", "/reject N1 Wrong"), ("comms", "/withdraw N1")])
def test_it_is_owed_again_if_the_notice_falls_through(neoc, met, who, command):
    neoc.comms.sets_up("/notice W1 draft")
    getattr(neoc, who).says(command)
    neoc.comms.gets("The public must be told about W1")
    neoc.skip()


def test_only_a_drafter_may_say_that_none_is_needed_and_must_say_why(neoc, met):
    asked = neoc.comms.gets("The public must be told about W1")
    neoc.police.is_refused("/decline W1 No need")
    neoc.comms.taps(asked, "No notice is needed")
    assert neoc.record("W1").details["owes_notice"]
    neoc.comms.says("Met is on the radio")
    neoc.response.gets("needs no public notice", "Met is on the radio")
    neoc.skip()


def test_no_reminder_cuts_the_instruction_in_chat_or_by_sms(neoc, met):
    mobile = neoc.mobile_of(neoc.police)
    neoc.skip()
    neoc.wait("6m")
    reminders = [post.text for chat in (neoc.police, mobile, neoc.imt) for post in chat.unread]
    assert mobile.unread
    assert all("Move to high ground" in text for text in reminders)
    neoc.skip()
