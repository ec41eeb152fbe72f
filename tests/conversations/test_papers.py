"""`/export`: forms, logs and boards as files in chat."""

import pickle
from io import BytesIO

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from handlers.topics import exports
from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported
from views.exports import chat_file as paper_views
from views.exports.logs import LOGS


def file_from(chat, command, to=None):
    chat.says(command, to=to)
    (message,) = [message for message in chat.unread if message.post.drawing]
    chat.unread.remove(message)
    return pickle.loads(pickle.dumps(message.post.drawing.draw))()


def paper(chat, subject):
    pages = PdfReader(BytesIO(file_from(chat, f"/export {subject}"))).pages
    return " ".join(word for page in pages for word in page.extract_text().split())


def missing(text, *expected):
    return [words for words in expected if words not in text]


@pytest.fixture
def busy(neoc):
    neoc.enrol("Test Relief", "manager@logistics")
    for who, text in (
        (neoc.director, "/activate standby Cyclone Lōlō"),
        (neoc.director, "/grounds director yes Gale warning"),
        (neoc.comms, '/report immediate from:"Town officer" contact:Ch16 <b>Wharf</b> down at Haʻafeva'),
        (neoc.response, "/close M1 Boat sent"),
        (neoc.police, "/request where:Nomuka cost:1200 Charter the ferry"),
        (neoc.planning, "/plan add mission Keep everyone safe"),
        (neoc.planning, "/priority Safe water"),
        (neoc.planning, "/tasking 1 logistics Ship 2,000 litres"),
        (neoc.planning, "/plan submit"),
        (neoc.logistics, "/signin"),
        (neoc.logistics, "/log Generator started"),
        (neoc.logistics, "/handover Test Relief Fuel is low. Comments: the key is with Police"),
        (neoc.police, "/damage Nomuka destroyed=12 injured=0"),
        (neoc.planning, "/sitrep add highlights Water is restored"),
    ):
        who.sets_up(text)
    return neoc


def test_each_form_has_the_manuals_fields(busy):
    message = paper(busy.controller, "m1")
    assert not missing(message, "☐ Routine", "☒ IMMEDIATE", "Message No. M1", "Event Cyclone Lōlō")
    assert not missing(message, "From Town officer", "Contact Ch16", "<b>Wharf</b> down at Haʻafeva")
    assert not missing(message, "taken Boat sent", "Communicator Test Comms", "Delivered to Test Response")
    handover = paper(busy.controller, "H1")
    assert not missing(handover, "Function Logistics", "risks • Fuel is low", "Comments • the key is with")
    assert not missing(paper(busy.controller, "S1"), "DRAFT", "Water is restored")
    assert not missing(paper(busy.controller, "after-action"), "After-action report", "Cyclone Lōlō")


def test_a_paper_names_an_approver_only_while_it_stands_approved(busy):
    signed = "Approved by Name Test Controller Title/Agency Controller"
    assert "Test Controller" not in paper(busy.planning, "R1")
    assert "NOT APPROVED" in paper(busy.planning, "P1")
    busy.controller.sets_up("/approve P1")
    busy.controller.sets_up("/approve R1")
    busy.response.sets_up("/maketask R1 logistics")
    for ref in ("R1", "T2"):
        form = paper(busy.planning, ref)
        assert not missing(
            form, signed, "Name Test Police Agency Police", "Location Nomuka", "$1,200", "Agency Logistics"
        )
    plan = paper(busy.planning, "P1")
    assert not missing(plan, "Keep everyone safe", "1. Safe water 1.1 Ship 2,000 litres Logistics")
    assert "Approved by Test Controller" in plan
    assert "NOT APPROVED" not in plan
    busy.controller.sets_up("/reject R1 Seas too high")
    assert signed not in paper(busy.planning, "R1")


def test_every_log_prints_and_can_be_cut_to_an_incident_and_a_period(busy):
    printed = {
        name: paper(busy.controller, f"{name} pdf lolo since yesterday until tomorrow")
        for name in (*LOGS.keys() - {"set-aside"}, "damage", "damage history")
    }
    assert [name for name, text in printed.items() if "Event number E1" not in text] == []
    assert "Number Date Time Entry Action Remarks Name of log officer Signature" in printed["operations"]
    assert not missing(printed["functions"], "Function: Logistics", "Generator started Test Logistics")
    assert not missing(printed["damage"], "Nomuka", "0 12 estimated U1", "Total 0 12")
    assert "There are no entries" in printed["offers"]
    assert "There are no entries" not in printed["checklists"]


def test_it_is_private_journalled_and_only_for_those_allowed(neoc):
    neoc.police.sets_up("/report Road cut")
    neoc.police.says("/export communications")
    neoc.police.gets("You cannot do that")
    neoc.police.gets_nothing()
    workbook = file_from(neoc.logistics, "/export messages Excel", to=neoc.imt)
    assert neoc.imt.gets("privately").post.drawing is None
    assert "Road cut" in [cell.value for cell in load_workbook(BytesIO(workbook)).active[2]]
    (entry,) = [line for line in exported(neoc, "operations") if line["event"] == "exported"]
    assert entry["text"] == "Test Logistics exported Communications Log (XLSX)."
    neoc.controller.says("/export set-aside")
    neoc.controller.gets("Ask the administrator")


def test_a_slip_is_told_what_to_type(busy):
    for words, answer in (
        ("tasks geojson", "Choose one of csv, xlsx, pdf, jsonl."),
        ("M1 csv", "Choose one of pdf."),
        ("M99", "There is no M99"),
        ("L1", "L1 has no form"),
        ("tasks Gita", "E1 (Cyclone Lōlō)"),
        ("tasks since tomorrow", "is in the future"),
        ("tasks since 0800 until 0700", "cannot run from"),
    ):
        busy.controller.says(f"/export {words}")
        assert busy.controller.gets(answer).post.drawing is None
    busy.controller.says("/export everything")
    busy.controller.taps(busy.controller.gets("no log or board", "Which log"), "Damage")
    assert busy.controller.gets("Damage").post.drawing.name == "damage-20270210-0900.pdf"


def test_too_much_for_chat_is_answered_and_a_shorter_period_is_sent(neoc, monkeypatch):
    monkeypatch.setattr(exports, "MOST_LINES", 2)
    neoc.police.sets_up("/report Early")
    neoc.wait_until("09:05")
    neoc.police.sets_up("/report Later")
    neoc.police.sets_up("/report Last")
    neoc.controller.says("/export communications csv")
    neoc.controller.gets("too large for chat", "shorter period")
    sent = file_from(neoc.controller, "/export communications csv since 0905").decode()
    assert (sent[0], "Early" in sent, "Later" in sent) == ("\ufeff", False, True)
    monkeypatch.setattr(paper_views, "LARGEST_FILE", 100)
    assert b"too large for chat" in file_from(neoc.controller, "/export communications csv since 0905")


@pytest.mark.parametrize("language", languages())
def test_the_examples(neoc, language):
    neoc.police.sets_up("/report Road cut")
    try_examples(neoc, "export", language, neoc.controller)
    assert sum(bool(message.post.drawing) for message in neoc.controller.history) == 4
