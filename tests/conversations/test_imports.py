"""Spreadsheets sent in chat."""

import io

import pytest

from eoc.boards import reading as picture
from eoc.core import roster
from eoc.core.incoming_file import File
from locales.catalogue import catalogue
from tests.conversations.examples import try_examples

STAFF = "name,role,phone,telegram_id\n"


@pytest.fixture
def sends(neoc, tmp_path):
    neoc.centre.attachments = tmp_path

    def send(sender, caption, content, name="list.csv", **details):
        path = tmp_path / neoc.next_id()
        size = path.write_bytes(content.encode() if isinstance(content, str) else content)
        return sender.says(
            caption, files=[File(kind="document", path=path.name, name=name, size=size)], **details
        )

    return send


def seats(neoc):
    with neoc.centre.reading() as desk:
        return {member.name: " ".join(map(str, member.seats)) for member in desk.directory.members}


def board(neoc, key):
    with neoc.centre.reading() as desk:
        return {row.name: {f: cell.value for f, cell in row.cells.items()} for row in picture.rows(desk, key)}


def duties(neoc):
    with neoc.centre.reading() as desk:
        zone, people = desk.profile.time_zone, desk.directory.people
        return [
            f"{number} {people[duty.person_id].name} {duty.unit} "
            f"{duty.starts_at.astimezone(zone):%d %H:%M}-{duty.ends_at.astimezone(zone):%H:%M}"
            for number, crew in roster.crews(desk).items()
            for duty in crew
        ]


def test_a_list_is_shown_then_imported_by_its_sender_alone_and_only_once(neoc, sends):
    listed = STAFF + "Stores Lead,Logistics Function Manager,770 0104,9001\nTest Officer,Planning Officer,,\n"
    sends(neoc.response, "/import staff", listed, to=neoc.imt)
    shown = neoc.imt.gets("Import list.csv (Staff list)?", "\nAdded Stores Lead: Logistics Manager\n")
    assert "Stores Lead" not in seats(neoc)
    neoc.controller.taps(shown, "Import")
    neoc.imt.gets("Only Test Response")
    neoc.response.taps(shown, "Import")
    neoc.imt.gets("Imported list.csv", "Added: 1. Changed: 1.")
    neoc.officer.gets("Test Response imported", "now Planning Officer (was Logistics Officer)")
    assert seats(neoc)["Stores Lead"] == "manager@logistics"
    neoc.response.taps(shown, "Import")
    neoc.imt.gets("was already answered")
    sends(neoc.response, "/fakahufaile kau ngaue", listed)
    neoc.response.gets("nothing new")


def test_a_list_can_do_no_more_than_its_sender_could(neoc, sends):
    before, phone = seats(neoc), neoc.mobile_of(neoc.controller).address.removeprefix("sms:")
    for sender, row, why in [
        (neoc.officer, "Stores Hand,Logistics Officer,,", "You cannot do that"),
        (neoc.logistics, "Pay Clerk,Finance Officer,,", "Row 2, column role"),
        (neoc.logistics, "Test Logistics,Controller,,", "Row 2, column role"),
        (neoc.logistics, "Test Planning,Logistics Officer,,", "Row 2, column role"),
        (neoc.logistics, "Test Officer,Logistics Officer,7700999,", "act as Test Officer"),
        (neoc.logistics, f"Stores Hand,Logistics Officer,{phone},9001", "act as Test Controller"),
        (neoc.logistics, "Test Controller,Logistics Officer,,9001", "act as Test Controller"),
        (neoc.response, "Test Controller,Controller,7700999,", "Row 2, column role"),
        (neoc.director, "Test Controller,Observer,,", "Row 2, column role"),
    ]:
        sends(sender, "/import staff", STAFF + row)
        assert not sender.gets(why).buttons
    assert seats(neoc) == before
    mobile = neoc.chat(f"sms:{phone}")
    mobile.says("/import yes 1")
    mobile.gets("import")
    assert neoc.answers()[-1] == "sms.never"


def test_confirming_plans_again(neoc, sends):
    sends(neoc.logistics, "/import staff", STAFF + "Stores Hand,Logistics Officer,,9001")
    shown = neoc.logistics.gets("Added Stores Hand")
    neoc.controller.sets_up("/role Test Logistics manager planning")
    neoc.logistics.taps(shown, "Import")
    neoc.logistics.gets("Nothing was changed", "Row 2, column role")
    assert "Stores Hand" not in seats(neoc)

    sends(neoc.planning, "/import damage", "Village,Injured\nKolovai,3")
    neoc.planning.gets("Kolovai: Injured 3", "/import yes 2")
    neoc.police.sets_up("/damage Kolovai injured=7")
    neoc.planning.says("/import yes 2")
    neoc.planning.taps(neoc.planning.gets("NOT imported", "Injured 3 (was 7)"), "Cancel")
    neoc.planning.gets("not imported")
    sends(neoc.planning, "/import damage", "Village,Injured\nKolovai,3")
    neoc.wait("61m")
    neoc.planning.taps(neoc.planning.gets("Injured 3"), "Import")
    neoc.planning.gets("That question has expired")
    assert board(neoc, "damage")["Kolovai"]["injured"] == 7


