import codecs
import csv
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from eoc.core import delegation
from eoc.core.incoming_file import File
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.registry import decisions, steps
from eoc.work import attachments, messages, notes, requests, tasks
from handlers.incoming import Incoming
from locales.catalogue import catalogue, languages
from storage.tables import Inbound
from tests.cli.process import Installed
from views.exports.logs import LOGS

CONTROLLER, RESPONSE, RADIO = 101, 102, 103
NOW = datetime(2026, 2, 11, 12, 30, tzinfo=UTC)
IN_TONGA = "2026-02-12T01:30:00.000000+13:00"


@pytest.fixture(autouse=True)
def staff(neoc):
    neoc.enrol(
        "Duty Controller,controller,,,101,\nResponse Lead,response-manager,,,102,\n"
        "Radio Officer,officer,communications,7700103,103,\n"
    )


def report(neoc, *texts):
    with neoc.desk(RADIO, NOW) as desk:
        for text in texts:
            messages.file(desk, text)


def sheet(neoc, log, *options):
    neoc("export", log, "--output", "log.csv", *options)
    with Path("log.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_message_has_every_field_of_the_paper_form(neoc):
    with neoc.desk(RADIO, NOW) as desk:
        taken_down = {"sender": "Town officer", "contact": "Channel 16", "medium": "radio"}
        earlier = NOW - timedelta(hours=2)
        message = messages.file(desk, "Wharf gone", Precedence.FLASH, received_at=earlier, **taken_down)
        attachments.attach(desk, message, [File(kind="location", latitude=-21.1, longitude=-175.2)])
    with neoc.desk(RESPONSE, NOW) as desk:
        steps.make(desk, "close", "M1", "Boat sent")
    (line,) = neoc.log("communications")
    assert line.pop("attachments")[0]["latitude"] == -21.1
    assert line == {
        "ref": "M1",
        "precedence": "flash",
        "status": "closed",
        "direction": "in",
        "decided_by": "",
        "authority": "",
        "incident": "",
        "date": "2026-02-11",
        "time": "23:30:00",
        "from": "Town officer",
        "to": "operations",
        "contact": "Channel 16",
        "medium": "radio",
        "text": "Wharf gone",
        "action": "Boat sent",
        "communicator": "Radio Officer",
        "delivered_to": "Response Lead",
        "delivered_at": IN_TONGA,
        "task": "",
        "status_by": "Response Lead",
        "status_at": IN_TONGA,
        "sent_at": IN_TONGA,
        "filed_at": IN_TONGA,
        "exercise": False,
    }
    (row,) = sheet(neoc, "communications")
    assert (row["To"], row["Time delivered"], row["Exercise"]) == ("Operations", "2026-02-12 01:30:00", "no")
    assert "-21.1 -175.2" in row["Attachments"]


def test_words_come_back_whole_and_in_order(neoc):
    texts = ['Haʻapai, "all"\r\nof it', "a\u2028b\u2029c\x85d\x0be\x1cf", "{ref} 100% 🌀", *"abcdefgh"]
    report(neoc, *texts)
    assert [line["text"] for line in neoc.log("communications")] == texts
    assert [row["Situation description"] for row in sheet(neoc, "communications")] == texts
    assert Path("log.csv").read_bytes().startswith(codecs.BOM_UTF8)


def test_a_formula_stays_text_in_a_spreadsheet_and_is_unaltered_for_programs(neoc):
    texts = ["=1+1", "+676 26340", "-3 tents", "@home", " =A1", "\t=A1"]
    report(neoc, *texts)
    assert [row["Situation description"] for row in sheet(neoc, "communications")] == [f"'{t}" for t in texts]
    assert [line["text"] for line in neoc.log("communications")] == texts


def test_language_changes_a_csv_but_not_json_lines(neoc):
    report(neoc, "Road cut")
    (row,) = sheet(neoc, "communications", "--language", "to")
    assert (row["Fakamatala ʻo e tūkunga"], row["Kia"]) == ("Road cut", "Vaʻa Fakahoko Ngāue")
    assert sheet(neoc, "communications", "--language", "both")[0]["Meia / From"] == "Radio Officer"
    json_lines = ("export", "operations", "--format", "jsonl")
    assert neoc(*json_lines, "--language", "to") == neoc(*json_lines)


def test_a_decision_shows_under_whose_authority(neoc):
    with neoc.desk(RADIO, NOW) as desk:
        requests.make(desk, "Charter the ferry")
    with neoc.desk(CONTROLLER, NOW) as desk:
        delegation.delegate(desk, Party.seat("response-manager"), NOW + timedelta(hours=1))
    with neoc.desk(RESPONSE, NOW) as desk:
        decisions.decide(desk, "R1", True, "One trip only")
    (request,), decision = neoc.log("requests"), neoc.log("operations")[-1]
    assert (request["status"], request["decided_by"]) == ("approved", "Response Lead")
    assert (decision["ref"], decision["by"], decision["remarks"]) == ("R1", "Response Lead", "One trip only")
    assert "Duty Controller" in decision["authority"]
    assert request["authority"] == decision["authority"]


def test_a_log_entry_is_in_its_writers_words(neoc):
    with neoc.desk(RESPONSE, NOW) as desk:
        notes.log(desk, "Generator started")
    row = sheet(neoc, "operations")[-1]
    assert (row["Entry"], row["Name of log officer"], row["Time"]) == (
        "Generator started",
        "Response Lead",
        "01:30:00",
    )
    assert neoc.log("operations")[-1]["ref"] == "L1"


def test_a_task(neoc):
    with neoc.desk(RESPONSE, NOW) as desk:
        tasks.assign(desk, Party.person(3), "Raise Niuafoʻou", due_at=NOW + timedelta(hours=1))
    with neoc.desk(RADIO, NOW) as desk:
        steps.make(desk, "blocked", "T1", "Aerial down")
    (task,) = neoc.log("tasks")
    assert (task["from"], task["to"], task["status"]) == ("Response Lead", "Radio Officer", "blocked")
    assert (task["action"], task["due_at"]) == ("Aerial down", "2026-02-12T02:30:00.000000+13:00")


def test_what_was_set_aside_comes_out_even_if_it_is_unreadable(neoc):
    said = Incoming(key="1", chat="telegram:103", sent_at=NOW, text="Roof off").model_dump_json()
    with neoc.desk() as desk:
        for payload, state in ((said, "set-aside"), ("{broken", "set-aside"), (said, "done")):
            where = {"sender": "telegram:103", "chat": "telegram:103", "message_id": "", "rank": 0}
            desk.session.add(
                Inbound(key=payload + state, payload=payload, state=state, received_at=desk.now, **where)
            )
    first, second = neoc.log("set-aside")
    assert (first["from"], first["text"], first["sent_at"]) == ("Radio Officer", "Roof off", IN_TONGA)
    assert second["payload"] == "{broken"


@pytest.mark.parametrize("language", languages())
def test_every_column_has_a_heading_of_its_own(language):
    for log in LOGS.values():
        assert len({catalogue(language)[heading.key] for heading in log.headings}) == len(log.columns)


def test_it_is_utf8_on_any_console_and_does_not_wait_for_a_writer(neoc, tmp_path):
    report(neoc, "Vai ʻi Nomuka")
    with neoc.desk(RADIO) as desk:
        messages.file(desk, "Not yet committed")
        desk.session.flush()
        printed = Installed(tmp_path)("export", "communications", PYTHONIOENCODING="cp1252")
    assert "Vai ʻi Nomuka" in printed
    assert "committed" not in printed


def test_the_format_follows_the_files_ending(neoc):
    report(neoc, "Road cut")
    neoc("export", "communications", "--output", "log.jsonl")
    assert Path("log.jsonl").read_text("utf-8").startswith('{"ref": "M1"')


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["everything"], "choose one of communications, operations"),
        (["tasks", "--output", "tasks.docx"], "no format called 'docx'"),
        (["tasks", "--language", "fr"], "choose one of en, to, both"),
        (["tasks", "--output", "absent/tasks.csv"], "that the folder exists"),
        (["tasks", "--format", "csv", "--output", "neoc.db"], "another name"),
        (["tasks", "--format", "csv", "--output", "config.toml"], "another name"),
    ],
)
def test_faults(neoc, words, said):
    assert said in neoc.stops("export", *words)
    assert len(neoc.people()) == 3
