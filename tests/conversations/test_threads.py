"""One thread, from reporter to responder and back."""

import pytest

from eoc.core.incoming_file import File


@pytest.fixture
def report(neoc):
    """A Flash from an officer, which Police have accepted as T1."""
    said = neoc.officer.sets_up("/report flash Roof is off at Kolovai hall")
    neoc.response.sets_up("/maketask M1 police")
    neoc.police.sets_up("/ack T1")
    return said


@pytest.mark.parametrize("how", ["reply", "edit", "note"])
def test_a_correction_reaches_the_responder_who_must_acknowledge_it(neoc, report, how):
    if how == "edit":
        neoc.officer.edits(report, "/report flash Roof is off at Kolonga hall")
    elif how == "reply":
        neoc.officer.replies(report, "wrong place! it is Kolonga hall not Kolovai")
    else:
        neoc.operations.says("/note M1 It is Kolonga hall")
    news = neoc.police.gets("UPDATE to T1", "Kolonga")
    assert not news.silent
    assert "Kolonga" in neoc.police.card("T1").text
    neoc.skip()
    neoc.wait("2m")
    neoc.police.gets("T1 has an update that is not acknowledged")
    neoc.police.replies(news, "ok")
    neoc.police.gets("has acknowledged the update")
    neoc.response.gets("has acknowledged the update")
    neoc.wait("9m")


def test_what_came_before_the_task_is_on_it(neoc):
    report = neoc.officer.sets_up("/report 12 people need water at Pea")
    neoc.officer.sets_up("sorry 21 not 12", reply_to=report)
    neoc.officer.sets_up("", files=(File(kind="location", latitude=-21.17, longitude=-175.23),))
    neoc.response.says("/maketask M1 police")
    neoc.police.gets("T1", "12 people", "sorry 21 not 12")
    assert neoc.police.gets("M1").post.attachment.latitude == -21.17
    neoc.skip()


def test_a_photo_reaches_the_responder(neoc, report):
    neoc.officer.replies(report, "", files=(File(kind="photo", handle="x"),))
    assert neoc.police.gets("M1").post.attachment.kind == "photo"
    assert "Attachments: 1" in neoc.police.card("T1").text
    neoc.skip()


def test_the_reporter_hears_that_it_is_done_and_closes_it_with_one_tap(neoc, report):
    neoc.police.says("/done T1 Tarpaulin is on")
    news = neoc.officer.gets("M1: its task T1 is done", "Tarpaulin is on")
    assert "Close M1" in neoc.response.gets("M1: its task T1 is done").buttons
    assert neoc.record("M1").open
    neoc.officer.taps(news, "Close M1")
    neoc.response.gets("M1 closed by Test Officer")
    neoc.skip()
    neoc.wait("1d")


def test_but_cannot_close_it_before(neoc, report):
    neoc.officer.says("/done M1")
    neoc.officer.gets("You cannot do that")


def test_the_reporter_hears_that_help_is_not_coming(neoc, report):
    neoc.police.says("/decline T1 No truck")
    neoc.officer.gets("M1: its task T1 is declined", "No truck")
    neoc.skip()


def test_it_is_the_task_that_is_chased_and_then_the_report_again(neoc, report):
    neoc.wait("10m")
    neoc.police.gets("how is T1 going")
    neoc.police.sets_up("/done T1")
    neoc.wait("10m")
    neoc.response.gets("M1 is still open")


def test_closing_the_report_tells_the_responder_and_leaves_the_task(neoc, report):
    neoc.response.says("/close M1 They have all left")
    neoc.police.gets("M1 closed", "T1 stays open", "They have all left")
    assert neoc.record("T1").open
    neoc.skip()


@pytest.mark.parametrize(
    ("who", "text", "ref"),
    [
        ("officer", "M1 all 3 are out now", "M1"),
        ("officer", "m1: roof is back on", "M1"),
        ("officer", "more on M1, the wall is going", "M1"),
        ("police", "T1 ok going now", "T1"),
        ("police", "T1 cant get there road flooded", "T1"),
        ("police", "T1 done 40 people there", "T1"),
    ],
)
def test_a_text_goes_to_the_record_that_it_names(neoc, report, who, text, ref):
    mobile = neoc.mobile_of(getattr(neoc, who))
    mobile.says(text)
    mobile.gets(f"Noted on {ref}")
    neoc.response.gets(ref, text[-12:])
    assert neoc.status("T1") == "acknowledged"
    neoc.skip()


def test_a_word_that_only_looks_like_a_reference_is_filed(neoc, report):
    neoc.officer.sets_up("M8 bolts are needed")
    assert neoc.record("M2").text == "M8 bolts are needed"


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("Which house?", "the blue one next to the church"),
        ("how many people?", "1"),
        ("how many people", "3"),
        ("Is the road open?", "no"),
    ],
)
@pytest.mark.parametrize("asker", ["response", "operations", "controller"])
def test_a_question_reaches_a_reporter_who_texts_and_the_answer_its_asker(neoc, asker, question, answer):
    mobile, asker = neoc.mobile_of(neoc.police), getattr(neoc, asker)
    mobile.sets_up("Family needs to be moved at Popua")
    asker.says(f"/note M1 {question}")
    mobile.gets("M1", question)
    neoc.skip()
    mobile.says(answer)
    mobile.gets("Noted on M1")
    asker.gets("M1: a note from Test Police", answer)
    assert neoc.status("M1") == "unconfirmed"
    mobile.sets_up("The wharf is cracked")
    assert neoc.record("M2").text == "The wharf is cracked"


def test_a_responders_question_goes_to_the_reporter_and_back(neoc, report):
    neoc.police.replies(neoc.police.card("T1"), "Which hall?")
    neoc.officer.gets("Which hall?")
    neoc.officer.says("the Wesleyan one")
    neoc.police.gets("the Wesleyan one")
    neoc.skip()


def test_what_was_no_answer_is_one_tap_from_a_report_of_its_own(neoc, report):
    neoc.response.sets_up("/note M1 Which hall?")
    neoc.officer.says("The wharf is cracked")
    neoc.officer.taps(neoc.officer.gets("Noted on M1"), "it is a new report")
    assert neoc.record("M2").text == "The wharf is cracked"
    neoc.skip()


def test_a_question_is_not_waited_on_for_ever(neoc):
    neoc.officer.sets_up("/report The hall is open")
    neoc.operations.sets_up("/ack M1")
    neoc.operations.sets_up("/note M1 Which hall?")
    neoc.wait("2h")
    neoc.officer.sets_up("The wharf is cracked")
    assert neoc.notes("M1") == ["Which hall?"]


def test_whoever_asks_an_unknown_number_is_told_to_phone_it(neoc):
    neoc.centre.sms = True
    neoc.chat("sms:+6767712345").sets_up("No water here")
    neoc.comms.says("/note M1 Where?")
    neoc.comms.gets("phone +6767712345")
    neoc.skip()
