"""`neoc-bot check`, against stand-ins for each service."""

import json
import os
import shutil
import time
from datetime import UTC, datetime, timedelta
from email.utils import formatdate
from types import SimpleNamespace

import pytest
from sqlmodel import select
from typer.testing import CliRunner

from bot.cli.app import app
from bot.cli.opening import open_centre, read_config
from bot.health import machine
from storage.tables import Account, Entry, Group
from tests.sms.android_standin import AndroidStandin
from tests.telegram import server
from tests.telegram.process import CONTROLLER, STAFF
from tests.telegram.standin import Telegram
from tests.warnings.alerts import Agency


class Office:
    """A folder with a config, and the stand-in for Telegram that it names."""

    def __init__(self, folder, telegram):
        self.folder, self.telegram = folder, telegram
        self.file = folder / "config.toml"
        self.tables = {"telegram": {"token": telegram.token, "api_url": telegram.url}}

    def run(self, *arguments):
        self.file.touch(0o600)
        self.file.write_text(
            "".join(
                f"{table}.{key} = {json.dumps(value)}\n"
                for table, keys in self.tables.items()
                for key, value in keys.items()
            )
        )
        return CliRunner().invoke(app, [*arguments, "--config", str(self.file)], catch_exceptions=False)

    def check(self, *lines):
        """Each of `lines` is a verdict, a subject and some words. No other line may be a fault."""
        result = self.run("check")
        said = [" ".join(line.split()) for line in result.output.splitlines()]
        for verdict, subject, words in lines:
            assert any(one.startswith(f"{verdict} {subject}") and words in one for one in said), result.output
        faults = sum(verdict == "FAULT" for verdict, *_ in lines)
        assert (result.output.count("FAULT"), result.exit_code) == (faults, bool(faults)), result.output
        assert self.telegram.token.partition(":")[2] not in result.output
        return result.output

    def enrol(self):
        rows = [f"{name},{role},{unit},{user}" for user, (name, role, unit) in STAFF.items()]
        (staff := self.folder / "staff.csv").write_text("\n".join(["name,role,unit,telegram_id", *rows]))
        assert self.run("people", "import", str(staff)).exit_code == 0

    def change(self, work):
        with open_centre(read_config(self.file)) as centre, centre.writing() as desk:
            work(desk.session)

    def link(self, chat, title, bot_is="member", **more):
        self.telegram.add_group(chat, title, bot_is=bot_is)
        group = Group(address=f"telegram:{chat}", audience="unit:operations", title=title, **more)
        self.change(lambda session: session.add(group))


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=5_000_000_000))
    with Telegram() as telegram:
        yield Office(tmp_path, telegram)


def test_a_sound_centre_passes_and_nothing_is_sent_or_changed(office):
    office.enrol()
    office.link(-1, "Operations")
    (office.folder / "backups").mkdir()
    (office.folder / "backups/neoc-1.zip").touch(0o600)
    before = (office.folder / "neoc.db").read_bytes()
    with AndroidStandin() as phone, Agency() as agency:
        agency.publishes()
        office.tables |= {"sms": phone.settings, "warnings": {"feeds": [f"{agency.url}/feed"]}}
        subjects = "config database role disk files backup token privacy group SMS feed clock"
        said = office.check(*(("ok", subject, "") for subject in subjects.split()))
    assert said.endswith("Faults: 0. Warnings: 0.\n")
    assert {call.method for call in office.telegram.calls} == {"getMe", "getChat", "getChatMember"}
    assert (office.folder / "neoc.db").read_bytes() == before


def test_it_says_where_reactions_will_not_arrive(office):
    office.enrol()
    office.link(-1, "Operations")
    office.link(-2, "Planning", "administrator")
    said = office.check(("ok", "group Operations", "sees no reactions"))
    assert said.count("sees no reactions") == 1


def test_a_new_folder_gets_no_database_and_a_bad_one_stops_no_other_check(office):
    office.check(("FAULT", "database", "neoc-bot run"), ("ok", "token", ""), ("warning", "backup", "none"))
    assert list(office.folder.iterdir()) == [office.file]

    (office.folder / "neoc.db").touch(0o600)
    (office.folder / "neoc.db").write_text("Not a database. " * 100)
    office.check(("FAULT", "database", "restore"), ("ok", "clock", "Telegram"))

    office.tables["health"] = {"heartbeat_url": "monitor/secret-key"}
    assert "secret-key" not in office.check(("FAULT", "config", "'health.heartbeat_url' is wrong"))


def test_each_fault_of_a_group_a_role_or_a_file_has_its_cure(office):
    office.enrol()
    office.telegram.privacy_mode = True
    for chat, bot_is in enumerate(("kicked", "muted", "text-only", "administrator"), start=1):
        office.link(-chat, bot_is, bot_is)
    office.link(-5, "read\nonly")
    office.link(-6, "closed", reachable=False)
    office.telegram.chats[-4].members_may_post = office.telegram.chats[-5].members_may_post = False
    office.change(lambda db: setattr(db.get(Account, f"telegram:{CONTROLLER}"), "reachable", False))
    office.file.chmod(0o644)
    (office.folder / "backups").mkdir()
    (old := office.folder / "backups/neoc-1.zip").touch(0o600)
    os.utime(old, (time.time() - 3 * 86400,) * 2)
    office.check(
        ("warning", "privacy mode", "/setprivacy"),
        ("FAULT", "group kicked", "Add the bot to the group again"),
        ("FAULT", "group muted", "let it send messages"),
        ("warning", "group text-only", "photos"),
        ("ok", "group administrator", ""),
        ("FAULT", "group read only", "let it send messages"),
        ("FAULT", "group closed", "Reopen its topic"),
        ("FAULT", "role", "Nobody can be reached to approve requests"),
        ("FAULT", "files", f"chmod go-rwx {office.file}"),
        ("FAULT", "backup", "3 days old"),
    )


def test_services_that_refuse_are_told_apart_with_no_secret_shown(office, monkeypatch):
    office.enrol()
    office.tables["backup"] = {"keep": 0}
    with office.telegram.outage("gateway"):
        office.check(
            ("FAULT", "token", "on the internet"), ("skipped", "backup", ""), ("warning", "clock", "")
        )

    monkeypatch.setattr(machine, "disk", lambda _: 1 / 0)
    office.tables["telegram"]["token"] += "x"
    with AndroidStandin() as phone, Agency() as agency:
        office.tables["sms"] = phone.settings | {"password": "wrong4password"}
        office.tables["warnings"] = {"feeds": [f"{agency.url}/key4feed?key=key4feed"]}
        said = office.check(
            ("FAULT", "disk", "The check itself failed (ZeroDivisionError)"),
            ("FAULT", "token", "@BotFather"),
            ("FAULT", "SMS", "refuses sms.username and sms.password"),
            ("FAULT", "feed 1", "HTTP 404"),
        )
    assert "4password" not in said
    assert "key4feed" not in said


def test_a_wrong_clock_a_full_disk_and_a_failing_webhook(office, monkeypatch):
    office.enrol()
    tomorrow = datetime.now(UTC) + timedelta(days=1)
    office.change(lambda session: [setattr(entry, "at", tomorrow) for entry in session.exec(select(Entry))])
    office.check(("warning", "clock", "24 h from now"))
    with office.telegram.outage():
        office.check(("FAULT", "token", ""), ("FAULT", "clock", "24 h from now"))

    url = office.tables["telegram"]["webhook_url"] = "https://centre.example/telegram"
    office.tables["telegram"]["webhook_secret"] = "webhook4secret"
    error = {"last_error_date": int(time.time()), "last_error_message": "Connection refused"}
    office.telegram._methods.getWebhookInfo = lambda _: {"url": url, "pending_update_count": 3, **error}
    monkeypatch.setattr(server._Handler, "date_time_string", lambda _: formatdate(time.time() + 600))
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=40_000_000))
    office.check(
        ("FAULT", "clock", "10 min behind that of Telegram"),
        ("FAULT", "disk", "Only 40 MB free"),
        ("FAULT", "webhook", "Connection refused; updates waiting: 3"),
    )
