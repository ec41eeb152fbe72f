"""The chat page of a running centre, in real Chromium."""

import pytest
from playwright.sync_api import expect

from tests.web.drill import eventually
from tests.web.test_page import PHONE

pytestmark = pytest.mark.slow

LISTEN_IN = """() => {
  window.heard = [];
  const start = OscillatorNode.prototype.start;
  OscillatorNode.prototype.start = function (at) { heard.push("tone"); start.call(this, at); };
  window.Notification = class {
    static permission = "granted";
    constructor(_, { body }) { heard.push(body); }
    close() {}
  };
}"""


def test_a_shift_at_the_page_by_keyboard(site, browse):
    page = browse(f"{site.url}/#{site.code_for('response')}", PHONE)
    assert not site.web_chats()
    page.keyboard.press("Enter")
    box = page.get_by_role("textbox", name="Write a message in Private chat")
    expect(box).to_be_visible()
    sizes = page.evaluate("performance.getEntries().map(entry => entry.transferSize ?? 0)")
    assert 10_000 < sum(sizes) < 100_000
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE

    page.evaluate(LISTEN_IN)
    police = site.signed_in("police")
    police.says("/report to:control Road closed")
    expect(page.locator("article", has_text="Road closed").first).to_be_attached()
    assert page.evaluate("heard") == []
    police.says("/report flash Roof gone")
    eventually(lambda: "URGENT" in page.title())
    heard = page.evaluate("heard")
    assert "tone" in heard and "Roof gone" in heard[0]
    page.get_by_role("alert").get_by_role("button", name="Roof gone").press("Enter")
    expect(page.locator("article:focus")).to_contain_text("Roof gone")
    assert page.title() == "neoc-bot"
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    eventually(lambda: site.records()["M2"].status == "acknowledged")

    # The first line reaches the bot, but its answer is lost. The second never leaves.
    page.get_by_role("button", name="Private chat").press("Enter")
    page.route("**/chat/lines*", lambda route: (route.fetch(), route.abort()))
    for text in ("/report Bridge down", "/report Wharf damaged"):
        box.fill(text)
        box.press("Enter")
    box.fill("Half a thought")
    expect(page.get_by_role("status").get_by_text("Sending:")).to_have_count(2)
    expect(page.locator("article.mine")).to_have_count(1)
    page.goto("about:blank")
    page.unroute_all(behavior="ignoreErrors")
    page.goto(site.url)
    expect(box).to_have_value("Half a thought")
    eventually(lambda: "M4" in site.records())
    assert [record.text for record in site.records().values()][2:] == ["Bridge down", "Wharf damaged"]

    page.get_by_role("button", name="Sign out").press("Enter")
    page.get_by_label("Code").fill("AAAA-AAAA")
    page.keyboard.press("Enter")
    expect(page.get_by_text("wrong, used or expired")).to_be_visible()
