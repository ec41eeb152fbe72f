"""What is approved is what was seen, with its conditions and within its limits."""

from datetime import timedelta

import pytest

from views.work import paper_forms

BARGE = "/request cost:12,000 Hire a barge"
TERMS = "approve only if the sea is calm, max 5000"


def later(neoc):
    """Returns the time before."""
    neoc.wait("10s")
    return neoc.now - timedelta(seconds=5)


@pytest.mark.parametrize(
    ("said", "edited", "decider", "answer", "waiting"),
    [
        (
            "/request Hire a barge for 500",
            "/request Hire a barge for 50000",
            "controller",
            "/approve R1",
            "pending",
        ),
        (
            "/request Hire a barge for 500",
            "/request Hire a barge for 50000",
            "controller",
            "R1 approve",
            "pending",
        ),
        ("/request cost:500 A barge", "/request cost:50000 A barge", "controller", "/reject R1", "pending"),
        (
            "/request to:logistics 500 cones",
            "/request to:logistics 50000 cones",
            "logistics",
            "/done R1",
            "pending",
        ),
        ("/offer 500 tents", "/offer 50000 tents", "logistics", "/accept A1", "offered"),
        ("/offer 500 tents", "/offer 50000 tents", "logistics", "/approve A1", "offered"),
    ],
)
def test_an_answer_typed_before_the_edit_arrived_is_asked_again(neoc, said, edited, decider, answer, waiting):
    decider, ref = getattr(neoc, decider), "A1" if "A1" in answer else "R1"
    message = neoc.police.sets_up(said)
    typed_at = later(neoc)
    neoc.police.edits(message, edited)
    neoc.skip()
    decider.says(answer, sent_at=typed_at)
    decider.gets("changed before your answer", "It said before", "500", "50")
    assert neoc.status(ref) == waiting
    decider.sets_up(answer)
    assert neoc.status(ref) != waiting


