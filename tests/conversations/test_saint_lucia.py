"""Saint Lucia's own rules."""

import io

import pytest
from pypdf import PdfReader

from eoc.core.precedence import Precedence
from locales.catalogue import shipped
from locales.templates import placeholders
from tests.centre import Neoc
from tests.conversations.examples import try_examples

STAFF = {
    "director": ("Test Director", "director@executive", "en"),
    "deputy": ("Test Deputy", "deputy-director@executive", "en"),
    "operations": ("Test Operations", "operations-officer@operations", "en"),
    "controller": ("Test Controller", "message-controller@message-control", "en"),
    "comms": ("Test Comms", "manager@communications", "en"),
    "police": ("Test Police", "liaison@police", "en"),
    "works": ("Test Works", "liaison@works", "en"),
}


@pytest.fixture
def neoc(database):
    centre = Neoc(database, "saint-lucia", STAFF, {"heads": "audience:imt"})
    yield centre
    centre.close()


def test_the_message_controller_routes_everything(neoc):
    neoc.police.says("/report priority 3 to:works Tree across the road at Bexon")
    neoc.police.gets("M1 (PF-1) filed as Priority 3, for Message Control")
    card = neoc.controller.gets("M1 (PF-1) Priority 3", "Sender suggests: Works")
    neoc.works.gets_nothing()
    neoc.police.says("/route PF-1 works")
    neoc.police.gets("Who can", "Message Controller")

    neoc.controller.taps(card, "Route to Works")
    neoc.controller.gets("M1 routed to Works")
    neoc.police.gets("M1 routed to Works")
    assert not any("Route" in label for label in neoc.works.gets("PF-1", "Tree across").buttons)
    assert "suggests" not in card.text


def test_the_most_urgent_does_not_wait_for_the_message_controller(neoc):
    neoc.comms.says("/report p1 to:police Bus in the river at Dennery")
    neoc.comms.gets("M1 (CO-1) filed as Priority 1, for Message Control, Operations Officer")
    neoc.controller.gets("Bus in the river")
    neoc.operations.taps(neoc.operations.gets("Bus in the river"), "Route to Police")
    neoc.police.gets("CO-1", "Bus in the river")
    neoc.wait("5m")
    neoc.director.gets("M1")
    neoc.skip()


def test_the_message_controller_follows_a_routed_message_until_it_is_solved(neoc):
    neoc.police.sets_up("/report p3 Tree across the road at Bexon")
    neoc.controller.sets_up("/route PF-1 works")
    neoc.works.sets_up("/ack PF-1")
    neoc.restart()
    neoc.wait("13h")
    neoc.controller.gets("M1 is still open")
    neoc.works.says("/done PF-1 Cut up and cleared")
    for told in (neoc.works, neoc.police, neoc.controller):
        told.gets("M1 closed by Test Works")
    neoc.wait("2d")


def test_what_the_message_controller_keeps_needs_no_following(neoc):
    neoc.comms.sets_up("/report Radio check")
    neoc.controller.sets_up("/ack M1")
    neoc.wait("2d")


def test_an_urgent_message_is_followed_by_both_and_still_climbs(neoc):
    neoc.comms.sets_up("/report p1 Bus in the river")
    neoc.controller.sets_up("/route M1 police")
    neoc.operations.sets_up("/ack M1")
    neoc.wait("11m")
    neoc.controller.gets("M1 is still open")
    neoc.operations.gets("M1 is still open")
    neoc.wait("1h")
    neoc.director.gets("Escalated: M1")
    neoc.skip()


def test_the_printed_form_has_the_section_number_in_its_box(neoc):
    neoc.police.sets_up("/report Road shut")
    neoc.controller.says("/export PF-1")
    page = PdfReader(io.BytesIO(neoc.controller.gets().post.drawing.draw())).pages[0]
    assert "M1 (PF-1)" in page.extract_text().partition("Road shut")[0]


def test_a_figure_is_a_priority_only_when_it_is_called_one(neoc):
    said = {
        "2 houses down": (Precedence.ROUTINE, "2 houses down"),
        "priority 2 3 houses down": (Precedence.IMMEDIATE, "3 houses down"),
        "Priority 3: roof off": (Precedence.PRIORITY, "roof off"),
        "P4 stock count": (Precedence.ROUTINE, "stock count"),
    }
    for number, (words, filed) in enumerate(said.items(), 1):
        neoc.police.sets_up(f"/report {words}")
        record = neoc.record(f"M{number}")
        assert (record.precedence, record.text) == filed


def test_a_section_number_serves_as_a_reference(neoc):
    neoc.comms.sets_up("/report Radio check")
    for words in ("Road shut", "Wall down", "Lines down", "See PF-1 and pf2"):
        neoc.police.sets_up(f"/report {words}")
    neoc.restart()
    assert (neoc.record("M5").section_number, neoc.record("M5").text) == ("PF-4", "See PF-1 and pf2")

    neoc.controller.replies(neoc.controller.card("M1"), "/ack PF-9")
    neoc.controller.gets("PF-9")
    assert neoc.status("M1") == "filed"
    neoc.controller.sets_up("/ack pf-1 Same as CO-1")
    neoc.controller.sets_up("/ack_PF2")
    neoc.controller.replies(neoc.controller.card("M4"), "ok PF-3")
    neoc.mobile_of(neoc.controller).says("ack PF-4")
    assert {neoc.status(f"M{number}") for number in (2, 3, 4, 5)} == {"acknowledged"}
    assert neoc.notes("M2") == ["Same as CO-1"]
    assert neoc.history("M2")[1].values == {"number": "PF-1"}
    neoc.skip()
    neoc.director.says("/search PF-3")
    neoc.director.gets("Lines down")


def test_three_levels_with_a_briefing_every_six_hours(neoc):
    for level, duty in enumerate(("ready for Level 2", "whether Level 3", "regional help"), 1):
        neoc.director.says(f"/activate level {level}" + (" Hurricane watch" if level == 1 else ""))
        neoc.director.says("/checklist")
        neoc.director.gets(duty)
        neoc.skip()
    for hour in ("18", "00"):
        neoc.wait_until(f"{(int(hour) - 1) % 24}:50")
        neoc.heads.gets("Briefing at", f"{hour}:00", "1. What is still unsolved?", "4. What should other")
    neoc.skip()


def test_two_shifts_overlap_by_half_an_hour(neoc):
    neoc.operations.says("/roster propose")
    neoc.operations.gets("06:00", "18:30")
    neoc.skip()


def test_the_problem_log_and_the_charts_are_boards(neoc):
    neoc.controller.sets_up("/update problems 1 nature=Landslide at Bexon agency=Works status=open")
    neoc.works.sets_up("/update problems 1 response=Digger sent")
    neoc.police.sets_up("/update damage Soufriere destroyed=4")
    neoc.director.says("/board problems")
    neoc.director.gets("Problem log", "Landslide at Bexon", "Works", "Digger sent")
    neoc.director.says("/board damage Centre")
    neoc.director.gets("Soufrière", "4")


def test_its_own_wording_fits_the_catalogue_and_its_examples_work(neoc):
    for key, text in neoc.centre.profile.says["en"].items():
        assert placeholders(text) <= placeholders(shipped("en")[key]), key
    neoc.police.sets_up("/report Road shut")
    for name in ("raise", "report", "activate", "update", "shelter", "board", "place", "map", "schedule"):
        try_examples(neoc, name, "en", neoc.director)
    for name in ("callout", "sitrep", "warning", "notice", "priority", "delegate", "deactivate"):
        try_examples(neoc, name, "en", neoc.director)


def test_section_numbers_in_plain_words_in_a_list_and_in_the_log(neoc):
    for words in ("Road shut", "Wall down", "Lines down"):
        neoc.police.sets_up(f"/report {words}")
    neoc.controller.sets_up("ok PF-1")
    neoc.controller.sets_up("/ack PF-2 PF-3")
    assert {neoc.status(f"M{number}") for number in (1, 2, 3)} == {"acknowledged"}
    neoc.controller.says("/export communications csv")
    assert b"M3 (PF-3)" in neoc.controller.gets().post.drawing.draw()
