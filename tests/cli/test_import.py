from pathlib import Path

import pytest

from eoc.people import appointments

STAFF = """\
Duty Controller,controller,control,+6767700101,101,en
Vavaʻu Lead,manager,vavau,+6767712001,,to
Stores Officer,officer,logistics,,,
"""
ENROLLED = [
    ("Duty Controller", "controller@control", "+6767700101", "telegram:101", "en"),
    ("Vavaʻu Lead", "manager@vavau", "+6767712001", "", "to"),
    ("Stores Officer", "officer@logistics", "", "", ""),
]


def test_it_enrols_everyone_once(neoc):
    assert "Added Stores Officer: Logistics Officer" in neoc.enrol(STAFF)
    journal = neoc.log("operations")
    assert {entry["channel"] for entry in journal} == {"cli"}
    assert neoc.enrol(STAFF) == "Added: 0. Changed: 0. Unchanged: 3.\n"
    assert neoc.people() == ENROLLED
    assert neoc.log("operations") == journal


def test_list(neoc):
    assert "people import" in neoc("people", "list")
    neoc.enrol(STAFF)
    first = neoc("people", "list").splitlines()[1]
    assert " ".join(first.split()) == "@1 Duty Controller controller control +6767700101 telegram:101 en"


def test_a_dry_run_says_the_same_and_changes_nothing(neoc):
    said = neoc.enrol(STAFF, "--dry-run")
    assert neoc.people() == []
    assert said == neoc.enrol(STAFF) + "This was a dry run: nothing was changed.\n"


def test_a_person_is_known_again_by_id_then_phone_then_name(neoc):
    neoc.enrol(STAFF)
    said = neoc.enrol(
        "Stores Officer,officer,logistics,7700303,303,\n"
        "Island Lead,manager,vavau,771 2001,,\n"
        "Night Controller,controller,,7700909,101,\n"
    )
    assert neoc.people() == [
        ("Night Controller", "controller@control", "+6767700909", "telegram:101", "en"),
        ("Island Lead", "manager@vavau", "+6767712001", "", "to"),
        ("Stores Officer", "officer@logistics", "+6767700303", "telegram:303", ""),
    ]
    assert "Changed Vavaʻu Lead: name is now Island Lead" in said
    assert any("telegram_id is now 303" in entry["text"] for entry in neoc.log("operations"))


def test_a_surer_mark_wins_whatever_the_order_of_rows(neoc):
    neoc.enrol(STAFF)
    neoc.enrol("Relief Officer,officer,planning,+6767700101,,\nDuty Controller,controller,,7700909,101,\n")
    assert neoc.people()[0][:2] == ("Duty Controller", "controller@control")
    assert neoc.people()[3] == ("Relief Officer", "officer@planning", "+6767700101", "", "")


def test_two_ids_are_two_people_and_the_one_left_behind_is_pointed_out(neoc):
    neoc.enrol(STAFF)
    said = neoc.enrol("Duty Controller,observer,,+6767700101,999,\n")
    assert neoc.people() == [
        *ENROLLED,
        ("Duty Controller", "observer@control", "+6767700101", "telegram:999", ""),
    ]
    assert "Check Duty Controller (Telegram id 101)" in said


@pytest.mark.parametrize(
    "rows",
    [
        "Radio Officer,officer,comms,7700001,,\nRadio Officer,officer,comms,7700002,,\n",
        "Day Officer,officer,comms,7700001,1,\nNight Officer,officer,comms,7700001,2,\n",
    ],
)
def test_people_who_share_a_name_or_a_phone_stay_apart(neoc, rows):
    assert "Added: 2." in neoc.enrol(rows)
    assert "Unchanged: 2." in neoc.enrol(rows)


def test_it_does_not_guess_between_namesakes(neoc):
    namesakes = "Radio Officer,officer,comms,,1,\nRadio Officer,officer,comms,,2,\n"
    which = "Radio Officer,controller,,,,\n"
    assert "Row 2, column name: Radio Officer could be more than one" in neoc.refuses(which + namesakes)
    neoc.enrol(namesakes)
    assert "Row 2, column name: Radio Officer could be more than one" in neoc.refuses(which)


def test_a_person_on_the_list_gets_exactly_its_appointments(neoc):
    neoc.enrol(STAFF)
    neoc.enrol(
        "Vava'u lead,Pule Ngaue,Vaʻa Palani,,,\nVavaʻu Lead,Liaison Officer,Tonga Red Cross,7712001,,\n"
    )
    assert neoc.people() == [
        ENROLLED[0],
        ("Vavaʻu Lead", "manager@planning liaison@redcross", "+6767712001", "", "to"),
        ENROLLED[2],
    ]


