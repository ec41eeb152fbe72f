"""Deadlines in everyday words, at the end of a command. The clock starts on Wednesday the 10th, at 09:00."""

import pytest

from tests.centre import START


def text_and_deadline(neoc):
    task = neoc.record("T1")
    return task.text, task.due_at and f"{task.due_at.astimezone(START.tzinfo):%d %H:%M}"


@pytest.mark.parametrize(
    ("ending", "due"),
    [
        ("within 2 hours", "10 11:00"),
        ("in half an hour", "10 09:30"),
        ("by 6 tonight", "10 18:00"),
        ("by 1 tonight.", "11 01:00"),
        ("by morning", "11 09:00"),
        ("by tomorrow", "11 17:00"),
        ("by tomorrow morning", "11 09:00"),
        ("due by Friday", "12 17:00"),
        ("by 6 in the evening on the 24th of February", "24 18:00"),
        ("he taimi 6 efiafi", "10 18:00"),
        ("taimi 6 efiafi", "10 18:00"),
        ("kimuʻa he taimi 6", "10 18:00"),
        ("ʻi he houa 6", "10 18:00"),
        ("hili ha houa ʻe 2", "10 11:00"),
        ("ʻi ha houa ʻe 2", "10 11:00"),
        ("he houa ʻe 2", "10 11:00"),
        ("ʻi he ʻaho 24", "24 17:00"),
        ("ʻi he ʻaho ʻe 2", "12 09:00"),
        ("ʻi he Falaite he taimi 2", "12 14:00"),
    ],
)
def test_a_time_at_the_end_is_the_deadline(neoc, ending, due):
    neoc.controller.sets_up(f"/task logistics Send fuel {ending}")
    assert text_and_deadline(neoc) == ("Send fuel", due)


@pytest.mark.parametrize(
    "text",
    [
        "Send fuel by boat",
        "Send food for 2 days",
        "Send water for Friday's meeting",
        "Send water for Friday",
        "Send water by Friday's boat",
        "Move the convoy by night",
        "Boil water in the morning",
        "Raise the crew by 6",
        "Cut the ration by 1/2",
        "Clear everyone within 50m",
        "Check the hall built in 2018",
        "Tāpuni ʻa e hala mei he taimi 6",
        "Tāpuni ʻa e hala hili he taimi 6",
        "Leʻo ʻi he poʻuli",
        "ʻAve ha meʻakai ki he ʻaho ʻe 2",
        "Vakaiʻi ʻi he taki houa ʻe 2",
    ],
)
def test_other_endings_stay_in_the_text(neoc, text):
    neoc.controller.sets_up(f"/task logistics {text}")
    assert text_and_deadline(neoc) == (text, None)


@pytest.mark.parametrize(
    ("text", "ending", "due"),
    [
        ("Send fuel tomorrow", "by 6pm", "11 18:00"),
        ("Send fuel on Friday", "by noon", "12 12:00"),
        ("Send fuel tonight", "by 10", "10 22:00"),
        ("ʻAve ʻa e lolo ʻapongipongi", "he taimi 10", "11 10:00"),
        ("Book a boat for tomorrow", "by 6pm", "10 18:00"),
        ("Teuteu ha vaka ki he Falaite", "kimuʻa he 1800", "10 18:00"),
    ],
)
def test_a_day_just_before_the_hour_counts_unless_it_is_what_the_task_is_for(neoc, text, ending, due):
    neoc.controller.sets_up(f"/task logistics {text} {ending}")
    assert text_and_deadline(neoc) == (text, due)


def test_the_receipt_says_which_hour_a_day_was_taken_for(neoc):
    neoc.controller.says("/task logistics Send fuel by Friday")
    neoc.controller.gets("Deadline: 12/02 17:00.")
    neoc.skip()


@pytest.mark.parametrize(("answer", "due"), [("Friday", "12 17:00"), ("tomorrow morning", "11 09:00")])
def test_a_day_answers_by_when(neoc, answer, due):
    neoc.controller.sets_up("/task logistics Send fuel")
    neoc.controller.is_asked("/deadline T1")
    neoc.controller.sets_up(answer)
    assert text_and_deadline(neoc) == ("Send fuel", due)


@pytest.mark.parametrize("text", ["Morning tide is over the road", "The 2nd bridge is down"])
def test_a_tagged_time_does_not_take_the_start_of_the_sentence(neoc, text):
    neoc.police.sets_up(f"/report routine at:0800 {text}")
    assert neoc.record("M1").text == text
