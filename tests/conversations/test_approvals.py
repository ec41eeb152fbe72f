"""Requests and the Controller's decision. Doubt decides nothing."""

import pytest

APPROVING = ["approve", "Approved.", "YES", "yes please", "ʻio", "’Io, mālō", "fakangofua", "approve R1"]
REJECTING = ["no", "Reject", "ʻikai", "ikai", "taʻetali", "tae tali", "ta'etali R1"]
DOUBTFUL = [
    *("ok", "not approved yet", "yes but only half", "no, go ahead", "teʻeki", "approve?", "👍", "tali"),
    *("ʻikai, tali", "no fuel left", "approve R2", "reject R2", "reject?", "done", "Approve if it is cheap?"),
]


@pytest.fixture
def card(neoc):
    neoc.police.says("/request Hire a digger")
    neoc.police.gets("R1 sent to Controller for a decision")
    neoc.imt.gets("R1", "Hire a digger")
    return neoc.controller.gets("R1", "Hire a digger", "Reply approve or reject.")


@pytest.mark.parametrize("word", APPROVING + REJECTING)
def test_one_word_decides(neoc, card, word):
    decision = "approved" if word in APPROVING else "rejected"
    neoc.controller.replies(card, word)
    neoc.controller.gets(f"R1 {decision} by Test Controller, as Controller", "Hire a digger")
    neoc.police.gets(f"R1 {decision}")
    assert f"Status: {decision}" in neoc.imt.card("R1").text
    neoc.wait("11h")


@pytest.mark.parametrize(
    "typed", ["reject Too dear", "Taʻetali: Too dear", "reject R1 Too dear", "/reject Too dear"]
)
def test_reject_may_give_a_reason(neoc, card, typed):
    neoc.controller.sets_up(typed, reply_to=card)
    assert (neoc.status("R1"), neoc.notes("R1")) == ("rejected", ["Too dear"])


@pytest.mark.parametrize("text", DOUBTFUL)
def test_doubt_gets_a_question_back(neoc, card, text):
    neoc.controller.replies(card, text)
    question = neoc.controller.gets("R1 is not decided. Do you approve it?", "Hire a digger")
    assert (neoc.status("R1"), neoc.notes("R1")) == ("pending", [text])
    neoc.controller.sets_up("yes", reply_to=question)
    assert neoc.status("R1") == "approved"


def test_questions_and_answers_pass_as_notes(neoc, card):
    neoc.controller.replies(card, "Is there no cheaper way?")
    neoc.controller.gets("Noted on R1. It still needs your answer.")
    neoc.police.replies(neoc.police.gets("Is there no cheaper way?"), "no")
    neoc.police.gets("Noted on R1")
    neoc.controller.replies(neoc.controller.gets("a note from Test Police", "no"), "yes")
    neoc.controller.gets("R1 is not decided")


@pytest.mark.parametrize("who", ["director", "response", "operations", "police", "observer"])
def test_nobody_else_decides(neoc, card, who):
    person, in_group = getattr(neoc, who), neoc.imt.card("R1")
    person.taps(in_group, "Approve")
    person.replies(in_group, "no")
    person.replies(in_group, "/approve")
    for _ in range(3):
        neoc.imt.gets("You cannot decide R1. Who can: Controller.")


@pytest.mark.parametrize("typed", ["/ack R1", "/close R1 Not needed", "/close R1", "/done R1"])
def test_no_other_step_is_a_decision(neoc, card, typed):
    neoc.controller.says(typed)
    neoc.controller.gets("R1 needs a decision")


def test_a_late_decision_is_told_who_was_first(neoc, card):
    deputy = neoc.enrol("Test Deputy", "controller@control")
    neoc.controller.taps(card, "Approve")
    assert neoc.status("R1") == "approved"
    neoc.skip()
    for person, typed in (
        (deputy, "/reject R1"),
        (neoc.controller, "/approve R1"),
        (neoc.controller, "no R1"),
    ):
        person.says(typed)
        person.gets("R1 was already approved by Test Controller at 09:00")


def test_the_requesters_thanks_is_no_late_decision(neoc, card):
    neoc.controller.replies(card, "yes")
    neoc.controller.gets("R1 approved")
    neoc.police.replies(neoc.police.gets("R1 approved"), "ʻio mālō")
    neoc.police.gets("Nothing changed: R1 is approved")


@pytest.mark.parametrize("typed", ["/reverse R1", "/reject R1"])
def test_a_reversal_keeps_both_decisions_and_calls_off_the_task(neoc, card, typed):
    neoc.controller.sets_up("yes", reply_to=card)
    neoc.controller.taps(card, "Make a task")
    assert neoc.status("T1") == "assigned"
    neoc.skip()
    neoc.controller.says(typed)
    neoc.police.gets("R1 is now rejected")
    neoc.operations_group.gets("T1 withdrawn")
    assert [entry.event for entry in neoc.history("R1")][1::2] == ["approved", "reversed-to-rejected"]
    neoc.skip()


def test_only_an_approved_request_becomes_a_task_and_only_once(neoc, card):
    neoc.controller.says("/maketask R1 logistics")
    neoc.controller.gets("Only an approved request becomes a task")
    neoc.controller.sets_up("/approve R1")
    neoc.controller.sets_up("/maketask R1")
    neoc.controller.says("/maketask R1")
    neoc.controller.gets("R1 already has task T1")


def test_a_withdrawn_request_cannot_be_approved(neoc, card):
    neoc.police.sets_up("/withdraw R1")
    neoc.controller.replies(card, "yes")
    neoc.controller.gets("Nothing changed: R1 is withdrawn")
    neoc.wait("1d")


def test_a_units_manager_meets_a_request(neoc):
    neoc.police.sets_up("/request to:logistics 10 cones")
    neoc.officer.replies(neoc.logistics_group.card("R1"), "yes")
    neoc.logistics_group.gets("Who can: Logistics Manager")
    neoc.logistics.sets_up("/done R1 Sent")
    assert neoc.status("R1") == "done"


def test_a_request_passed_up_is_no_longer_the_managers(neoc):
    neoc.police.sets_up("/request to:logistics A helicopter")
    neoc.logistics.taps(neoc.logistics.card("R1"), "Pass up")
    neoc.controller.gets("A helicopter")
    neoc.police.gets("R1 passed up to Controller")
    neoc.skip()
    neoc.logistics.says("/approve R1")
    neoc.logistics.gets("Who can: Controller")


def test_nobody_reverses_their_superior(neoc):
    neoc.police.sets_up("/request to:logistics A helicopter")
    neoc.logistics.sets_up("/approve R1")
    neoc.controller.sets_up("/reverse R1")
    for below in (neoc.logistics, neoc.response):
        below.says("/reverse R1")
        below.gets("Who can: Controller.")
    assert neoc.status("R1") == "rejected"
