"""Places: found however they are spelt, accepted when unknown, and corrected without losing a figure."""

import pytest
from sqlmodel import select

from eoc.core.incoming_file import File
from eoc.places import gazetteer
from eoc.registry import importers
from locales.catalogue import languages
from storage.tables import Entry
from tests.conversations.examples import try_examples

ON_NOMUKA = [File(kind="location", latitude=-20.25, longitude=-174.8)]


def damage(neoc, place=""):
    neoc.planning.says(f"/board damage {place}")
    return neoc.planning.gets("Board:").text


def journalled(neoc):
    with neoc.centre.reading() as desk:
        return [e.event for e in desk.session.exec(select(Entry)) if e.event.startswith("place")]


def load(neoc, rows):
    with neoc.centre.writing() as desk:
        importers.PLACES.plan(desk, f"name,area,district\n{rows}".encode()).apply()


def test_a_place_is_found_however_it_is_spelt_and_looking_changes_nothing(neoc):
    for typed, shown in [
        ("nuku'alofa", "Nukuʻalofa: Tongatapu, -21.1368, -175.2011"),
        ("LEIMATUA, vavau", "Leimātuʻa: Vavaʻu"),
        ("Tofoa", "Tofoa-Koloua: Tongatapu"),
        ("Pelehake", "Pelehake: Tongatapu"),  # GeoNames files it under Vavaʻu.
        ("eua", "ʻEua. Places known: 2."),
        ("", "Name a place"),
    ]:
        neoc.observer.says(f"/place {typed}")
        neoc.observer.gets(shown)
    neoc.observer.says("/place Kolovia")
    neoc.observer.taps(neoc.observer.gets("I do not know “Kolovia”"), "Kolovai")
    neoc.observer.gets("Kolovai: Tongatapu")
    assert journalled(neoc) == []


def test_an_unknown_place_gets_its_island_by_one_tap_and_its_point_later(neoc):
    neoc.police.says("/damage Nomuka destroyed=12")
    neoc.police.gets("U1 Damage: Nomuka")
    question = neoc.police.gets("which island Nomuka is on")
    neoc.planning.says("/place")
    neoc.planning.gets("no island yet: Nomuka")
    neoc.police.taps(question, "Haʻapai")
    neoc.police.taps(neoc.police.gets("Nomuka: Haʻapai, no position"), "Give its position")
    neoc.police.gets("Where is it?")
    neoc.police.says("20 15")
    neoc.police.gets("cannot read a point")
    neoc.restart()
    neoc.police.says("20.25 S 174.80 W")
    neoc.police.gets("Nomuka: Haʻapai, -20.2500, -174.8000")
    assert "Houses destroyed: 12" in damage(neoc, "Haapai")
    assert journalled(neoc) == ["place-located"] * 2


def test_a_reply_to_a_location_gives_the_point_and_so_the_island(neoc):
    pin = neoc.police.sets_up("", files=ON_NOMUKA)
    neoc.police.replies(pin, "/place Nomuka")
    neoc.police.gets("Nomuka: Haʻapai, -20.2500, -174.8000")


def test_a_location_with_the_command_or_in_answer_is_the_point_and_is_not_filed(neoc):
    neoc.police.says("/place Nomuka", files=ON_NOMUKA)
    neoc.police.gets("Nomuka: Haʻapai, -20.2500, -174.8000")
    neoc.police.says("/place Kotomaka point")
    neoc.police.replies(neoc.police.gets("Where is it?"), "", files=ON_NOMUKA)
    neoc.police.gets("Kotomaka: Haʻapai, -20.2500, -174.8000")


def test_a_misspelling_is_merged_with_its_figures_and_can_be_parted_again(neoc):
    neoc.police.sets_up("/damage Kolovai destroyed=5 injured=1")
    neoc.police.says("/damage Kolovia destroyed=8")
    neoc.police.gets("U2")
    question = neoc.police.gets("which island")
    assert next(iter(question.buttons)) == "It is Kolovai"
    neoc.police.taps(question, "It is Kolovai")
    merged = neoc.police.gets("Kolovia now means Kolovai")
    assert "Houses destroyed: 8\n" in damage(neoc)
    assert "Kolovia" not in damage(neoc)
    neoc.police.taps(merged, "another place")
    neoc.police.gets("which island Kolovia")
    assert "Houses destroyed: 13\n" in damage(neoc)
    neoc.police.sets_up("/place kolovia = kolovai")
    neoc.police.taps(question, "Vavaʻu")
    neoc.police.gets("Kolovia: Vavaʻu")
    assert "Houses destroyed: 5\n" in damage(neoc, "Tongatapu")
    assert journalled(neoc) == ["place-merged", "place-separated"] * 2 + ["place-located"]


