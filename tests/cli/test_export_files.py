"""Workbooks, boards, and exports cut to an incident or a period."""

import csv
import json
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape
from pypdf import PdfReader

from eoc.boards import updating as boards
from eoc.core import records
from eoc.core.incidents import Incident
from eoc.core.parties import IMT
from eoc.work import messages
from storage.tables.boards import LocalPlace

OFFICER = 101
NOW = datetime(2026, 2, 11, 12, 30, tzinfo=UTC)  # 01:30 on the 12th in Tonga.
DAY = timedelta(days=1)


@pytest.fixture(autouse=True)
def staff(neoc):
    neoc.enrol("Duty Officer,officer,planning,,101,\n")


@pytest.fixture
def damage(neoc):
    with neoc.desk() as desk:
        point = {"latitude": -20.25, "longitude": -174.8}
        desk.session.add(
            LocalPlace(key="haapai/testvillage", name="Test Village", also=[], within="haapai", **point)
        )
        desk.changed("places")
    with neoc.desk(OFFICER, NOW) as desk:
        boards.enter(desk, "damage", "Test Village", {"destroyed": 12, "injured": 0})
        boards.enter(desk, "damage", "Haʻapai", {"destroyed": 1200})
        boards.enter(desk, "shelters", "=Hall", {"people": 40})
    with neoc.desk(OFFICER, NOW + DAY) as desk:
        boards.enter(desk, "damage", "Test Village", {"destroyed": 15})
        boards.withdraw(desk, boards.enter(desk, "damage", "Test Village", {"dead": 9}), "A slip")


def workbook(neoc, *words):
    neoc("export", *words, "--output", "out.xlsx")
    headings, *rows = load_workbook("out.xlsx").active.iter_rows()
    return [{heading.value: cell for heading, cell in zip(headings, row, strict=True)} for row in rows]


def lines(neoc, *words):
    return [json.loads(line) for line in neoc("export", *words, "--format", "jsonl").splitlines()]


def test_a_workbook_keeps_text_as_text_and_loses_none(neoc):
    texts = ["=1+1", "+676", "-3", "@home", "#N/A", "007", "Haʻapai Lōlō", "a\x0bb\r\n\uffff", "_x0041_"]
    long = "🌀\x01 words" * 6000
    with neoc.desk(OFFICER, NOW) as desk:
        for text in (*texts, long):
            messages.file(desk, text)
    rows = workbook(neoc, "communications")
    cells = [row["Situation description"] for row in rows]
    assert {cell.data_type for cell in cells} == {"s"}
    assert [unescape(cell.value) for cell in cells[: len(texts)]] == texts
    assert "".join(unescape(cell.value) for cell in cells[len(texts) :]) == long
    assert max(len(cell.value.encode("utf-16-le")) for cell in cells) <= 2 * 32767
    assert rows[-1]["Message No."].value == "(continued)"
    assert rows[0]["Time sent"].value.isoformat() == "2026-02-12T01:30:00"
    assert workbook(neoc, "tasks") == []


def test_a_board_has_numbers_gaps_and_sources(neoc, damage):
    group, village = workbook(neoc, "damage")
    figures = [
        village[heading].value for heading in ("Place", "Dead", "Injured", "Houses destroyed", "Sources")
    ]
    assert figures == ["Test Village", None, 0, 15, "U1, U4"]
    assert [row["Takes in other rows"].value for row in (group, village)] == ["yes", "no"]
    sources = lines(neoc, "damage")[1]["sources"]
    assert sources["injured"] == {"ref": "U1", "sent_at": "2026-02-12T01:30:00.000000+13:00"}
    assert [line["destroyed"] for line in lines(neoc, "damage", "--until", "12/02/2026")] == [1200, 12]
    assert [line["name"] for line in lines(neoc, "damage", "--since", "2026-02-13")] == ["Test Village"]
    history = [(line["ref"], line["destroyed"], line["withdrawn"]) for line in lines(neoc, "damage-history")]
    assert history == [("U1", 12, False), ("U2", 1200, False), ("U4", 15, False), ("U5", None, True)]
    neoc("export", "damage", "--output", "damage.pdf")
    assert "Total 0 1,200" in " ".join(PdfReader("damage.pdf").pages[0].extract_text().split())


