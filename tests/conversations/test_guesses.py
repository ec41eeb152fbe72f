"""A guess at a command never swallows words, and a command that is not done keeps them."""

import pytest

from eoc.core.precedence import Precedence


@pytest.mark.parametrize(
    "text",
    [
        "Warning the road is cut",
        "Fakatokanga oku holo e hala i Tofoa",
        "Foaki mai ha vai kataki",
        "Offer us something, we have no water",
        "LOG across the road at Pea",
        "FIND my bag at the wharf please",
        "BLOCKED road at Pea",
        "DONE with the first village",
        "STATUS of the wharf is bad",
        "Report of damage at the wharf",
        "DAMAGE to the wharf is bad",
        "TASK is too big for us",
        "SEND water to Kolovai",
    ],
)
def test_a_text_that_only_starts_like_a_command_is_filed_whole(neoc, text):
    mobile = neoc.mobile_of(neoc.police)
    mobile.says(text)
    mobile.gets("M1 filed as Priority")
    neoc.operations_group.gets("M1", text)


@pytest.mark.parametrize("sender", ["police", "controller"])
@pytest.mark.parametrize(
    "text",
    [
        "TSUNAMI coming ashore",
        "Peaukula",
        "FIHIA e toko 3 i he fale",
        "KUMI e tamasii kuo puli",
        "Kole tokoni fakavavevave oku melemo e tamasii",
        "Request help, 2 people trapped",
        "SHELTER roof fell, 3 people trapped",
    ],
)
def test_with_danger_in_it_it_is_an_urgent_report(neoc, sender, text):
    neoc.mobile_of(getattr(neoc, sender)).says(text)
    neoc.operations_group.gets("M1 IMMEDIATE", text)
    neoc.response.gets("M1 IMMEDIATE", text)
    neoc.skip()


@pytest.mark.parametrize("text", ["help", "Tokoni", "HELP"])
def test_help_alone_is_filed_and_answered(neoc, text):
    mobile = neoc.mobile_of(neoc.police)
    mobile.says(text)
    mobile.gets("M1 filed")
    mobile.gets("/report")
    neoc.operations_group.gets("M1", text)


@pytest.mark.parametrize(
    ("text", "ref", "filed"),
    [
        ("Report Wharf is sound", "M1", "Wharf is sound"),
        ("request 200 tarpaulins", "R1", "200 tarpaulins"),
        ("REQUEST flash Medevac for 2 critical", "R1", "Medevac for 2 critical"),
        ("Foaki 20 tarpaulins", "A1", "20 tarpaulins"),
        ("LOG Generator started", "L1", "Generator started"),
    ],
)
def test_a_text_that_reads_wholly_as_a_command_is_one(neoc, text, ref, filed):
    neoc.mobile_of(neoc.police).sets_up(text)
    assert neoc.record(ref).text == filed


def test_a_guess_that_is_refused_reaches_the_record_that_it_names(neoc):
    neoc.police.sets_up("/report The hall is open")
    mobile = neoc.mobile_of(neoc.police)
    mobile.says("done M1 40 people there")
    mobile.gets("You cannot do that")
    mobile.gets("Noted on M1")
    neoc.operations_group.gets("40 people there")


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("/task Fire at Popua store, send someone", "Fire at Popua store, send someone"),
        ("/task fire spreading behind the market", "fire spreading behind the market"),
        ("/task Police in Sopu must close the road", "Police in Sopu must close the road"),
        ("/task fire Pump out the hall", "Pump out the hall"),
        ("/task police At the wharf, stop all cars", "At the wharf, stop all cars"),
    ],
)
def test_a_word_that_names_a_unit_stays_if_the_sentence_needs_it(neoc, typed, text):
    neoc.controller.sets_up(typed)
    assert neoc.record("T1").text == text


@pytest.mark.parametrize(
    ("typed", "precedence", "text"),
    [
        ("/lipooti Fakatuutamaki e hala", Precedence.FLASH, "Fakatuutamaki e hala"),
        ("/report Priority is water for Pea", Precedence.PRIORITY, "Priority is water for Pea"),
        ("/report flash the road is cut", Precedence.FLASH, "the road is cut"),
        ("/report 3 trapped at Popua flash", Precedence.FLASH, "3 trapped at Popua flash"),
        ("3 trapped at Popua FLASH", Precedence.FLASH, "3 trapped at Popua FLASH"),
        ("/report We saw a bright flash", Precedence.ROUTINE, "We saw a bright flash"),
        ("/report Tap is dripping, not urgent", Precedence.ROUTINE, "Tap is dripping, not urgent"),
    ],
)
def test_so_does_a_word_that_names_a_precedence(neoc, typed, precedence, text):
    neoc.police.sets_up(typed)
    assert (neoc.record("M1").precedence, neoc.record("M1").text) == (precedence, text)


