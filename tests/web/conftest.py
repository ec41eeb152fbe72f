import logging
import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.web.centre_site import Site
from tests.web.drill import PATIENCE, Drill

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture
def drill(tmp_path, caplog):
    yield from running(Drill(tmp_path), caplog)


@pytest.fixture
def site(tmp_path, caplog):
    site = Site(tmp_path)
    with site.visitors:
        yield from running(site, caplog)


def running(bot, caplog):
    bot.start()
    yield bot
    bot.stop()
    bot.centre.database.close()
    assert [
        record.getMessage() for record in caplog.get_records("call") if record.levelno >= logging.ERROR
    ] == []


# Not for the session: while Playwright is open, no other test on this thread could run an event loop.
@pytest.fixture(scope="module")
def browser():
    path = (
        os.environ.get("NEOC_TEST_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    )
    if not path:
        missing = pytest.fail if os.environ.get("CI") else pytest.skip
        missing("No Chromium: put `chromium` on the PATH, or its path in NEOC_TEST_CHROMIUM.")
    expect.set_options(timeout=PATIENCE * 1000)
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=path, args=QUIET) as browser,
    ):
        yield browser


@pytest.fixture
def visit(browse, drill):
    return lambda width: browse(drill.url, width)


@pytest.fixture
def browse(browser):
    """Opens a page at a width. A script error, or a breach of the page's policy, fails the test."""
    faults, pages = [], []

    def note(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(url, width):
        page = browser.new_page(viewport={"width": width, "height": 800})
        pages.append(page)
        page.set_default_timeout(PATIENCE * 1000)
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", note)
        page.goto(url)
        expect(page.get_by_role("textbox").first).to_be_visible()
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []
