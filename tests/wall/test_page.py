"""The wall in real Chromium."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)><b>bold</b> &amp; {count}"
SPILLS = """() => [...document.querySelectorAll('html, body, .room')]
    .filter(box => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth).length"""


def test_it_is_live_fits_the_screen_and_says_when_it_is_stale(browser, neoc, wall):
    neoc.controller.sets_up("/exercise standby Test Wave")
    for number in range(9):
        neoc.police.sets_up(f"/report immediate Road {number} is cut")
    neoc.planning.sets_up("/update shelters Test Hall people=40")
    neoc.planning.sets_up("/update damage ʻEua destroyed=4")
    faults = []
    with browser.new_page(viewport={"width": 1280, "height": 720}) as page:
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.clock.install()
        page.goto(wall.new_address())
        expect(page.locator("#exercise")).to_contain_text("EXERCISE")
        expect(page.locator("#clock time")).to_contain_text("09:00:")
        expect(page.locator("#map img")).to_be_visible()
        expect(page.locator("#urgent .more")).to_have_text(f"+{9 - page.locator('#urgent tr').count()} more")
        assert page.evaluate(SPILLS) == 0

        neoc.police.sets_up(f"/report flash {MARKUP}")
        page.clock.fast_forward(3000)
        expect(page.locator("#urgent .text").first).to_have_text(MARKUP)
        board = page.locator("#boards h2 span").inner_text()
        page.clock.fast_forward(8000)
        expect(page.locator("#boards h2 span")).not_to_have_text(board)

        expect(page.get_by_role("alert")).to_be_hidden()
        wall.answering.clear()
        page.clock.run_for(4000)
        page.clock.fast_forward(21000)
        expect(page.get_by_role("alert")).to_contain_text("OUT OF DATE")
        wall.answering.set()
        expect(page.get_by_role("alert")).to_be_hidden()

        neoc.controller.sets_up("/wall revoke")
        page.clock.fast_forward(3000)
        expect(page.get_by_text("does not work")).to_be_visible()
        expect(page.locator("main")).to_be_hidden()
    assert faults == []
