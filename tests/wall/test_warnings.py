"""The wall gives the warnings by island group, and never cuts what they tell people to do."""

import pytest
from playwright.sync_api import expect

from eoc.warnings import relay
from eoc.warnings.bulletin import Bulletin
from tests.wall.cyclones import INSTRUCTION, advisory, near
from tests.wall.test_picture import picture_of, texts
from tests.warnings.bulletins import threat

CUT = """() => [...document.querySelectorAll('html, body, #areas, #warning p, #tasks th span')]
    .filter(box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
    .map(box => box.textContent)"""


@pytest.fixture
def met(neoc):
    return neoc.enrol("Test Met", "liaison@met")


def test_a_long_advisory_gives_its_areas_and_its_instruction(neoc, met):
    met.sets_up(advisory(neoc, 1, near(-18, -178), filler=28))
    shown = picture_of(neoc)
    (band,) = shown["warnings"]
    instruction, figures = band["text"].splitlines()
    assert instruction == INSTRUCTION and "Category: 4" in figures
    areas = {area["name"]: area for area in shown["areas"]}
    assert areas["ʻEua"]["grave"] == [{"shape": "▲", "rank": 0, "what": "Hurricane", "level": "Warning"}]
    assert (areas["Niuafoʻou"]["grave"], areas["Niuafoʻou"]["lesser"]) == (
        [],
        ["Warning: Strong wind, Heavy rain"],
    )


def test_a_tsunami_bulletin_gives_its_figures_and_not_the_tables_advice(neoc, met):
    met.sets_up(f"/warning {threat(filler=15)}")
    if neoc.status("W1") != "in-force":
        met.sets_up("/relay W1")
    said = picture_of(neoc)["warnings"][0]["text"]
    assert "M8.4" in said and "/show_W1" in said
    assert "OF NO INTEREST" not in said and "sirens" not in said


def test_what_a_person_typed_is_paged_in_whole_sentences_with_no_phone_number(neoc, met):
    sentences = [f"People in zone {zone} must walk to the school on the hill." for zone in range(12)]
    met.sets_up(f"/warning Tsunami warning. {' '.join(sentences)} Ring +676 771 2345.")
    pages = picture_of(neoc)["warnings"][0]["text"].splitlines()
    assert " ".join(pages) == f"Tsunami warning. {' '.join(sentences)} Ring […]."
    assert all(page.endswith(".") and len(page) <= 200 for page in pages)


def test_a_sentence_that_no_page_holds_runs_on(neoc):
    text = "Leave " + " and ".join(f"zone {zone}" for zone in range(90))
    with neoc.centre.writing() as desk:
        relay.relay(desk, Bulletin(text))
    pages = picture_of(neoc)["warnings"][0]["text"].splitlines()
    assert " ".join(pages).replace(" … … ", " ") == text
    assert max(map(len, pages)) < 210


def test_a_declined_task_counts_as_blocked(neoc):
    neoc.controller.sets_up("/task logistics Count the tents")
    neoc.logistics.sets_up("/decline T1 We hold no tents")
    assert texts(picture_of(neoc)["tasks"]) == [["Logistics", "1", "·", "·", "1"]]


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "to"])
def test_every_area_and_every_page_is_seen_whole(browser, neoc, met, wall, language):
    neoc.controller.sets_up("/task logistics Count the tents")
    met.sets_up(advisory(neoc, 1, near(-18, -178), filler=28))
    met.sets_up("/warning Tsunami warning. Move to high ground")
    shown, areas, pages, maps_turns = picture_of(neoc, language), set(), set(), 0
    with browser.new_page(viewport={"width": 1280, "height": 720}) as page:
        page.clock.install(time=0)
        page.clock.pause_at(3600)
        page.goto(f"{wall.new_address()}&language={language}")
        expect(page.locator("#areas")).to_be_visible()
        for _ in range(4):
            page.clock.run_for(8000)
            assert page.evaluate(CUT) == []
            areas |= set(page.locator("#areas h3:visible").all_inner_texts())
            pages.add(page.locator("#warning .shown p").inner_text())
            maps_turns += page.locator("#map").is_visible()
    assert areas == {area["name"] for area in shown["areas"]}
    assert pages == {text for band in shown["warnings"] for text in band["text"].splitlines()}
    assert maps_turns == 1