def test_a_bare_workbook_gets_buttons_and_a_reply_works_too(neoc, sends):
    from openpyxl import Workbook

    book, content = Workbook(), io.BytesIO()
    for row in (["Shelter", "People", "Capacity"], ["Kolovai Hall", 40, None]):
        book.active.append(row)
    book.save(content)
    sends(neoc.observer, "", content.getvalue(), "centres.xlsx")
    assert "To import" not in neoc.unread()
    sent = sends(neoc.planning, "", content.getvalue(), "centres.xlsx")
    offer = neoc.planning.gets("To import centres.xlsx")
    assert list(offer.buttons) == ["Shelters"]
    neoc.skip()
    neoc.planning.replies(sent, "/import cargo")
    neoc.planning.gets("one of: staff, roster, places, shelters")
    neoc.planning.replies(sent, "/import shelters")
    neoc.planning.gets("Kolovai Hall: People in shelters 40")
    neoc.planning.taps(offer, "Shelters")
    neoc.planning.taps(neoc.planning.gets("Kolovai Hall: People in shelters 40"), "Import")
    neoc.planning.gets("Imported centres.xlsx")
    assert board(neoc, "shelters") == {"Kolovai Hall": {"people": 40}}
    assert neoc.record("U1").parent == "M2"


def test_a_board_takes_only_what_is_new_and_a_death_is_passed_on(neoc, sends):
    neoc.police.sets_up("/damage Kolovai injured=7 destroyed=2 confirmed")
    neoc.police.sets_up("/damage Nomuka injured=5")
    listed = (
        "Place,Dead,Injured,Houses destroyed,Certainty,Updated\n"
        "Kolovai,1,,2,confirmed,\nNomuka,,4,,,9/2/2027\nTest Point,,0,-,,\nTonga TOTAL,1,4,2,,\n"
    )
    sends(neoc.planning, "/import damage", listed)
    shown = neoc.planning.gets(
        "as they are spelt: Test Point", "Nomuka: the board keeps its newer", "Row 5 is a total"
    )
    neoc.planning.taps(shown, "Import")
    neoc.planning.gets("Added: 1. Changed: 1. Unchanged: 1.")
    neoc.response.gets("Test Planning imported figures for Damage", "Kolovai: Dead 1")
    assert board(neoc, "damage") == {
        "Kolovai": {"dead": 1, "injured": 7, "destroyed": 2, "certainty": "confirmed"},
        "Nomuka": {"injured": 5, "certainty": "estimated"},
        "Test Point": {"injured": 0, "certainty": "estimated"},
    }
    sends(neoc.planning, "/import damage", listed)
    neoc.planning.gets("nothing new")


def test_a_roster_settles_the_shifts_and_functions_that_it_lists(neoc, sends):
    def imports(rows):
        sends(neoc.response, "/import roster", "Name,Date,Shift\n" + rows)
        neoc.response.taps(neoc.response.gets("Import list.csv"), "Import")

    imports("Test Officer,9/2/27,0600-1400\nTest Officer,10/2/27,1400-2200\nTest Planning,10/2/27,22:00")
    neoc.officer.gets("imported a roster", "Put on: Test Officer, Logistics, 14:00 to 22:15")
    assert duties(neoc) == [
        "1 Test Officer logistics 10 14:00-22:15",
        "2 Test Planning planning 10 22:00-06:15",
    ]
    neoc.skip()
    imports("Test Logistics,10 Feb,2pm\nTest Logistics,Thu 11 Fēpueli,1400")
    neoc.officer.gets("Taken off: Test Officer")
    imports("Test Comms,10/2,1900-0700")
    neoc.planning.gets("Taken off: Test Planning")
    assert duties(neoc) == [
        "1 Test Comms communications 10 19:00-07:15",
        "2 Test Logistics logistics 11 14:00-22:15",
    ]
    neoc.skip()
    rows = (
        "Test Oficer,11/2,0600\nTest Officer,2/11/2027,0600\nTest Officer,11/2,Day\nTest Observer,11/2,0600"
    )
    sends(neoc.response, "/import roster", "Name,Date,Shift\n" + rows)
    neoc.response.gets(
        "Did you mean Test Officer?", "3, column date: it reads as 2027-11-02", "4, column shift", "Row 5"
    )


def test_limits_and_long_previews(neoc, sends):
    rows = [f"Hall {number},{number}\n" for number in range(301)]
    sends(neoc.planning, "/import shelters", "name,people\n" + "".join(rows))
    neoc.planning.gets("At most 300 rows")
    sends(neoc.planning, "/import shelters", "name,people\n" + "".join(rows[:300]))
    neoc.planning.gets("Added: 300.", "And 280 more.")
    sends(neoc.planning, "/import shelters", b"x" * 2_000_001)
    neoc.planning.gets("at most 2 MB")
    neoc.controller.sets_up("/language both")
    sends(neoc.controller, "/import staff", STAFF + "".join(f"Hand {n},,,\n" for n in range(40)))
    assert "And 20 more." in neoc.unread()
    neoc.skip()


@pytest.mark.parametrize("language", ["en", "to"])
def test_examples(neoc, sends, language):
    try_examples(neoc, "import", language, neoc.controller)
    assert neoc.answers().count("import.no-file") == 3
    for example in catalogue(language)["usage.import"].split(" · "):
        sends(neoc.controller, example, "nothing")
        neoc.controller.gets("list.csv")
