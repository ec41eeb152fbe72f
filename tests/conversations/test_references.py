"""Every way of naming a record, and replies that are not reply words."""

import pytest


@pytest.fixture
def card(neoc):
    neoc.controller.sets_up("/task police Close the road")
    neoc.controller.sets_up("/task police Open the school")
    return neoc.police.card("T1")


@pytest.mark.parametrize(
    "typed",
    [
        "/ack t2",
        "/ack T-2",
        "/ack #T2",
        "/ack T 2",
        "/ack_T2",
        "/ACK_t2@neoc_bot",
        "/mahino T02.",
        "/ack: T2",
    ],
)
def test_they_are_all_the_same_reference(neoc, card, typed):
    neoc.police.sets_up(typed)
    assert (neoc.status("T1"), neoc.status("T2")) == ("assigned", "acknowledged")


@pytest.mark.parametrize("note", ["T 2 junction is closed", "M8 bolts fitted"])
def test_under_a_card_words_are_not_taken_for_a_reference(neoc, card, note):
    neoc.police.sets_up(f"/progress {note}", reply_to=card)
    assert neoc.notes("T1") == [note]


def test_under_a_card_a_reference_wins_and_a_slip_does_nothing(neoc, card):
    neoc.police.sets_up("/done T2", reply_to=card)
    neoc.police.replies(card, "/done T11")
    neoc.police.gets("There is no T11")
    assert (neoc.status("T1"), neoc.status("T2")) == ("assigned", "done")


@pytest.mark.parametrize("typed", ["/close M9", "/progress T9", "/show R9"])
def test_a_wrong_reference_is_told_before_any_question(neoc, typed):
    neoc.controller.says(typed)
    neoc.controller.gets("There is no")


@pytest.mark.parametrize("text", ["ok but late", "done?", "not done", "teʻeki ʻosi", "ok T2"])
def test_any_other_reply_is_a_note(neoc, card, text):
    neoc.police.replies(card, text)
    assert "Acknowledge" in neoc.police.gets("Noted on T1. It still needs your answer.").buttons
    neoc.controller.gets("T1: a note from Test Police", text)
    assert (neoc.status("T1"), neoc.status("T2")) == ("assigned", "assigned")


def test_a_reply_that_only_starts_like_done_finishes_nothing(neoc, card):
    neoc.police.replies(card, "Kuo ʻosi e vai")  # The water has run out.
    neoc.police.gets("Noted on T1, which is still open")
    neoc.controller.gets("T1: a note from Test Police", "Kuo ʻosi e vai")
    assert neoc.status("T1") == "assigned"


@pytest.mark.parametrize("text", ["ok", "thanks", "mālō"])
def test_good_manners_under_a_receipt_change_nothing_and_trouble_nobody(neoc, text):
    neoc.controller.says("/task logistics Send water")
    neoc.logistics_group.gets("T1")
    neoc.controller.replies(neoc.controller.gets("T1 assigned"), text)
    neoc.controller.gets("Nothing changed: T1 is awaiting acknowledgement")


def test_a_yes_that_answers_a_question_is_passed_on(neoc):
    neoc.police.sets_up("/report to:planning The roof is off")
    neoc.planning.says("/note M1 Is the road open?")
    neoc.planning.gets("Noted on M1")
    neoc.police.replies(neoc.police.gets("Is the road open?"), "yes")
    neoc.police.gets("Noted on M1")
    neoc.planning.gets("a note from Test Police", "yes")