def test_bringing_back_someone_removed_is_said(neoc):
    neoc.enrol(STAFF)
    with neoc.desk() as desk:
        appointments.set_seats(desk, 3, [])
    assert "Brought back Stores Officer" in neoc.enrol(STAFF)


def test_every_fault_is_named_and_nothing_is_changed(neoc):
    said = neoc.refuses(
        STAFF + ",manger,logistics,12,@handle,Klingon\n\nVava?u Lead,officer,,6.76771E+09,-5,\n"
    ).splitlines()
    expected = [
        "Row 5, column name: it is empty",
        'Row 5, column role: "manger" is not known. Did you mean manager?',
        'Row 5, column phone: "12" is not a phone number',
        'Row 5, column telegram_id: "@handle" is not a Telegram id',
        'Row 5, column language: "Klingon" is not known',
        'Row 7, column name: "Vava?u Lead" lost a letter',
        "Row 7, column unit: it is empty",
        "Row 7, column phone: the spreadsheet rounded",
        'Row 7, column telegram_id: "-5" is not a Telegram id',
        "Nothing was changed",
    ]
    assert [line[: len(start)] for line, start in zip(said, expected, strict=True)] == expected
    assert neoc.people() == []


def test_an_id_copied_to_another_person_is_a_fault(neoc):
    assert "Row 5, column name: it differs from row 2" in neoc.refuses(STAFF + "Visitor,observer,,,101,\n")


def test_faults_come_in_the_centres_language(neoc):
    Path("config.toml").write_text('language = "to"\n')
    assert "Laine 2, kōlomu unit" in neoc.refuses("Stores Officer,officer,,,,\n")


@pytest.mark.parametrize(
    ("written", "phone"),
    [
        ("26-340", "+67626340"),
        ("6767700101", "+6767700101"),
        ("(+676) 770 0101", "+6767700101"),
        ("00676 7700101", "+6767700101"),
        ("'+6767700101", "+6767700101"),
        ("7700101.0", "+6767700101"),
        ("+64 21 123 4567", "+64211234567"),
        ("64211234567", "+64211234567"),
    ],
)
def test_phone_numbers(neoc, written, phone):
    neoc.enrol(f"Stores Officer,officer,logistics,{written},,\n")
    assert neoc.people()[0][2] == phone


@pytest.mark.parametrize(
    "content",
    [
        "name,role,unit\r\nʻEua Lead,manager,eua\r\n".encode("utf-8-sig"),
        "NAME\tRole\tUnit\r\nʻEua Lead\tManager\t'Eua EOC\r\n".encode("utf-16"),
        "sep=;\nStaff list;;\n\nUnit ; Full name ; Role;\neua; ʻEua  Lead ;manager;\n;;;\n".encode(),
        'Hingoa,Lakanga,Vaʻa\n"ʻEua Lead",Pule Ngāue,EOC ʻEua'.encode(),
    ],
)
def test_files_as_spreadsheets_save_them(neoc, content):
    Path("staff.csv").write_bytes(content)
    neoc("people", "import", "staff.csv")
    assert neoc.people() == [("ʻEua Lead", "manager@eua", "", "", "")]


def test_a_column_that_is_not_read_is_pointed_out(neoc):
    Path("staff.csv").write_text("name,role,unit,fone\nStores Officer,officer,logistics,7700101\n")
    assert "Columns that were not read: fone" in neoc("people", "import", "staff.csv")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "no column headed name, role."),
        (b"name,unit\nStores Officer,logistics", "no column headed role"),
        (b"name,role,unit\n", "nobody is listed"),
        (b"name,role,unit,phone,mobile\n", "two columns both mean phone"),
        (b"role,unit,name\nofficer,logistics,Officer, Stores", "Row 2 has more cells"),
        (b'role,unit,name\nofficer,admin,"Stores\nofficer,admin,Pay', "Row 2 cannot be read"),
        ("name,role,unit\nʻEua Lead,manager,eua".encode() + b"\xa0", "lost a letter"),
        (b"PK\x03\x04\x14\x00", "CSV UTF-8"),
    ],
)
def test_files_that_cannot_be_read(neoc, content, said):
    Path("staff.csv").write_bytes(content)
    assert said in neoc.fails("people", "import", "staff.csv")


def test_a_missing_file(neoc):
    assert "Cannot read absent.csv" in neoc.stops("people", "import", "absent.csv")
