"""The drill's page in real Chromium."""

import pytest
from playwright.sync_api import expect

from locales.catalogue import catalogue
from tests.web.drill import LARGEST_UPLOAD, eventually

pytestmark = pytest.mark.slow

PHONE, DESKTOP = 360, 1400
MARKUP = "<img src=x onerror=alert(1)><b>bold</b> &amp; {count}"


def chat(page, name):
    return page.locator(f'[data-chat="web:{name}"]')


def write(pane, text):
    pane.get_by_role("textbox").fill(text)
    pane.get_by_role("textbox").press("Enter")


def take_role(page, name):
    page.locator("#roles").get_by_role("button", name=name).click()


def card(pane, text):
    return pane.locator("article.bot", has_text=text).first


@pytest.mark.parametrize(("width", "language"), [(DESKTOP, "en"), (PHONE, "to")])
def test_following_the_steps_completes_a_round(drill, visit, width, language):
    page = visit(width)
    page.get_by_role("button", name=catalogue(language)["drill.language"]).click()
    expect(page.locator("html")).to_have_attribute("lang", language)
    for step in drill.scenario.steps.values():
        page.get_by_role("button", name=step.hint[language]).and_(page.locator("[aria-current] > *")).click()
        expect(page.locator("textarea:focus")).to_have_value(step.says[language])
        page.keyboard.press("Enter")
    expect(page.get_by_text(catalogue(language)["drill.page.finished"])).to_be_visible()
    expect(chat(page, "-imt").locator("img")).to_be_visible()
    eventually(lambda: chat(page, "-imt").locator("img").evaluate("chart => chart.naturalWidth > 300"))
    records = drill.records()
    statuses = {ref: record.status for ref, record in records.items()}
    assert statuses == {"M1": "acknowledged", "T1": "acknowledged", "R1": "approved"}
    assert (records["T1"].due_at - drill.now).total_seconds() == 2 * 3600
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_a_tap_acknowledges_and_the_card_changes_in_place(drill, visit):
    page = visit(DESKTOP)
    write(chat(page, "liaison"), f"/report flash {MARKUP}")
    expect(chat(page, "liaison").locator("article.mine p")).to_have_text(f"/report flash {MARKUP}")
    take_role(page, "Response Manager 1 waiting")
    in_group = card(chat(page, "-operations"), MARKUP)
    expect(in_group).to_contain_text("EXERCISE")
    expect(in_group.locator(".dot.red")).to_be_visible()
    card(chat(page, "response"), MARKUP).get_by_role("button", name="Acknowledge").click()
    expect(in_group).to_contain_text("Acknowledged", ignore_case=True)
    expect(page.locator("#roles")).not_to_contain_text("waiting")
    expect(page.locator("article :is(img, b)")).to_have_count(0)


def test_on_a_phone_tabs_mark_what_is_unread_and_a_reply_approves(drill, visit):
    page = visit(PHONE)
    drill.say("logistics", "/request Hire a boat")
    take_role(page, "Controller")
    page.get_by_role("button", name="1 unread").click()
    expect(chat(page, "controller")).to_be_hidden()
    expect(page.get_by_role("button", name="unread")).to_have_count(0)
    card(chat(page, "-imt"), "Hire a boat").get_by_role("button", name="Reply").click()
    page.keyboard.type("ʻio\n")
    eventually(lambda: drill.records()["R1"].status == "approved")


def test_a_long_name_stays_inside_its_line_on_a_phone(drill, visit):
    drill.scenario.cast["liaison"].name["en"] = "Agency Representative (Red Cross), Northern Islands"
    drill.http.post("/drill/language", params={"language": "en"}).raise_for_status()
    drill.say("liaison", "/status")
    line = visit(PHONE).locator("article.mine", has_text="Northern Islands")
    assert line.evaluate("line => line.scrollWidth <= line.clientWidth")


def test_a_command_in_the_bots_words_is_sent_by_a_tap(drill, visit):
    page = visit(DESKTOP)
    write(chat(page, "liaison"), "/report Road closed")
    take_role(page, "Response Manager 1 waiting")
    write(chat(page, "response"), "/mine")
    command = chat(page, "response").get_by_role("button", name="_M1").first
    command.click()
    expect(chat(page, "response").locator("article.mine p").last).to_have_text(command.inner_text())


def test_a_file_that_is_too_big_gives_the_words_back(drill, visit):
    pane = chat(visit(PHONE), "liaison")
    chooser = pane.locator("input[type=file]")
    chooser.set_input_files(
        {"name": "big.txt", "mimeType": "text/plain", "buffer": bytes(LARGEST_UPLOAD + 1)}
    )
    write(pane, "/report List of evacuees")
    expect(pane.get_by_role("alert")).to_contain_text("over 0.1 MB")
    expect(pane.get_by_role("textbox")).to_have_value("/report List of evacuees")
    chooser.set_input_files({"name": "list.txt", "mimeType": "text/plain", "buffer": b"120 people"})
    pane.get_by_role("button", name="Send").click()
    expect(pane.get_by_role("link", name="list.txt")).to_be_visible()
    assert eventually(drill.records)["M1"].details["attachments"] == 1


def test_what_is_sent_while_the_bot_is_down_is_filed_when_it_is_back(drill, visit):
    page = visit(PHONE)
    drill.stop()
    write(chat(page, "liaison"), "/report Road closed")
    expect(page.get_by_text("The bot cannot be reached")).to_be_visible()
    drill.start()
    expect(card(chat(page, "liaison"), "M1")).to_be_visible()
    expect(page.get_by_text("The bot cannot be reached")).to_be_hidden()
    assert list(drill.records()) == ["M1"]


def test_the_page_is_under_100_kb_and_all_its_own(drill, visit):
    loaded = visit(DESKTOP).evaluate("performance.getEntries().map(entry => entry.toJSON())")
    fetched = [entry for entry in loaded if "transferSize" in entry]
    assert all(entry["name"].startswith(drill.url) for entry in fetched)
    assert 10_000 < sum(entry["transferSize"] for entry in fetched) < 100_000