@pytest.mark.parametrize(
    "typed", ["/warning the road is cut", "/task logistics the road is cut", "/ack T9 the road is cut"]
)
def test_a_refused_command_offers_to_file_its_words_once(neoc, typed):
    neoc.police.says(typed)
    refusal = neoc.police.gets()
    neoc.police.taps(refusal, "File my words")
    neoc.police.gets("M1 filed")
    neoc.operations_group.gets(typed)
    neoc.police.taps(refusal, "File my words")
    neoc.police.gets("may be filed already")


def test_nobody_files_the_words_of_another(neoc):
    neoc.officer.says("/warning the road is cut", to=neoc.logistics_group)
    neoc.logistics.taps(neoc.logistics_group.gets("You cannot"), "File my words")
    neoc.logistics_group.gets("no words of yours waiting")


@pytest.mark.parametrize("typed", ["/ack T9", "/activate full", "/start ABCD-EFGH-JKLM"])
def test_with_no_words_of_their_own_there_is_nothing_to_offer(neoc, typed):
    neoc.police.says(typed)
    assert not any("File my words" in label for label in neoc.police.gets().buttons)


@pytest.mark.parametrize(
    "typed",
    [
        "/warning 3 people trapped at Sopu",
        "/task fire 3 people trapped at Sopu",
        "/status 3 people trapped at Sopu",
        "/cancel 3 people trapped at Sopu",
        "/tsak 3 people trapped at Sopu",
        "/done T9 3 people trapped at Sopu",
    ],
)
def test_with_danger_in_them_they_are_filed_at_once(neoc, typed):
    neoc.police.says(typed)
    neoc.police.gets("M1 filed as IMMEDIATE")
    neoc.response.gets("M1 IMMEDIATE", typed)
    neoc.skip()


def test_an_abandoned_form_offers_its_words(neoc):
    neoc.controller.is_refused("/task Somebody check the wharf")
    neoc.wait("5m")
    neoc.controller.taps(neoc.controller.gets("was NOT sent", "check the wharf"), "File my words")
    neoc.controller.gets("M1 filed")
    neoc.operations_group.gets("check the wharf")


def test_and_files_them_within_a_minute_if_the_line_showed_danger(neoc):
    neoc.police.is_refused("/fihia e toko 3 i he fale")
    neoc.wait("1m")
    neoc.response.gets("M1 IMMEDIATE", "fihia e toko 3 i he fale")
    neoc.skip()


def test_a_report_form_does_not_go_on_asking_once_it_holds_danger(neoc):
    neoc.police.is_asked("/report")
    neoc.police.says("A child is drowning at the wharf")
    neoc.police.gets("M1 filed as IMMEDIATE")
    neoc.skip()


@pytest.mark.parametrize("words", ["ʻio kuo ʻosi", "io, kuo osi", "ok done"])
def test_two_reply_words_that_agree_finish_a_task(neoc, words):
    neoc.controller.sets_up("/task redcross Open the hall")
    neoc.redcross.sets_up(words, reply_to=neoc.redcross.card("T1"))
    assert neoc.status("T1") == "done"


@pytest.mark.parametrize(
    "words", ["ʻio mahino", "ʻio kuo maʻu", "kuo u maʻu", "ʻoku mahino", "io oku mahino malo"]
)
def test_or_acknowledge_a_task_or_a_warning_but_decide_nothing(neoc, words):
    neoc.controller.sets_up("/task redcross Open the hall")
    neoc.redcross.sets_up(words, reply_to=neoc.redcross.card("T1"))
    assert neoc.status("T1") == "acknowledged"
    neoc.controller.says("/warning Tsunami warning for Haʻapai")
    neoc.logistics.sets_up(words, reply_to=neoc.logistics_group.gets("W1"))
    assert "unit:logistics" in neoc.record("W1").details["acknowledged"]
    neoc.police.sets_up("/request Hire a digger")
    neoc.controller.is_asked(words, reply_to=neoc.controller.card("R1"))
    assert neoc.status("R1") == "pending"
