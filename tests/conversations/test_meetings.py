import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported


def test_a_scheduled_meeting_keeps_its_own_minutes(neoc):
    neoc.controller.sets_up("/schedule imt 0920")
    neoc.wait("20m")
    neoc.imt.gets("Agenda")
    card = neoc.imt.gets("G1 The IMT meeting of 09:20 starts now.")
    for person in (neoc.controller, neoc.logistics, neoc.logistics):
        person.taps(card, "I am here")
    assert not neoc.unread()
    neoc.planning.replies(card, "here")
    neoc.imt.gets("marked present at G1")
    assert "Present (3): Test Controller, Test Logistics, Test Planning" in card.text

    neoc.wait("25m")
    neoc.controller.says("/decision Schools stay closed", to=neoc.imt)
    neoc.imt.gets("L1 is in the log, and in the minutes of G1")
    neoc.police.says("/decision Schools open")
    neoc.police.gets("You cannot do that")
    neoc.planning.says("/action logistics Count the fuel")
    neoc.planning.gets("You cannot give a task to Logistics")
    neoc.controller.says("/action logistics Count the fuel by 1800")
    neoc.controller.gets("T1 assigned")
    neoc.logistics_group.gets("T1", "Made from: G1")
    neoc.logistics.sets_up("/ack T1")

    neoc.wait("29m")
    assert neoc.status("G1") == "in-session"
    neoc.wait("2m")
    assert "Minutes of the IMT meeting of 09:20" in card.text and not card.buttons
    neoc.police.says("/show G1")
    neoc.police.gets("Present (3)", "L1 Schools stay closed", "T1 Count the fuel", "acknowledged")
    neoc.police.says("/attend G1")
    neoc.police.gets("Nothing changed: G1 is closed")
    assert "Schools stay closed" in [line["text"] for line in exported(neoc, "operations")]


def test_a_meeting_off_the_schedule(neoc):
    neoc.controller.says("/action logistics Count the fuel")
    neoc.controller.gets("No meeting is in session")
    neoc.controller.says("/decision Curfew at 2000")
    neoc.controller.gets("L1 is in the log.")

    neoc.response.says("/meeting Tsunami warning", to=neoc.imt)
    neoc.imt.gets("G1", "IMT", "Tsunami warning", "Present (1): Test Response")
    neoc.controller.says("/meeting")
    neoc.controller.gets("G1")
    neoc.police.says("/done G1")
    neoc.police.gets("You cannot do that")
    neoc.response.says("/done G1")
    neoc.response.gets("G1 closed")
    neoc.wait("1h")
    assert [entry.event for entry in neoc.history("G1")] == ["new-meeting", "closed"]


@pytest.mark.parametrize("language", languages())
def test_the_examples_work(neoc, language):
    for name in ("meeting", "attend", "decision", "action"):
        try_examples(neoc, name, language, neoc.controller)
