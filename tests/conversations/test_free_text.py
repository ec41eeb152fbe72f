"""What is written in private with no command is never dropped, and never waits."""

import pytest


@pytest.mark.parametrize(
    "text",
    ["The roof is off", "help us", "Hello?", "Mālō e lelei, kuo holo e fale", "no water", "Kuo ʻosi e vai"],
)
def test_it_is_filed_at_once_and_the_sender_is_asked(neoc, text):
    neoc.police.says(text)
    neoc.police.gets("M1 filed as Priority, for Operations. How urgent is it?")
    neoc.operations_group.gets("M1 Priority", text, "unconfirmed")


@pytest.mark.parametrize("text", ["Thanks!", "hi", "malo 'aupito", "MĀLŌ E LELEI", "hello, thank you", "👍"])
def test_greetings_and_thanks_are_not_filed(neoc, text):
    neoc.police.says(text)
    neoc.police.gets("To report something, just write it here")


@pytest.mark.parametrize(("typed", "precedence"), [("Flash!", 0), ("urgent", 1), ("angamaheni", 3)])
def test_the_answer_may_be_typed(neoc, typed, precedence):
    neoc.police.sets_up("The roof is off")
    neoc.wait("20m")
    neoc.police.sets_up(typed)
    assert (neoc.status("M1"), neoc.record("M1").precedence) == ("filed", precedence)


def test_an_answer_that_comes_after_the_acknowledgement_files_nothing(neoc):
    neoc.police.sets_up("The roof is off")
    neoc.operations.sets_up("/ack M1")
    neoc.police.says("routine")
    neoc.police.gets("M1 is already Priority")


def test_flash_flood_is_news_and_not_an_answer(neoc):
    neoc.police.sets_up("The roof is off")
    neoc.police.sets_up("Flash flood!")
    assert (neoc.status("M1"), neoc.record("M2").text) == ("unconfirmed", "Flash flood!")


def test_what_was_not_a_report_is_discarded_with_a_tap(neoc):
    neoc.police.says("See you at lunch")
    neoc.police.taps(neoc.police.gets("How urgent"), "Not a report")
    neoc.police.gets("M1 discarded", "stays in the log")
    neoc.operations_group.gets("Status: discarded")
    neoc.wait("1d")


@pytest.mark.parametrize("word", ["ok", "ʻio", "done"])
def test_a_reply_word_alone_asks_which_record(neoc, word):
    neoc.police.sets_up("/request Hire a digger")
    neoc.controller.says(word)
    neoc.controller.gets("Which one do you mean? Nothing changed.", "/show_R1")


@pytest.mark.parametrize("typed", ["done T1", "t-1 done", "T 1 kuo osi, malo"])
def test_a_reply_word_beside_a_reference_acts(neoc, typed):
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.sets_up(typed)
    assert neoc.status("T1") == "done"


def test_a_forwarded_command_is_news_and_never_an_order(neoc):
    neoc.police.sets_up("/request Hire a digger")
    neoc.controller.sets_up("/approve R1", forwarded=True)
    assert (neoc.status("R1"), neoc.record("M1").text) == ("pending", "/approve R1")


@pytest.mark.parametrize("typed", ["/reprot No power at the school", "/fyi No power at the school"])
def test_a_mistyped_report_is_filed_whole(neoc, typed):
    neoc.police.says(typed)
    neoc.police.gets("There is no command")
    neoc.police.gets("M1 filed as Priority")
    neoc.operations_group.gets(typed)


def test_a_mistyped_flash_is_still_a_flash(neoc):
    neoc.police.says("/reprot flash Fire at the school")
    neoc.police.gets("There is no command")
    neoc.police.gets("M1 filed as FLASH")
    neoc.operations_group.gets("M1 FLASH", "Fire at the school")
    neoc.response.gets("M1 FLASH", "Fire at the school")
