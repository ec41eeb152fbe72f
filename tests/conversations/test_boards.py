"""Status boards: the newest figure stands, nothing is counted twice, and unknown is not zero."""

from datetime import timedelta

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples


def board(neoc, name="damage"):
    neoc.planning.says(f"/board {name}")
    return neoc.planning.gets("Board:").text


@pytest.mark.parametrize(
    ("line", "name", "values"),
    [
        ("/damage ʻEua destroyed=1,200 injured=3", "ʻEua", {"destroyed": 1200, "injured": 3}),
        ("/damage eua destroyed 12, injured 3", "ʻEua", {"destroyed": 12, "injured": 3}),
        ("/damage 'Eua: 12 destroyed 3 injured", "ʻEua", {"destroyed": 12, "injured": 3}),
        ("/maumau Ha'apai fale 'auha = 2 lavea: 1", "Haʻapai", {"destroyed": 2, "injured": 1}),
        ("/update damage Vavau houses damaged 4 dead=unknown", "Vavaʻu", {"damaged": 4, "dead": None}),
        ("/damage Eua injured=3 confirmed", "ʻEua", {"injured": 3, "certainty": "confirmed"}),
        ("/damage Eua confirmed injured 3", "ʻEua", {"injured": 3, "certainty": "confirmed"}),
        ("/shelter People's Hall 2 people 40 full", "People's Hall 2", {"people": 40, "status": "full"}),
        ("/shelter Hall status open people 7", "Hall", {"people": 7, "status": "open"}),
        ("/shelter Hall needs=water for 40 people", "Hall", {"needs": "water for 40 people"}),
        ("/shelter Hall needs door open people 4", "Hall", {"needs": "door open", "people": 4}),
        ("/update costs Ferry hire amount=T$1,200.50", "Ferry hire", {"amount": 1200.5}),
        ("/update lifelines Eua power down water ok", "ʻEua", {"power": "down", "water": "working"}),
        ("/update lifelines Eua power down roads=one lane", "ʻEua", {"power": "down", "roads": "one lane"}),
        ("/shelter Hall status open people=7", "Hall", {"people": 7, "status": "open"}),
        ("/update lifelines Eua power=back by 1800", "ʻEua", {"power": "back by 1800"}),
    ],
)
def test_each_way_of_typing_an_update(neoc, line, name, values):
    neoc.police.sets_up(line)
    details = neoc.record("U1").details
    given = {field: value for field, value in details["values"].items() if value != "estimated"}
    assert (details["name"], given) == (name, values)


@pytest.mark.parametrize("bad", ["-3", "many", "1.200", "12 or 13", "1 200"])
def test_a_bad_number_is_asked_again_and_the_rest_is_kept(neoc, bad):
    neoc.police.says(f"/damage Eua destroyed={bad} injured=3")
    neoc.police.gets(f"“{bad}” is not a number", "Houses destroyed?")
    neoc.restart()
    neoc.police.says("12")
    neoc.police.gets("U1 Damage: ʻEua", "Houses destroyed: 12", "Injured: 3")


def test_the_form_offers_each_field_of_the_board(neoc):
    neoc.police.says("/update")
    neoc.police.taps(neoc.police.gets("Which board?"), "Shelters")
    neoc.police.gets("Shelter: what is its name?")
    neoc.police.says("Church hall")
    neoc.police.taps(neoc.police.gets("Not sent yet"), "People")
    neoc.police.gets("People in shelters?")
    neoc.police.says("85")
    neoc.police.gets("Not sent yet", "85")
    neoc.police.says("status")
    neoc.police.taps(neoc.police.gets("Status?"), "full")
    neoc.police.taps(neoc.police.gets("Not sent yet"), "Send")
    neoc.police.gets("U1 Shelters: Church hall", "Status: full", "People in shelters: 85")


