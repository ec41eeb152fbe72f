"""Slips, forgotten slashes and stray words: each is understood, or is one tap from being put right."""

import pytest

from eoc.core.precedence import Precedence
from tests.warnings.bulletins import threat


def test_an_urgent_precedence_counts_after_the_assignee_too(neoc):
    for words, precedence, text in (
        ("logistics immediate Send fuel by 1800", Precedence.IMMEDIATE, "Send fuel"),
        ("logistics flash flood barriers", Precedence.FLASH, "flash flood barriers"),
        ("logistics routine checks of the boats", Precedence.PRIORITY, "routine checks of the boats"),
        ("routine logistics Immediate Needs survey", Precedence.ROUTINE, "Immediate Needs survey"),
    ):
        neoc.controller.says(f"/task {words}")
        task = neoc.record(neoc.controller.gets("assigned").text.split()[0])
        assert (task.precedence, task.text) == (precedence, text)
    neoc.skip()


def test_a_flash_needs_no_slash(neoc):
    for ref, text in (("M1", "flash kuo lavea e toko 3"), ("M2", "Lipooti flash kuo holo e uafu")):
        neoc.redcross.says(text)
        assert "?" not in neoc.redcross.gets(ref, "FLASH").text
        neoc.response.gets(f"{ref} FLASH", text)
        neoc.operations_group.gets(f"{ref} FLASH")


def test_a_lookup_needs_no_slash_and_an_order_without_one_is_pointed_out(neoc):
    neoc.police.sets_up("/report The road is cut")
    for typed, answer in (("Status", "Open tasks"), ("aku", "Open items"), ("m1", "The road is cut")):
        neoc.controller.says(typed)
        neoc.controller.gets(answer)
    neoc.controller.says("task police Close the road")
    neoc.controller.gets("M2 filed")
    neoc.controller.gets("start with /task")
    neoc.operations_group.gets("M2")


def test_a_mistyped_command_is_put_right_with_a_tap(neoc):
    neoc.controller.says("/tsak logistics Send fuel")
    neoc.controller.taps(neoc.controller.gets("Did you mean /task?"), "/task logistics Send fuel")
    neoc.controller.gets("T1 assigned to Logistics")
    neoc.logistics_group.gets("T1", "Send fuel")
    long = "logistics Send fuel, water and two hundred tarpaulins to the wharf at ʻEua"
    neoc.controller.says(f"/tsak {long}")
    assert not neoc.controller.gets(f"/task {long}").buttons


def test_a_stray_approve_decides_nothing_but_brings_the_only_request(neoc):
    neoc.police.sets_up("/request Hire a digger")
    neoc.police.says("ok")
    neoc.police.gets("Nothing is waiting for your answer")
    neoc.controller.says("approve")
    card = neoc.controller.gets("Do you mean R1?", "Hire a digger")
    assert neoc.status("R1") == "pending"
    neoc.controller.sets_up("yes", reply_to=card)
    assert neoc.status("R1") == "approved"


def test_mine_lists_a_call_out_until_it_is_answered(neoc):
    mobile = neoc.mobile_of(neoc.redcross)
    neoc.controller.sets_up("/callout all Come to the centre")
    neoc.police.says("/mine")
    neoc.police.gets("Call-outs waiting for your answer (1)", "/coming_C1 /notcoming_C1")
    mobile.says("aku")
    mobile.gets("TEUHAU C1", "IKAILAVA C1")
    neoc.police.sets_up("/coming_C1")
    neoc.police.says("/mine")
    neoc.police.gets("Nothing is open")


def test_mine_lists_a_missed_check_in_for_all_who_were_alerted(neoc):
    neoc.operations.sets_up("/deploy Test Police Kolovai every 1h")
    neoc.wait("2h")
    neoc.skip()
    for person, step in (
        (neoc.police, "/checkin_D1"),
        (neoc.safety, "/show_D1"),
        (neoc.operations, "/show_D1"),
    ):
        person.says("/mine")
        assert person.gets("MISSED check-ins (1)", step).text.count("Kolovai") == 1
    neoc.police.sets_up("/checkin_D1")
    neoc.safety.says("/mine")
    neoc.safety.gets("Nothing is open")


def test_news_of_a_task_follows_each_handover(neoc):
    neoc.controller.sets_up("/task police Close the road")
    neoc.controller.sets_up("/handover Test Response None")
    neoc.response.sets_up("/ack H1")
    neoc.police.says("/blocked T1 No cones")
    neoc.police.gets("T1")
    assert list(neoc.response.gets("T1", "No cones").buttons) == ["Reassign"]
    neoc.police.says("/note T1 Found some")
    neoc.response.gets("Found some")
    neoc.controller.gets_nothing()

    neoc.response.sets_up("/handover Test Director None")
    neoc.director.sets_up("/ack H2")
    neoc.controller.sets_up("/signin")
    neoc.police.says("/done T1")
    for person in (neoc.police, neoc.director, neoc.controller):
        person.gets("T1 is done")


