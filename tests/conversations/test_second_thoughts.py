"""Words that mean something only with what came before them."""

import pytest

from eoc.core.precedence import Precedence


def asked_if_safe(neoc):
    neoc.controller.sets_up("/deploy Test Police Hihifo every 1h")
    neoc.wait("1h")
    question = neoc.police.history[-1]
    neoc.skip()
    return question


@pytest.mark.parametrize(
    "answer",
    [
        "im fine, truck stuck in water and rising",
        "need to get somewhere safe",
        "will tell you when safe",
        "is the road safe",
        "the driver is safe, dont know about the others",
    ],
)
def test_the_word_safe_is_not_enough(neoc, answer):
    neoc.police.replies(asked_if_safe(neoc), answer)
    neoc.safety.gets(answer)
    neoc.skip()


def test_a_check_in_edited_to_not_safe_raises_the_alarm(neoc):
    said = neoc.police.sets_up("safe", reply_to=asked_if_safe(neoc))
    neoc.police.edits(said, "not safe")
    neoc.safety.gets("not safe")
    neoc.skip()


@pytest.mark.parametrize(
    ("question", "answer", "precedence"),
    [
        ("is anyone trapped?", "yes 3", Precedence.IMMEDIATE),
        ("anyone hurt?", "yes 2, one badly", Precedence.IMMEDIATE),
        ("how many are missing?", "2", Precedence.IMMEDIATE),
        ("which house?", "2 still inside", Precedence.IMMEDIATE),
        ("is anyone trapped?", "no", Precedence.ROUTINE),
        ("is the road open?", "yes", Precedence.ROUTINE),
    ],
)
def test_an_answer_is_read_with_its_question_and_its_report(neoc, question, answer, precedence):
    neoc.police.sets_up("/report house collapsed at Sopu")
    neoc.operations.replies(neoc.operations_group.card("M1"), question)
    neoc.police.replies(neoc.police.gets(question), answer)
    assert neoc.record("M1").precedence == precedence
    neoc.skip()


def test_the_giver_of_a_task_that_shows_danger_is_asked_to_raise_it(neoc):
    neoc.controller.says("/task police Child drowning at the wharf")
    assert neoc.record("T1").precedence == Precedence.PRIORITY
    neoc.controller.taps(neoc.controller.gets("T1", "drowning"), "FLASH")
    assert neoc.record("T1").precedence == Precedence.FLASH
    neoc.skip()


def test_a_correction_with_no_reference_reaches_the_responders(neoc):
    mobile = neoc.mobile_of(neoc.police)
    mobile.sets_up("3 people trapped in house at Sopu")
    neoc.response.sets_up("/maketask M1 logistics")
    mobile.says("sorry its Popua not Sopu")
    mobile.gets("M1")
    neoc.logistics_group.gets("T1", "Popua")
    neoc.skip()


def test_an_answer_with_no_reference_reaches_their_one_new_task(neoc):
    mobile = neoc.mobile_of(neoc.police)
    neoc.controller.sets_up("/task police Close the wharf road")
    mobile.says("ok on our way")
    mobile.gets("T1", "ACK T1")
    neoc.controller.gets("T1", "on our way")


def test_done_not_yet_finishes_nothing(neoc):
    mobile = neoc.mobile_of(neoc.police)
    neoc.controller.sets_up("/task police Close the wharf road")
    mobile.sets_up("done T1 not yet, need torch")
    assert neoc.record("T1").open
    assert neoc.notes("T1") == ["done T1 not yet, need torch"]


def test_a_holder_who_cannot_go_on_is_offered_blocked(neoc):
    neoc.controller.sets_up("/task immediate police Close the wharf road")
    neoc.police.sets_up("/ack T1")
    neoc.police.replies(neoc.police.card("T1"), "cant get through, turning back")
    assert any("/blocked T1" in data for data in neoc.police.gets("cannot go on").buttons.values())
    neoc.controller.gets("turning back")
