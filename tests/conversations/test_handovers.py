"""Handovers: drafted from the log, acknowledged by the incoming person, and followed by the open work."""

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported


def test_a_prompted_handover_needs_only_risks_and_comments_and_then_the_work_follows(neoc):
    neoc.logistics.sets_up("/signin until 1000")
    neoc.controller.sets_up("/task Test Logistics Count the tarpaulins by 1800")
    neoc.logistics.sets_up("/ack T1")
    neoc.police.sets_up("/request to:logistics 10 cones")
    neoc.logistics.sets_up("/approve R1")
    neoc.logistics.sets_up("/request Charter the ferry")
    neoc.controller.sets_up("/schedule imt 1600")
    neoc.wait("30m")
    prompt = neoc.logistics.gets(
        "Your shift ends 10:00",
        "R1 approved by Test Logistics",
        "T1 Count the tarpaulins (acknowledged)",
        "R2 Charter the ferry (awaiting a decision)",
        "16:00 IMT",
        "18:00 T1 is due",
    )
    neoc.controller.sets_up("/reject R2")
    neoc.logistics.sets_up("/done R1")

    neoc.logistics.taps(prompt, "Hand over")
    neoc.logistics.taps(neoc.logistics.gets("Who takes over"), "Test Officer")
    neoc.logistics.gets("risks")
    neoc.logistics.says("Fuel is low")
    neoc.logistics.gets("comments")
    neoc.logistics.says("The key is with Police")
    neoc.logistics.taps(neoc.logistics.gets("Fuel is low"), "Send")
    neoc.logistics.gets("H1 sent to Test Officer")
    card = neoc.officer.gets("H1 Handover of Logistics", "Fuel is low", "The key is with Police", "T1 Count")

    neoc.wait("20m")
    neoc.officer.gets("Reminder: H1")
    neoc.logistics.gets("Test Officer has not acknowledged H1")
    assert neoc.record("T1").holder == "person:6"

    neoc.officer.taps(card, "Acknowledge")
    for person in (neoc.officer, neoc.logistics):
        person.gets("Test Officer has taken over from Test Logistics", "now has T1")
    assert neoc.history("T1")[-1].event == "followed"
    assert [row["status"] for row in exported(neoc, "hours")] == ["handed-over", "on-shift"]
    (row,) = exported(neoc, "handovers")
    assert (row["text"], row["comments"], row["moved"]) == ("Fuel is low", "The key is with Police", ["T1"])
    assert "Count the tarpaulins" in row["open_tasks"][0]

    neoc.controller.sets_up("/schedule imt off")
    neoc.wait_until("18:01")
    neoc.officer.gets("Overdue: T1")
    neoc.logistics.gets_nothing()
    neoc.skip()


def test_a_wrong_step_gets_a_reason_and_changes_nothing(neoc):
    neoc.logistics.sets_up("/signin")
    neoc.controller.sets_up("/task Test Logistics Count the tarpaulins")
    neoc.logistics.says("/handover Test Police None")
    neoc.logistics.gets("only to someone else in your unit", "Test Officer")
    neoc.police.says("/handover")
    neoc.police.gets("nobody to hand over to")
    neoc.logistics.sets_up("/handover Test Officer Fuel is low. Comments: ring me")
    assert (neoc.record("H1").text, neoc.record("H1").details["comments"]) == ("Fuel is low.", "ring me")

    for person, text, reason in [
        (neoc.logistics, "/handover Test Officer Again", "H1 is still waiting"),
        (neoc.controller, "/ack H1", "Who can: Test Officer"),
        (neoc.logistics, "/ack H1", "Who can: Test Officer"),
        (neoc.officer, "/withdraw H1", "You cannot do that"),
    ]:
        person.says(text)
        person.gets(reason)
    neoc.officer.says("/decline H1 I am ill")
    neoc.officer.gets("DECLINED")
    neoc.logistics.gets("H1 DECLINED", "I am ill")
    neoc.officer.says("/ack H1")
    neoc.officer.gets("Nothing changed")
    assert neoc.record("T1").holder == "person:6"

    neoc.logistics.says("/signout")
    neoc.logistics.gets("signed out", "until a /handover: T1")


@pytest.mark.parametrize("language", languages())
def test_the_example_in_the_help_works(neoc, language):
    try_examples(neoc, "handover", language, neoc.controller)
    assert neoc.record("H1").details["comments"]


def test_the_successor_follows_what_the_outgoing_person_asked_for_and_assigned(neoc):
    night = neoc.enrol("Night Operations", "manager@operations")
    for said in ("/request A barge", "/request A digger", "/task police Close the road"):
        neoc.operations.sets_up(said)
    neoc.controller.sets_up("/approve R2")
    neoc.operations.sets_up("/handover Night Operations None")
    night.sets_up("/ack H1")
    night.says("/mine")
    night.gets("Sent by you", "R1", "T1")

    neoc.controller.says("/reject R1 None is free")
    for told in (neoc.controller, neoc.operations, night):
        told.gets("R1", "None is free")
    neoc.controller.says("/maketask R2 logistics")
    night.gets("R2", "T2")

    night.sets_up("/handover Test Operations None")
    neoc.operations.sets_up("/ack H2")
    night.says("/mine")
    assert "T1" not in night.gets("Night Operations").text
    neoc.logistics.says("/done T2")
    neoc.operations.gets("R2", "done")
    night.gets_nothing()
    neoc.skip()
