"""The one reader behind every import, and the roster and boards at the terminal."""

import io
import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from openpyxl import Workbook

from formats.sheets.cells import day_and_clock
from locales.phrase import Refusal

ZONE = ZoneInfo("Pacific/Tongatapu")


def saved(content):
    Path("list").write_bytes(content.encode() if isinstance(content, str) else content)
    return "list"


def workbook(*sheets):
    book, content = Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def rewritten(content, old, new):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return out.getvalue()


def test_an_office_staff_workbook(neoc):
    rows = [
        ["Staff list"],
        [],
        ["No.", "Name / Hingoa", "POSITION", "Mobile", "Telegram"],
        [1, "Stores Lead", "Logistics Function Manager", 7700104.0, 6767700104],
        [2, "Police Desk", "Liaison Officer (Tonga Police)", 6767700105, "=5+4"],
        [3, "Pay Lead", "Pule Ngāue ʻo e Vaʻa ʻOfisi mo e Paʻanga", "(676) 770-0106", "1.234567891E+09"],
        [4],
    ]
    content = workbook([["Read me first"]], rows)
    assert "Row 5, column telegram_id: its formula" in neoc.fails("people", "import", saved(content))
    neoc("people", "import", saved(rewritten(content, b"</f><v />", b"</f><v>9</v>")))
    assert neoc.people() == [
        ("Stores Lead", "manager@logistics", "+6767700104", "telegram:6767700104", ""),
        ("Police Desk", "liaison@police", "+6767700105", "telegram:9", ""),
        ("Pay Lead", "manager@admin", "+6767700106", "telegram:1234567891", ""),
    ]
    assert "Unchanged: 1." in neoc("people", "import", saved("sep=^\nname^role\nPay Lead^Finance Manager"))
    assert "Row 2, column unit" in neoc.refuses("Pay Lead,Finance Manager,logistics")


def test_files_that_are_refused_whole(neoc):
    table = [["name", "people"], ["Hall", 1]]
    for content, why in [
        (rewritten(workbook(table), b"<sheetData>", b"<sheetData>" + b" " * 11_000_000), "more than 20 MB"),
        (rewritten(workbook(table), b'<row r="2"', b'<row r="2000000000"'), "very far from its table"),
        (workbook(table)[:900], "cannot be read as a spreadsheet"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old .xls"),
        (b"x" * 2_000_001, "larger than 2 MB"),
        ("name,people\n" + "Hall,1\n" * 5001, "At most 5000 rows"),
        ("name,people\nHall,#REF!", "Row 2, column people: it shows the spreadsheet's error"),
        ("name,people\nHall,1.200", 'Row 2, column people: "1.200" is not a plain number'),
        ("name,people\nHall,1\nhall,2", "Row 3, column name: hall is also in row 2"),
        ("name,people,exercise\nHall,1,yes", "comes from an exercise"),
    ]:
        assert why in neoc.fails("board", "import", "shelters", saved(content))
    unknown = "place,dead\n" + "".join(f"Point {number},0\n" for number in range(51))
    assert "Import the list of places first" in neoc.fails("board", "import", "damage", saved(unknown))
    assert "choose one of shelters" in neoc.stops("board", "import", "cargo", "list")
    assert neoc.log("shelters") == []


def test_a_boards_own_export_imports_again(neoc):
    Path("config.toml").write_text('language = "both"\n')
    lists = {
        "shelters": 'name,status,people,needs,place\nHall,ava,"1,200",=water,"Houma, ʻEua"\nSchool,,12.0,,',
        "damage": "place,island group,dead,certainty\nHouma,Eua,0,confirmed\nTest Point,Vavau,2\nHaʻapai,,3",
    }
    for board, listed in lists.items():
        assert "dry run" in neoc("board", "import", board, saved(listed), "--dry-run")
        assert neoc.log(board) == []
        neoc("board", "import", board, "list")
        assert "Added: 0. Changed: 0." in neoc("board", "import", board, "list")
        for kind in ("csv", "xlsx", "hxl"):
            neoc("export", board, "--format", kind, "--output", f"{board}.{kind}")
            assert "Added: 0. Changed: 0." in neoc("board", "import", board, f"{board}.{kind}")
    tagged = Path("shelters.hxl").read_text("utf-8-sig").partition("\n")[2].replace(",1200,", ",1300,")
    assert "1,300 (was 1,200)" in neoc("board", "import", "shelters", saved(tagged))
    assert [(row["people"], row["needs"]) for row in neoc.log("shelters")] == [(1300, "=water"), (12, None)]
    assert len(neoc.log("shelters-history")) == 3


def test_a_roster_with_excels_own_dates_and_its_export(neoc):
    neoc.enrol("Stores Lead,manager,logistics\nPay Lead,manager,admin\n")
    day = datetime.now(ZONE).date() + timedelta(days=2)
    rows = [
        ["Date", "From", "To", "Name"],
        [day, time(7), time(19), "Stores Lead"],
        [day, 1900, 700, "pay lead"],
    ]
    assert "Put on: 2." in neoc("roster", "import", saved(workbook(rows)), "--dry-run")
    assert neoc.log("roster") == []
    neoc("roster", "import", "list")
    assert [(duty["function"], duty["starts_at"][:16], duty["hours"]) for duty in neoc.log("roster")] == [
        ("logistics", f"{day}T07:00", 12.25),
        ("admin", f"{day}T19:00", 12.25),
    ]
    neoc("export", "roster", "--format", "xlsx", "--output", "roster.xlsx")
    for again in ("list", "roster.xlsx"):
        assert "Put on: 0. Taken off: 0. Unchanged: 2." in neoc("roster", "import", again)


def test_dates_are_day_first():
    def read(cell):
        return day_and_clock(cell, date(2027, 2, 10), ZONE)

    third = date(2027, 2, 3)
    for cell in (
        "3/2/2027",
        "03.02.27",
        "3-Feb-27",
        "Wed, 3rd February 2027",
        "Feb 3, 2027",
        "2027-02-03",
        "46421",
    ):
        assert read(cell) == (third, None), cell
    for cell in ("3/2 2000", "3 Feb 2000", "3/2/27 8:00:00 PM", "2027-02-03T07:00:00Z", "46421.833333"):
        assert read(cell) == (third, time(20)), cell
    for cell in ("2/13/2027", "30/2/2027", "0.25", "6", "3/2/2027 soon"):
        with pytest.raises(Refusal):
            read(cell)
