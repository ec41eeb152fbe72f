"""A speaker's sheet, from export to the next message of a bot that is already running."""

import csv
import io
import pickle
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from eoc.translations.status import names_in
from handlers.command_table import menu
from locales import catalogue
from tests.centre import Neoc

ENGLISH, TRANSLATION, REVIEWED, WHERE, IMPORTANCE, ID = range(6)


@pytest.fixture(autouse=True)
def _shipped_wording_afterwards():
    yield
    catalogue.use({})


@pytest.fixture
def bot(neoc):
    running = Neoc(f"sqlite:///{Path('neoc.db').resolve()}")
    yield running
    running.close()


def exported(neoc, *options):
    _, *rows = csv.reader(io.StringIO(neoc("translations", "export", *options)))
    return {row[ID]: row for row in rows}


def sheet(rows, changes, reviewed="yes"):
    """Only the changed rows, as a spreadsheet with semicolons saves them."""
    with Path("sheet.csv").open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(["English", "Tongan", "Reviewed", "ID"])
        writer.writerows([rows[key][ENGLISH], text, reviewed, key] for key, text in changes.items())
    return "translations", "import", "sheet.csv"


def row_of(rows, english):
    return next(key for key, row in rows.items() if row[ENGLISH] == english and "/profile." in key)


def test_a_reviewed_workbook_changes_what_a_running_bot_says(neoc, bot):
    assert "safety-critical" in neoc("translations", "export", "review.xlsx")
    book = load_workbook("review.xlsx")
    assert "computer model" in book["Read me first"]["A2"].value
    headings, *rows = book["Wording"].rows
    assert [cell.value for cell in headings[:4]] == ["English", "Tongan", "Reviewed", "Where it is used"]
    critical = [row[ID].value for row in rows if row[IMPORTANCE].value]
    assert critical == [row[ID].value for row in rows[: len(critical)]]
    assert {"to/words.reply.approve", "to/precedence.flash", "to/stranger.how-to-join"} <= set(critical)
    assert "Call in the first shift" in [row[ENGLISH].value for row in rows]
    for row in rows:
        if row[ID].value == "to/language.chosen":
            row[TRANSLATION].value, row[REVIEWED].value = "Ko ho'o lea: ¶ {language}", "ʻio"
        if row[ENGLISH].value == "Logistics" and "/profile." in row[ID].value:
            row[TRANSLATION].value = "=Vaʻa Uta"
            row[TRANSLATION].data_type = "s"
    book.save("review.xlsx")

    assert "2 changed; 1 of" in neoc("translations", "import", "review.xlsx", "--dry-run")
    bot.response.says("/language to")
    bot.response.gets("Lea: Lea faka-Tonga.")
    assert "2 changed; 1 of" in neoc("translations", "import", "review.xlsx")
    bot.response.says("/language to")
    bot.response.gets("Ko hoʻo lea:\nLea faka-Tonga")
    bot.response.says("/task logistics Fetuku vai")
    bot.response.gets("=Vaʻa Uta")

    neoc("translations", "export", "--output", "again.csv")
    assert ",'=Vaʻa Uta," in Path("again.csv").read_text("utf-8")
    assert "0 changed; 1 of" in neoc("translations", "import", "again.csv")
    assert str(neoc.log("operations")).count("Wording imported") == 1


def test_a_profiles_name_is_changed_in_the_drawing_process_too(neoc):
    rows = exported(neoc)
    neoc(*sheet(rows, {row_of(rows, "Call in the first shift"): "Ui mai kinautolu"}))
    with neoc.desk() as desk:
        item = next(n for n in names_in(desk.profile) if n.en == "Call in the first shift")
        sent = pickle.dumps(desk.wording("to"))
    catalogue.use({})
    assert pickle.loads(sent).say(item.phrase) == "Ui mai kinautolu"


def test_a_command_and_a_reply_word_are_renamed_and_english_still_works(neoc, bot):
    rows = exported(neoc)
    assert "to/usage.ack, which is not in this file: /mahino would not be a command" in neoc.fails(
        *sheet(rows, {"to/name.ack": "ʻilo"})
    )
    changes = {key: row[TRANSLATION].replace("/mahino", "/ilo") for key, row in rows.items()}
    neoc(*sheet(rows, changes | {"to/name.ack": "ʻilo", "to/words.reply.done": "kuo maau"}))
    for number, command in enumerate(("/ilo", "/ack"), 1):
        bot.response.says(f"/task logistics Move load {number}")
        bot.logistics.says(f"{command} T{number}")
        assert bot.status(f"T{number}") == "acknowledged"
    card = next(message for message in bot.logistics.history if "Move load 1" in message.text)
    bot.logistics.replies(card, "kuo ʻosi")
    assert bot.status("T1") == "acknowledged"
    bot.logistics.replies(card, "Kuo maau")
    assert bot.status("T1") == "done"
    with neoc.desk() as desk:
        assert {"ilo", "ack"} <= dict(menu(desk.wording())).keys()