def test_a_new_figure_replaces_the_old_unless_it_was_sent_earlier(neoc):
    neoc.police.sets_up("/damage Eua destroyed=12 injured=3")
    neoc.wait("2h")
    neoc.police.says("/damage Eua destroyed=15")
    neoc.police.gets("15 (was 12 in U1)")
    neoc.police.says("/damage Eua destroyed=9", sent_at=neoc.now - timedelta(hours=1))
    neoc.police.gets("stays 15, because U2 is newer")
    shown = board(neoc)
    assert "Houses destroyed: 15\n" in shown
    assert "Injured: 3 (U1)" in shown
    assert "Dead: unknown" in shown
    assert "Test Police, 0 s ago /show_U2" in shown


def test_an_islands_figure_is_not_added_to_its_villages(neoc):
    for line in ("western Tongatapu destroyed=21", "eastern Tongatapu destroyed=8", "Eua destroyed=2"):
        neoc.police.sets_up(f"/damage {line}")
    assert "Houses destroyed: 31" in board(neoc)
    neoc.police.sets_up("/damage Tongatapu destroyed=40")
    assert "Houses destroyed: 42" in board(neoc)
    neoc.police.sets_up("/damage western Tongatapu destroyed=50")
    assert "Houses destroyed: 60\nHouses damaged: unknown\n⚠ The places in Tongatapu add up" in board(neoc)
    neoc.police.sets_up("/damage Tonga destroyed=100")
    neoc.response.says("/digest")
    neoc.imt.gets("Headline figures", "Houses destroyed: 100")
    neoc.skip()


def test_conflicting_sources_and_stale_rows_are_flagged(neoc):
    neoc.police.sets_up("/damage Eua injured=3")
    neoc.redcross.sets_up("/damage Eua injured=9")
    assert "Sources differ: Test Police said 3 (U1)" in board(neoc)
    neoc.wait("25h")
    assert "May be out of date: Test Kolosi Kula, 25 h ago" in board(neoc)


def test_a_death_reaches_the_response_manager_once(neoc):
    neoc.police.says("/damage Eua dead=1")
    neoc.police.gets("U1")
    neoc.response.gets("U1 Damage: ʻEua", "Dead: 1")
    neoc.police.says("/damage Eua dead=1 missing=0")
    neoc.police.gets("U2")


def test_a_wrong_update_is_edited_or_withdrawn(neoc):
    neoc.police.sets_up("/damage Eua injured=3")
    slip = neoc.police.sets_up("/damage Eua injured=400 damaged=2")
    neoc.police.edits(slip, "/damage Eua injured=4")
    neoc.police.gets("U2", "Injured: 4 (was 3 in U1)")
    assert "Houses damaged: unknown" in board(neoc)
    neoc.officer.says("/withdraw U2")
    neoc.officer.gets("You cannot do that")
    neoc.planning.sets_up("/withdraw U2 Wrong island")
    assert "Injured: 3" in board(neoc)


def test_what_cannot_be_placed_changes_nothing_and_says_what_to_type(neoc):
    for speaker, line, reason in [
        (neoc.police, "/damage Eua boats=3", "no “boats”. It has: dead, missing"),
        (neoc.police, "/update weather Eua wind=3", "no board “weather”"),
        (neoc.observer, "/damage Eua dead=3", "observer cannot"),
    ]:
        speaker.says(line)
        speaker.gets(reason)
    assert "Nothing has been reported" in board(neoc)


def test_each_incident_and_exercise_has_its_own_figures(neoc):
    neoc.police.sets_up("/damage Eua injured=1")
    neoc.director.sets_up("/exercise full Wave")
    neoc.police.sets_up("/damage Vavau injured=500")
    assert "Injured: 500\n" in board(neoc)
    neoc.director.sets_up("/activate full TC Test")
    assert "Injured: 1\n" in board(neoc)
    neoc.police.sets_up("/damage Haapai injured=2")
    neoc.director.sets_up("/deactivate Over")
    assert "Injured: 3\n" in board(neoc)
    neoc.restart(down_for="60d")
    neoc.director.sets_up("/activate full TC Next")
    assert "Nothing has been reported" in board(neoc)


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    for name in ("update", "shelter", "damage", "board"):
        try_examples(neoc, name, language, neoc.police)
    assert [len(neoc.record(ref).details["values"]) for ref in ("U1", "U2", "U3")] == [2, 4, 3]
