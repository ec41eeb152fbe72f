"""`/find` looks through every record, however its words were typed."""

import re

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples


def found(neoc, query):
    neoc.observer.says(f"/find {query}")
    return re.findall(r"/show_(\w+)", neoc.observer.gets("found for").text)


def test_words_are_folded_all_required_and_match_from_their_start(neoc):
    neoc.police.sets_up("/report No water on Haʻapai")
    neoc.police.sets_up("/report Ha'apai wharf is down, 12 boats lost")
    neoc.response.sets_up("/task logistics Send WATER-tanks to Pangai, HA’APAI")
    neoc.police.sets_up("/report Seawater in Nukuʻalofa at the fale hūfanga, 112 people")
    for spelling in ("haapai", "Haʻapai", "ha'apai", "HAAP"):
        assert found(neoc, spelling) == ["T1", "M2", "M1"]
    assert found(neoc, "water haapai") == ["T1", "M1"]
    assert found(neoc, "water") == ["T1", "M1"]
    assert found(neoc, "hufanga nukualofa") == found(neoc, "hūfanga") == ["M3"]
    assert found(neoc, "12") == ["M2"]
    assert found(neoc, "wharf water") == found(neoc, "apai") == []


def test_notes_corrections_fields_and_references_are_searched(neoc):
    said = neoc.police.sets_up("/report Road cut at Tofoa")
    neoc.police.edits(said, "/report Road cut at Pea")
    neoc.comms.sets_up('/report from:"Town Officer" Tree down')
    neoc.operations.sets_up("/progress M2 A chainsaw is coming")
    neoc.response.sets_up("/maketask M1 logistics")
    neoc.operations.sets_up("/close M2 Cleared by villagers")
    assert found(neoc, "pea") == ["T1", "M1"]
    assert found(neoc, "tofoa") == ["M1"]
    assert found(neoc, "town tree chainsaw villagers") == ["M2"]
    assert found(neoc, "police") == ["M1"]
    assert found(neoc, "m1") == found(neoc, "#M-1") == ["T1", "M1"]
    neoc.observer.says("/find chainsaw")
    neoc.observer.gets("1 found", "M2 Tree down", "“A chainsaw is coming”", "closed")


def test_a_long_list_is_counted_and_exercise_records_are_marked(neoc):
    neoc.director.sets_up("/exercise standby Pacific Wave")
    for _ in range(11):
        neoc.police.sets_up("/report Pretend flood")
    neoc.director.sets_up("/deactivate Over")
    neoc.police.sets_up("/report Real flood")
    neoc.observer.says("/find flood")
    answer = neoc.observer.gets("12 found", "newest 8", "\nM12 Real flood", "\n[EXERCISE] M11 Pretend").text
    assert re.findall(r"/show_M(\d+)", answer) == [str(number) for number in range(12, 4, -1)]
    assert found(neoc, "M1") == ["M1"]


def test_punctuation_is_never_syntax(neoc):
    neoc.police.sets_up("/report Fuel at 50% <b>or</b> less_than half")
    neoc.police.sets_up("/report Road open")
    for query in ("50%", '"fuel" OR', "fuel*", "-fuel", "<b>", "less_than", "fuel\\", "{fuel}", "fuel';--"):
        assert found(neoc, query) == ["M1"], query
    for query in ("f%el", "r_ad", "fuel OR road", "x" * 3000):
        assert found(neoc, query) == [], query
    for query in ("%", "' \" *", " ".join(f"w{number}" for number in range(13))):
        neoc.observer.says(f"/find {query}")
        neoc.observer.gets("Give from 1 to 12 words")


def test_it_asks_for_words_and_shows_nothing_outside_the_centre(neoc):
    neoc.police.sets_up("/report Road cut")
    neoc.redcross.says("/kumi")
    neoc.redcross.gets("ngaahi lea ke u kumi")
    neoc.redcross.says("road")
    neoc.redcross.gets("Kuo maʻu ʻa e 1", "/show_M1")
    stranger, unlinked = neoc.stranger(), neoc.group()
    stranger.says("/find road")
    neoc.police.says("/find road", to=unlinked)
    neoc.police.gets("M1 Road cut")
    assert not [message for message in (*stranger.history, *unlinked.history) if "M1" in message.text]
    neoc.skip()


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    try_examples(neoc, "find", language, neoc.controller)