def test_a_repeated_name_is_asked_about(neoc):
    neoc.police.says("/place Houma Eua")
    neoc.police.taps(neoc.police.gets("I know Houma in Tongatapu"), "another place")
    neoc.police.gets("Houma: ʻEua, no position")
    neoc.police.says("/damage Houma injured=2")
    neoc.police.taps(neoc.police.gets("more than one Houma"), "ʻEua")
    neoc.police.gets("U1 Damage: Houma, ʻEua")
    neoc.police.says("/damage Houma, Vavau injured=4")
    neoc.police.gets("U2 Damage: Houma, Vavaʻu")
    neoc.police.says("/place Houma -21.3167, -174.9333")
    neoc.police.taps(neoc.police.gets("Which island?"), "ʻEua")
    neoc.police.gets("Houma: ʻEua, -21.3167")


def test_a_wrong_island_is_put_right_and_a_long_name_fits_the_buttons(neoc):
    name = "Feituʻu " * 10 + "mamaʻo"
    neoc.police.says(f"/damage {name} injured=2")
    neoc.police.gets("U1")
    neoc.police.taps(neoc.police.gets("which island"), "Vavaʻu")
    neoc.police.gets("Vavaʻu, no position")
    neoc.police.says(f"/place {name} Niuatoputapu -15.9544, -173.7962")
    neoc.police.taps(neoc.police.gets("Nothing has changed"), "Move")
    neoc.police.gets("Niuatoputapu, -15.9544")
    assert "Injured: 2" in damage(neoc, "Niuatoputapu")


def test_what_cannot_be_right_changes_nothing(neoc):
    for speaker, line, reason in [
        (neoc.police, "Nomuka 20.25, 174.80", "far from Tonga"),
        (neoc.police, "Nomuka -174.80, -20.25", "cannot read a point"),
        (neoc.police, "Nomuka -20.25", "cannot read a point"),
        (neoc.police, "Kolovai -18.65, -173.98", "is in Vavaʻu, not Tongatapu"),
        (neoc.police, "Eua -21.35, -174.95", "cannot be changed here"),
        (neoc.police, "Eua = Kolovai", "cannot be changed here"),
        (neoc.police, "Kolovai = Nowhere", "I do not know “Nowhere”"),
        (neoc.police, "#0000 Eua", "I do not know"),
        (neoc.police, "... -21.35, -174.95", "Give the place a name"),
        (neoc.observer, "Nomuka Haapai", "observer cannot"),
        (neoc.observer, "Kolovai = Pea", "observer cannot"),
    ]:
        speaker.says(f"/place {line}")
        speaker.gets(reason)
    assert journalled(neoc) == []


def test_an_import_keeps_the_figures_of_typed_places_and_guesses_nothing(neoc):
    for line in ("Nomuka destroyed=1", "Mango Haapai destroyed=10", "Futu destroyed=100"):
        neoc.police.sets_up(f"/damage {line}")
    load(neoc, "Nomuka,Haapai\nMango,Haapai\nFutu,Eua\nFutu,Niuafoou\nOfu,Vavau,Neiafu\nOfu,Vavau,Motu")
    neoc.police.says("/damage Mango destroyed=20")
    neoc.police.gets("20 (was 10 in U2)")
    assert "Houses destroyed: 21\n" in damage(neoc, "Haapai")
    neoc.police.says("/place")
    neoc.police.taps(neoc.police.gets("no island yet: Futu"), "Futu")
    neoc.police.taps(neoc.police.gets("which island"), "It is Futu, ʻEua")
    neoc.police.gets("now means Futu, ʻEua")
    assert "Houses destroyed: 100\n" in damage(neoc, "Eua")
    neoc.police.says("/damage Ofu injured=1")
    neoc.police.taps(neoc.police.gets("more than one Ofu"), "Motu")
    neoc.police.gets("Damage: Ofu (Motu)")


def test_an_everyday_word_in_a_report_is_not_taken_for_a_village(neoc):
    with neoc.centre.reading() as desk:
        known = gazetteer.of(desk)
    for text, name in [
        ("ʻOku ʻikai ha vai pea ʻoku puke ha tamasiʻi", None),
        ("Puke ha tamasiʻi ʻi Kolovai pea mate e ʻuhila", "Kolovai"),
        ("tafea ʻi pea", "Pea"),
        ("The road to Puke is cut", "Puke"),
        ("Road cut between Kolovai and Lapaha", None),
    ]:
        place = known.mentioned_in(text, prose=True)
        assert (place and place.name) == name, text


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    try_examples(neoc, "place", language, neoc.police)
    try_examples(neoc, "map", language, neoc.police)
    assert neoc.answers().count("map.asked") == 4
    assert journalled(neoc) == ["place-located"] * 2