def test_a_board_as_geojson_and_with_hxl_tags(neoc, damage):
    village = json.loads(neoc("export", "damage", "--format", "geojson"))["features"][1]
    assert village["geometry"]["coordinates"] == [-174.8, -20.25]
    assert (village["properties"]["destroyed"], village["properties"]["dead"]) == (15, None)
    assert json.loads(neoc("export", "shelters", "--format", "geojson"))["features"][0]["geometry"] is None
    assert json.loads(neoc("export", "risks", "--format", "geojson"))["features"] == []
    tagged = neoc("export", "damage", "--format", "hxl")
    assert tagged == neoc("export", "damage", "--hxl")
    row = list(csv.DictReader(tagged.splitlines()[1:]))[1]
    assert (row["#affected+killed"], row["#date+reported"]) == ("", "2026-02-13T01:30:00+13:00")
    assert float(row["#geo+lat"]) < 0
    tags, hall = workbook(neoc, "shelters", "--hxl")
    assert (tags["Shelter"].value, hall["Shelter"].value) == ("#loc+shelter+name", "=Hall")


def test_an_exercise_is_marked_and_stays_out_of_a_real_incident(neoc):
    for day, name, exercise in ((0, "Practice Wave", True), (1, "Cyclone Lōlō", False)):
        with neoc.desk(OFFICER, NOW + day * DAY) as desk:
            desk.file_under(desk.incident, exercise)
            boards.enter(desk, "damage", "Mango", {"injured": day})
            desk.join(records.create(desk, Incident(mode="standby"), Incident.Status.ACTIVE, name, IMT))
            messages.file(desk, f"Report {day}")
            boards.enter(desk, "damage", "Test Village", {"dead": day})

    def refs(*words):
        return [line["ref"] for line in lines(neoc, *words)]

    assert refs("communications", "--incident", "lolo") == ["M2"]
    assert refs("communications", "--incident", "e1") == ["M1"]
    assert refs("damage-history", "--incident", "E2") == ["U3", "U4"]
    assert [line["exercise"] for line in lines(neoc, "damage", "--incident", "E1")] == [True, True]
    assert [line["exercise"] for line in lines(neoc, "damage", "--incident", "E2")] == [False, False]
    assert refs("communications", "--since", "12/02/2026 0130", "--until", "12/02/2026") == ["M1"]
    assert refs("communications", "--since", "12/02/2026 0131") == ["M2"]
    for options, marks in (((), 1), (("--incident", "E1"), 1), (("--incident", "E2"), 0)):
        neoc("export", "communications", "--output", "log.pdf", *options)
        assert PdfReader("log.pdf").pages[0].extract_text().count("EXERCISE") == marks
    assert "E2 (Cyclone Lōlō), E1 (Practice Wave)" in neoc.stops("export", "tasks", "--incident", "c")
    assert "cannot be exported for one incident" in neoc.stops("export", "set-aside", "--incident", "E1")


def test_a_fault_spoils_neither_the_screen_nor_an_earlier_file(neoc, monkeypatch):
    with neoc.desk(OFFICER, NOW) as desk:
        messages.file(desk, "Road cut")
    neoc("export", "M1", "--output", "form.pdf")
    assert "no M2" in neoc.stops("export", "M2", "--output", "form.pdf")
    assert "day first" in neoc.stops("export", "tasks", "--since", "02/13/2026", "--output", "form.pdf")
    assert "no csv + hxl for tasks" in neoc.stops("export", "tasks", "--hxl")
    assert "Road cut" in PdfReader(Path("form.pdf")).pages[0].extract_text()
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert "--output M1.pdf" in neoc.stops("export", "M1")
    assert "--output tasks.xlsx" in neoc.stops("export", "tasks", "--format", "xlsx")