def test_the_same_holds_by_sms_and_no_code_is_given_for_what_was_not_seen(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    message = neoc.police.sets_up("/request Hire a barge for 500")
    typed_at = later(neoc)
    neoc.police.edits(message, "/request Hire a barge for 50000")
    neoc.skip()
    mobile.says("APPROVE R1", sent_at=typed_at)
    asked = mobile.gets("changed before your answer", "50000").text
    mobile.sets_up(asked[asked.index("APPROVE R1") :][:15])
    assert neoc.status("R1") == "approved"


def test_the_first_code_that_a_database_gives_works(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    neoc.police.sets_up("/request Hire a barge")
    mobile.says("APPROVE R1")
    asked = mobile.gets("APPROVE R1").text
    mobile.sets_up(asked[asked.index("APPROVE R1") :][:15])
    assert neoc.status("R1") == "approved"


@pytest.mark.parametrize("how", ["tap", "type"])
def test_a_condition_is_on_the_request_its_task_and_its_form(neoc, how):
    neoc.police.sets_up(BARGE)
    neoc.controller.replies(neoc.controller.card("R1"), TERMS)
    neoc.police.gets("R1 is NOT decided yet", TERMS)
    asked = neoc.controller.gets("R1 is not decided")
    neoc.controller.taps(asked, "Approve with this condition") if how == "tap" else neoc.controller.says(
        "/approve R1"
    )
    neoc.police.gets("R1 approved", TERMS)
    neoc.controller.says("/maketask R1 logistics")
    neoc.logistics_group.gets("T1", f"Condition: {TERMS}")
    with neoc.centre.reading() as desk:
        for ref in ("R1", "T1"):
            assert TERMS in repr(paper_forms.tasking(desk, desk.wording("en"), neoc.record(ref)))
    neoc.skip()


def test_the_condition_can_be_left_off(neoc):
    neoc.police.sets_up(BARGE)
    neoc.controller.replies(neoc.controller.card("R1"), "ok but only half")
    neoc.controller.taps(neoc.controller.gets("R1 is not decided"), "Approve without it")
    assert (neoc.status("R1"), neoc.record("R1").details.get("condition")) == ("approved", None)
    neoc.skip()


@pytest.mark.parametrize(
    ("words", "button"),
    [
        ("yes how much will it cost?", "Approve"),
        ("no the sea is too rough", "Reject with this reason"),
        ("only if the sea is calm", "Approve with this condition"),
        ("ʻio ka ko e vaeua pē", "Approve with this condition"),
    ],
)
def test_a_deciders_words_reach_the_requester_and_decide_nothing(neoc, words, button):
    neoc.police.sets_up(BARGE)
    neoc.controller.replies(neoc.controller.card("R1"), words)
    neoc.police.gets("NOT decided", words)
    assert button in neoc.controller.gets("R1 is not decided").buttons
    assert neoc.status("R1") == "pending"


@pytest.mark.parametrize("words", ["ʻIo, tali", "io tali", "ok", "no, go ahead", "not approved yet"])
def test_bare_doubt_is_only_asked_again(neoc, words):
    neoc.police.sets_up(BARGE)
    neoc.controller.replies(neoc.controller.card("R1"), words)
    assert list(neoc.controller.gets("R1 is not decided").buttons) == ["Approve", "Reject"]


def test_a_sitrep_takes_no_condition_but_its_author_gets_the_words(neoc):
    neoc.controller.sets_up("/activate full Tala")
    neoc.planning.sets_up("/sitrep submit")
    neoc.controller.replies(neoc.controller.card("S1"), "take out the bit about rain then ok")
    neoc.planning.gets("NOT decided", "the bit about rain")
    assert list(neoc.controller.gets("S1 is not decided").buttons) == ["Approve", "Reject", "PDF"]
    neoc.skip()


def test_an_offer_and_a_doubtful_warning_are_decided_in_the_same_words(neoc):
    met = neoc.enrol("Test Met", "liaison@met")
    neoc.police.sets_up("/offer 500 tents")
    neoc.logistics.replies(neoc.logistics_group.card("A1"), "yes if they pay the freight")
    neoc.logistics.replies(neoc.logistics_group.gets("A1 is not decided"), "yes")
    neoc.police.gets("A1 accepted", "if they pay the freight")
    met.says("Tsunami warning for Tonga")
    met.replies(met.gets("W1 unconfirmed"), "ok")
    met.replies(met.gets("W1 is not decided"), "yes")
    assert neoc.status("W1") == "in-force"
    neoc.skip()


@pytest.mark.parametrize(
    ("asker", "line", "decider"),
    [
        ("officer", "to:logistics cost:5,000 Buy rope", "seat:manager@logistics"),
        ("officer", "to:logistics cost:5,001 Buy rope", "seat:response-manager"),
        ("officer", "to:logistics Buy trucks for T$900,000", "seat:controller"),
        ("officer", "to:logistics Buy a boat, 30k paʻanga", "seat:controller"),
        ("officer", "to:logistics Hire a barge cost: 45,000", "seat:controller"),
        ("officer", "to:logistics 6000 top up cards", "seat:manager@logistics"),
        ("logistics", "to:police cost:80,000 Buy trucks", "seat:controller"),
        ("logistics", "to:police Two constables", "seat:liaison@police"),
        ("operations", "to:police cost:100 Cones", "seat:response-manager"),
        ("response", "to:logistics cost:100 Cones", "seat:controller"),
    ],
)
def test_a_cost_goes_to_a_seat_that_may_approve_it(neoc, asker, line, decider):
    getattr(neoc, asker).sets_up(f"/request {line}")
    assert neoc.record("R1").holder == decider


def test_an_edit_above_the_limit_goes_up_and_finance_hears_of_every_cost(neoc):
    finance = neoc.enrol("Test Finance", "manager@admin")
    message = neoc.officer.says("/request to:logistics cost:900 Buy rope")
    finance.gets("R1 costs T$900")
    neoc.officer.edits(message, "/request to:logistics cost:900,000 Buy rope")
    finance.gets("R1 costs T$900,000")
    neoc.logistics.says("/approve R1")
    neoc.logistics.gets("You cannot decide R1")
    neoc.controller.says("/approve R1")
    finance.gets("T$900,000", "approved")
    neoc.police.says("/update costs Fuel amount=300")
    finance.gets("Fuel", "300")
    neoc.skip()


@pytest.mark.parametrize(
    "line", ["/send all Evacuate now", '/send "UN OCHA" Evacuate now', "/callout all Evacuate now"]
)
def test_what_goes_to_everyone_or_outside_is_vetted_by_control(neoc, line):
    neoc.logistics.says(line)
    card = neoc.response.gets("Evacuate now")
    neoc.police.gets_nothing()
    neoc.response.replies(card, "approve")
    (neoc.comms if "OCHA" in line else neoc.police).gets("Evacuate now")
    neoc.skip()


@pytest.mark.parametrize(
    "line", ["/report The wharf is down", "/request A chainsaw", "/damage Pangai dead=2"]
)
def test_an_islands_traffic_reaches_its_controller(neoc, line):
    controller = neoc.enrol("Test Island", "manager@haapai")
    neoc.enrol("Test Island Officer", "officer@haapai").says(line)
    assert not controller.gets("Test Island Officer").buttons.keys() & {"Approve", "Acknowledge", "Close"}
    neoc.skip()


def test_a_higher_price_in_a_note_counts_against_the_limit(neoc):
    neoc.police.sets_up("/request to:logistics cost:200 Tents")
    neoc.police.sets_up("R1 sorry the real price is $40,000")
    neoc.logistics.says("/approve R1")
    neoc.logistics.gets("costs more than Test Logistics may approve")
    assert (neoc.status("R1"), neoc.record("R1").holder) == ("pending", "seat:controller")
    neoc.skip()


def test_a_cost_in_a_task_reaches_finance_or_whoever_is_above_its_empty_seat(neoc):
    neoc.logistics.says("/task logistics Hire a barge for $80,000")
    neoc.response.gets("For Finance: T1 costs T$80,000")
    neoc.skip()


def test_a_condition_may_come_in_two_messages(neoc):
    neoc.police.sets_up(BARGE)
    for words in ("approve, daylight only", "and stay away from Sopu"):
        neoc.controller.is_asked(words, reply_to=neoc.controller.card("R1"))
    neoc.controller.sets_up("approve", reply_to=neoc.controller.card("R1"))
    assert neoc.record("R1").details["condition"] == "approve, daylight only\nand stay away from Sopu"


def test_a_vetters_remark_does_not_go_out_with_the_message(neoc):
    neoc.police.sets_up("/send all Road closed")
    for words in ("approve but say which road", "approve"):
        neoc.response.replies(neoc.response.card("M1"), words)
    assert "which road" not in neoc.redcross.gets("Road closed").text
    neoc.skip()


def test_words_added_after_approval_are_marked_on_its_task(neoc):
    message = neoc.police.sets_up("/request 2 drums of diesel")
    neoc.controller.sets_up("/approve R1")
    neoc.police.edits(message, "/request 50 drums of diesel")
    neoc.controller.says("/maketask R1 logistics")
    neoc.logistics_group.gets("T1", "NOT approved", "50 drums")
    neoc.skip()