def test_every_fault_is_given_by_row_and_nothing_is_changed(neoc):
    rows = exported(neoc)
    rows["to/gone"] = ["Gone"]
    rows["to/button.ack"][ENGLISH] = "Seen"
    faulty = {
        "to/language.chosen": ("Lea: {lea}", "Put back {language}"),
        "to/map.more": ("mo e {count.real}", "curly bracket"),
        "to/staffing.more": ("mo e {count} }", "curly bracket"),
        "to/words.reply.approve": ("ʻio, 'Ikai", '"ikai" would mean two things'),
        "to/name.ack": ("mahino, reject", '"reject" would mean two things'),
        "to/name.help": ("tokoni, tokoni mai", "cannot name a command"),
        "to/name.done": ("osi, a, e, i", "no more than 3"),
        "to/usage.ack": ("/osi T7", "must start with a name of the command /ack"),
        "to/button.approve": ("a" * 1001, "too long"),
        "to/button.reject": ("Ta?etali", "Ta?etali"),
        "to/gone": ("Mole", "no wording with this ID"),
        "to/button.ack": ("Kuo sio", 'The English is now "Acknowledge"'),
    }
    changes = {key: text for key, (text, _) in faulty.items()} | {"to/party.bot": "komipiuta"}
    said = neoc.fails(*sheet(rows, changes)).splitlines()
    for number, (_, cause) in enumerate(faulty.values(), 2):
        assert any(line.startswith(f"Row {number},") and cause in line for line in said), cause
    assert exported(neoc)["to/party.bot"] == rows["to/party.bot"]
    assert "Write yes or no" in neoc.fails(*sheet(rows, {"to/party.bot": "komipiuta"}, reviewed="maybe"))
    assert "no rows" in neoc.stops(*sheet(rows, {}))
    assert ".xlsx or .csv" in neoc.stops("translations", "export", "neoc.db")
    assert "other than English" in neoc.stops("translations", "export", "--language", "en")


def test_a_review_lapses_with_its_english_and_an_empty_cell_restores_the_original(neoc, monkeypatch):
    rows, key = exported(neoc), "to/language.chosen"
    neoc(*sheet(rows, {key: "Ko e {language}."}))
    assert exported(neoc)[key][TRANSLATION : REVIEWED + 1] == ["Ko e {language}.", "yes"]
    for english, kept in (("Now {language}.", "Ko e {language}."), ("Chosen.", rows[key][TRANSLATION])):
        with monkeypatch.context() as upgrade:
            upgrade.setitem(catalogue.shipped("en"), "language.chosen", english)
            catalogue.use({})
            assert exported(neoc)[key][TRANSLATION : REVIEWED + 1] == [kept, "no"]
    catalogue.use({})
    neoc(*sheet(rows, {key: ""}, reviewed=""))
    assert exported(neoc)[key] == rows[key]


def test_a_third_language_takes_only_a_sheet(neoc, bot):
    rows = exported(neoc, "--language", "sm")
    assert {row[TRANSLATION] for row in rows.values()} == {""}
    neoc(*sheet(rows, {"sm/language.sm": "Gagana Sāmoa", "sm/language.chosen": "Gagana: {language}."}))
    bot.police.says("/language")
    bot.police.taps(bot.police.gets(), "Gagana Sāmoa")
    bot.police.gets("Gagana: Gagana Sāmoa.")
    bot.police.says("/report The wharf has collapsed")
    bot.police.gets("M1 filed")

    catalogue.use({})
    Path("config.toml").write_text('language = "sm"\n')
    assert "Test Police" in neoc("people", "list")


def test_a_third_language_takes_only_a_folder(neoc, bot, monkeypatch, tmp_path):
    folder = shutil.copytree(catalogue.FOLDER, tmp_path / "catalogues")
    (folder / "fj").mkdir()
    (folder / "fj/all.po").write_text('msgid "language.chosen"\nmsgstr "Vosa: {language}."\n')
    monkeypatch.setattr(catalogue, "FOLDER", folder)
    catalogue.use({"fj": {}})  # Forgets the list of languages, as a restart would.
    bot.police.says("/language fj")
    bot.police.gets("Vosa: fj.")
    Path("config.toml").write_text('language = "fj"\n')
    assert "Test Police" in neoc("people", "list")
    catalogue.use({"fj": {}})