def test_a_bulletin_is_summed_up_first_and_a_later_part_does_not_repeat_it(neoc):
    met, whole = neoc.enrol("Test Met", "liaison@met"), threat(filler=40).strip()
    first, rest = whole.split("\n\n      NIUE")
    met.says(first)
    card = met.gets("W1").text
    assert card.index("NOT been passed on") < card.index("Earthquake:") < card.index(first[:60])
    met.says(f"NIUE{rest}")
    news = met.gets("W1 now has more", "1-3 m", "/show_W1")
    assert first[:60] not in news.text
    met.taps(news, "Pass it on")
    assert neoc.status("W1") == "in-force"
    neoc.skip()


def test_help_alone_is_both_passed_on_and_answered(neoc):
    neoc.police.says("help")
    neoc.police.gets("M1 filed as Priority")
    neoc.police.gets("In danger? Send /report flash")
    neoc.operations_group.gets("M1", "help")


def test_a_flash_in_reply_to_the_wrong_card_is_still_a_flash(neoc):
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.sets_up("Flash flooding has eased", reply_to=neoc.police.card("T1"))
    assert neoc.notes("T1") == ["Flash flooding has eased"]
    neoc.police.replies(neoc.police.card("T1"), "flash three trapped in a van")
    receipt = neoc.police.gets("M1 filed as FLASH")
    neoc.response.gets("M1 FLASH", "three trapped")
    neoc.police.sets_up("flash four now", reply_to=receipt)
    assert "flash four now" in neoc.notes("M1")


def test_a_reply_that_nearly_acts_says_what_would(neoc):
    neoc.police.sets_up("/request Hire a digger")
    neoc.controller.replies(neoc.controller.card("R1"), "aprove")
    neoc.controller.gets("R1 is not decided")
    neoc.police.gets_nothing()
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.sets_up("/ack T1")
    neoc.police.replies(neoc.police.card("T1"), "done, cones are out")
    neoc.police.gets("still open", "/done_T1")
    neoc.controller.gets("cones are out")


def test_a_group_hears_no_sound_when_ordinary_work_is_acknowledged(neoc):
    neoc.police.says("/report routine The road to Kolovai is open")
    card = neoc.operations_group.gets("M1")
    neoc.operations.taps(card, "Acknowledge")
    assert not card.silent and neoc.operations_group.gets("M1", "acknowledged").silent
    assert not neoc.police.gets("M1", "acknowledged").silent
    neoc.skip()


@pytest.mark.parametrize("command", ["/approve", "/reject"])
def test_a_decision_with_nothing_to_decide_leaves_no_question_open(neoc, command):
    neoc.controller.says(command)
    neoc.controller.gets("Nothing is waiting for your answer")


def test_a_delegate_is_chosen_from_people_and_is_offered_what_waits(neoc):
    neoc.logistics.sets_up("/request Hire a barge")
    neoc.controller.says("/delegate")
    question = neoc.controller.gets()
    assert next(iter(question.buttons)) == "Test Response"
    assert not {"Test Controller", "Test Observer", "Logistics"} & set(question.buttons)
    neoc.controller.taps(question, "Test Planning")
    neoc.controller.sets_up("in 2h")
    neoc.planning.says("/approve")
    neoc.planning.taps(neoc.planning.gets("Which one?"), "R1 Hire a barge")
    assert neoc.status("R1") == "approved"
    neoc.skip()


def test_a_command_is_named_in_the_language_of_whoever_must_confirm_it(neoc):
    neoc.redcross.sets_up("/signin")
    mobile = neoc.mobile_of(neoc.redcross)
    mobile.says("tutuku")
    assert mobile.gets("tutuku").text.endswith(" e tutuku.")


@pytest.mark.parametrize(
    ("text", "precedence"),
    [
        ("Bridge down, flash", Precedence.FLASH),
        ("Three hurt at the wharf. IMMEDIATE!", Precedence.IMMEDIATE),
        ("We saw a flash", Precedence.ROUTINE),
        ("The need is non-immediate", Precedence.ROUTINE),
        ("Is it urgent, flash?", Precedence.ROUTINE),
    ],
)
def test_an_urgent_precedence_counts_as_a_last_word_that_stands_apart(neoc, text, precedence):
    neoc.police.sets_up(f"/report {text}")
    assert (neoc.record("M1").precedence, neoc.record("M1").text) == (precedence, text)


@pytest.mark.parametrize(("precedence", "silent"), [("priority", True), ("immediate", False)])
def test_an_assigner_hears_no_sound_when_an_ordinary_task_is_acknowledged(neoc, precedence, silent):
    neoc.operations.sets_up(f"/task {precedence} logistics Send water")
    neoc.logistics.says("/ack T1")
    assert neoc.operations.gets("T1", "acknowledged").silent is silent
    neoc.logistics.says("/blocked T1 No truck")
    assert not neoc.operations.gets("No truck").silent
    neoc.skip()
