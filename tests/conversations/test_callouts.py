"""Call-outs: one question for many, one tally for the caller."""

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples


def test_answers_fill_one_tally_and_only_the_silent_are_chased(neoc):
    neoc.response.says("/callout imt, safety,police Report to the NEOC, now")
    tally = neoc.response.gets("C1", "0 of 8 answered", "Report to the NEOC, now")
    names = ("controller", "operations", "logistics", "planning", "comms", "intercluster", "safety", "police")
    asked = {name: getattr(neoc, name).gets("C1", "Test Response asks you") for name in names}

    neoc.controller.taps(asked["controller"], "Yes")
    neoc.controller.gets("answered yes.")
    neoc.operations.taps(asked["operations"], "+30m")
    neoc.operations.gets("yes, at 09:30")
    neoc.logistics.replies(asked["logistics"], "yes 1430")
    neoc.logistics.gets("yes, at 14:30")
    neoc.planning.says("/notcoming C1 The road is cut")
    neoc.planning.replies(neoc.planning.gets("answered no"), "ok")
    neoc.planning.gets("Nothing changed")
    neoc.comms.says("/ack C1")
    neoc.comms.gets("answered yes.")
    neoc.intercluster.says("coming 1015")
    neoc.intercluster.gets("yes, at 10:15")
    assert "6 of 8" in tally.text
    assert "Yes (5)" in tally.text
    assert "No (1)\nTest Planning · Planning · The road is cut" in tally.text
    assert neoc.unread() == ""

    neoc.wait("10m")
    neoc.police.gets("Reminder: C1")
    neoc.safety.replies(neoc.safety.gets("Reminder: C1", "Report to the NEOC"), "ʻikai")
    neoc.safety.gets("answered no")
    neoc.wait("10m")
    neoc.police.gets("Reminder: C1")
    neoc.wait("3h")
    assert "Test Safety" not in neoc.response.gets("no answer from 1", "Test Police").text

    neoc.police.says("/coming C1 1300")
    neoc.police.gets("yes, at 13:00")
    neoc.response.gets("Test Police answered yes, at 13:00")
    assert "8 of 8" in tally.text


def test_an_island_check_names_who_cannot_be_reached_and_passes_on_words(neoc):
    haapai, eua = neoc.enrol("Test Haapai", "manager@haapai", "to"), neoc.enrol("Test Eua", "manager@eua")
    neoc.hear(eua.incoming("", kind="unreachable"))
    neoc.comms.says("/callout islands Communications check")
    neoc.comms.gets("Cannot be reached", "Test Eua", "Nobody enrolled (3)", "Niuafoʻou EOC")

    haapai.replies(haapai.gets("C1", "fakapapauʻi"), "No power, on the HF set only")
    haapai.gets("kuo tali mai")
    neoc.comms.gets("Test Haapai answered in their own words", "No power, on the HF set only")
    neoc.wait("30m")
    neoc.comms.gets("no answer from 1", "No: 0", "Cannot be reached", "Test Eua")


def test_the_next_shift_is_called_from_the_roster_and_the_caller_hears_when_all_have_answered(neoc):
    neoc.response.says("/callout next shift Come in")
    neoc.response.gets("There is no roster")
    neoc.response.sets_up("/roster 3x8")
    neoc.controller.says("/callout next shift Come in")
    neoc.controller.gets("0 of 3")
    for person in (neoc.response, neoc.officer, neoc.intercluster):
        person.gets("C1")
        person.says("/coming")
        person.gets("answered yes")
    neoc.controller.gets("everyone has answered. Yes: 3")
    neoc.wait("1h")


def test_a_wrong_step_gets_a_reason_and_changes_nothing(neoc):
    neoc.officer.says("/callout all Come in")
    neoc.officer.gets("You cannot do that")
    neoc.controller.says("/callout haapai Come in")
    neoc.controller.gets("nobody there to ask")
    neoc.controller.sets_up("/callout logistics Come in")
    neoc.controller.sets_up("/callout officers Bring boots")
    for person, text, reason in [
        (neoc.police, "/coming C1", "was not sent to you"),
        (neoc.police, "/coming", "No call-out is waiting"),
        (neoc.officer, "/coming", "Which call-out: C1, C2?"),
        (neoc.officer, "/withdraw C1", "You cannot do that"),
    ]:
        person.says(text)
        person.gets(reason)
    assert [entry.event for entry in neoc.history("C1")] == ["new-callout"]

    neoc.controller.says("/withdraw C1 False alarm")
    for person in (neoc.controller, neoc.logistics, neoc.officer):
        person.gets("C1 withdrawn", "False alarm")
    neoc.logistics.says("/coming C1")
    neoc.logistics.gets("Nothing changed")


def test_the_tally_of_a_crowd_still_fits_one_message(neoc):
    crowd = [neoc.enrol(f"Test Surge Officer Number {n}", "officer@admin") for n in range(90)]
    neoc.controller.says("/callout admin Come in")
    tally = neoc.controller.gets("No answer yet (90)", "more")
    crowd[-1].sets_up("/coming C1")
    assert "1 of 90" in tally.text


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    try_examples(neoc, "callout", language, neoc.controller)
    for name in ("coming", "notcoming"):
        try_examples(neoc, name, language, neoc.logistics)
    assert neoc.record("C1").details["answers"]["6"][0] == "no"
