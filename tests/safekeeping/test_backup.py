import asyncio
import json
import re
import threading
from datetime import timedelta
from pathlib import Path
from zipfile import ZipFile

import pytest

from bot import backups
from bot.channels.channel import Delayed
from bot.cli.opening import read_config
from tests.centre import Neoc
from tests.safekeeping.conftest import PHOTO

LOGS = ("communications", "tasks", "operations")


def contents(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repack(path, files):
    with ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)


def move_to(monkeypatch, database, folder):
    monkeypatch.setenv("NEOC_DATABASE", database)
    monkeypatch.setenv("NEOC_ATTACHMENTS", folder)


def test_a_backup_under_load_goes_to_postgresql_and_back_equal(centre, terminal, postgresql_url, monkeypatch):
    busy, done = threading.Event(), threading.Event()

    def report():
        while not done.is_set():
            centre.police.sets_up("/report routine The road is under water")
            busy.set()

    reporting = threading.Thread(target=report)
    reporting.start()
    try:
        assert busy.wait(30)
        terminal("backup", "first.zip")
    finally:
        done.set()
        reporting.join()
    live = terminal.log("operations")

    move_to(monkeypatch, postgresql_url, "island")
    terminal("restore", "first.zip")
    sealed, logs = terminal("verify"), [terminal.log(name) for name in LOGS]
    assert logs[-1] == live[: len(logs[-1])] and len(logs[0]) > 1
    terminal("backup", "second.zip")
    first, second = contents("first.zip"), contents("second.zip")
    differing = {name for name in first if first[name] != second[name]}
    assert differing <= {"manifest.json", "tables/outbox.jsonl", "tables/schedule.jsonl"}

    island = Neoc(postgresql_url, staff={}, groups={})
    island.work()  # The backup may have caught a report between the inbox and its filing.
    filed = len(terminal.log("communications"))
    assert filed - len(logs[0]) in (0, 1)
    island.enrol("Test Island Liaison", "liaison@police").sets_up("/report All are well")
    assert island.record(f"M{filed + 1}").text == "All are well"
    island.close()

    move_to(monkeypatch, "sqlite:///home.db", "home")
    terminal("restore", "second.zip")
    assert (terminal("verify"), [terminal.log(name) for name in LOGS]) == (sealed, logs)
    assert Path("home/M1/roof.jpg").read_bytes() == PHOTO


def test_a_restored_centre_sends_nothing_old_but_chases_what_is_owed(centre, terminal, monkeypatch):
    centre.phones.fault = Delayed("down")
    centre.operations.says("/task immediate logistics Fuel the generator")
    terminal("backup", "copy.zip")
    move_to(monkeypatch, "sqlite:///new.db", "new")
    terminal("restore", "copy.zip", "--skip-references", "100")

    restored = Neoc("sqlite:///new.db", staff={}, groups={})
    restored.now = centre.now
    restored.work()
    assert not restored.unread()
    restored.wait("11m")
    assert "Reminder: T2" in restored.unread()
    operations = restored.chat(centre.operations.address)
    operations.says("/task logistics Find a boat")
    operations.gets("T103")
    restored.close()
    assert any("restored from a backup" in str(row) for row in terminal.log("operations"))
    centre.skip()


def test_it_holds_no_secret_and_only_its_owner_may_read_it(centre, terminal):
    codes = []
    for command in ("/invite officer logistics", "/web"):
        centre.controller.says(command)
        codes.append(re.search(r"\w{4}-\w{4}", centre.controller.gets(re.compile(r"\w{4}-\w{4}")).text)[0])
    with centre.centre.writing() as desk:
        desk.remember("secret.sms-codes", "the-signing-key")
    terminal("backup", "copy.zip")
    everything = b"".join(contents("copy.zip").values()).decode(errors="replace")
    assert "Māʻufanga" in everything
    assert not [secret for secret in (*codes, "the-signing-key") if secret in everything]
    assert not Path("copy.zip").stat().st_mode & 0o077


def test_nothing_is_overwritten_unless_asked_and_then_a_copy_is_kept(centre, terminal):
    terminal("backup", "copy.zip")
    centre.police.sets_up("/report Said after the backup")
    assert "--force" in terminal.stops("restore", "copy.zip")
    terminal("export", "tasks", "--output", "tasks.xlsx")
    for precious in ("neoc.db", "tasks.xlsx"):
        assert "is not a backup" in terminal.stops("backup", precious)
    terminal("backup", "again.zip")
    terminal("backup", "again.zip")
    assert len(terminal.log("communications")) == 2

    kept = re.search(r"kept as (.*)\.\n", terminal("restore", "copy.zip", "--force"))[1]
    assert len(terminal.log("communications")) == 1
    terminal("restore", kept, "--force")
    assert len(terminal.log("communications")) == 2


def test_a_damaged_database_is_set_aside(centre, terminal):
    terminal("backup", "copy.zip")
    centre.centre.database.close()
    Path("neoc.db").write_bytes(b"static" * 1000)
    assert "--force" in terminal.stops("restore", "copy.zip")
    assert "damaged database is kept" in terminal("restore", "copy.zip", "--force")
    assert "Intact" in terminal("verify")


def test_one_that_was_unpacked_and_zipped_again_on_windows_is_the_same(centre, terminal, monkeypatch):
    terminal("backup", "copy.zip")
    sealed, files = terminal("verify"), contents("copy.zip") | {"Thumbs.db": b"thumbnails"}
    files["manifest.json"] = files["manifest.json"].decode().replace("\n", "\r\n").encode("utf-8-sig")
    repack("again.zip", {f"Vavaʻu (2)/{name}".replace("/", "\\"): content for name, content in files.items()})
    move_to(monkeypatch, "sqlite:///new.db", "new")
    terminal("restore", "again.zip")
    assert terminal("verify") == sealed
    assert Path("new/M1/roof.jpg").read_bytes() == PHOTO


def test_a_bad_archive_changes_nothing(centre, terminal):
    terminal("backup", "copy.zip")
    good, sealed = contents("copy.zip"), terminal("verify")
    manifest = json.loads(good["manifest.json"])

    def listing(**changes):
        return good | {"manifest.json": json.dumps(manifest | changes)}

    without_chases = {name: count for name, count in manifest["rows"].items() if name != "chase"}
    for files, why in [
        (good | {"tables/record.jsonl": b""}, "has been changed"),
        ({name: good[name] for name in good if "roof" not in name}, "is missing"),
        (listing(schema_version="9999"), "later release"),
        (listing(sha256=manifest["sha256"] | {"attachments/../escape": ""}), "outside"),
        (listing(rows=without_chases), "lacks the table chase"),
        ({"notes.txt": "hello"}, "not a backup"),
        ({"copy.zip": Path("copy.zip").read_bytes()}, "holds another .zip"),
        ({f"{day}/{name}": good[name] for day in ("1", "10") for name in good}, "several backups"),
    ]:
        repack("bad.zip", files)
        assert why in terminal.stops("restore", "bad.zip", "--force")
    for content, why in [
        (Path("copy.zip").read_bytes()[:-200], "cut short"),
        (b"", "empty"),
        (b"<p>", "not a backup"),
    ]:
        Path("bad.zip").write_bytes(content)
        assert why in terminal.stops("restore", "bad.zip", "--force")
    assert "a folder" in terminal.stops("restore", "attachments", "--force")
    assert "Cannot restore" in terminal.stops("restore", "absent.zip")
    assert terminal("verify") == sealed


@pytest.mark.parametrize("folder", ["backups", "config.toml"])
def test_the_schedule_keeps_the_newest_and_reports_a_failure(centre, terminal, monkeypatch, folder):
    Path("config.toml").write_text(f'[backup]\nkeep = 2\nevery = "1s"\nfolder = "{folder}"\n')
    old = ["before-upgrade-20200101T000000Z.zip", "neoc-20200101T000000Z.zip", "neoc-20210101T000000Z.zip"]
    Path("backups").mkdir()
    for name in old:
        Path("backups", name).touch()
    pauses = []

    async def one_round(seconds):
        pauses.append(timedelta(seconds=seconds))
        if len(pauses) == 2:
            raise TimeoutError

    with monkeypatch.context() as patch, pytest.raises(TimeoutError):
        patch.setattr(asyncio, "sleep", one_round)
        asyncio.run(backups.on_schedule(read_config(None), Path("config.toml"), centre))
    centre.work()

    names = sorted(path.name for path in Path("backups").iterdir())
    if folder == "backups":
        assert names[:2] == [old[0], old[2]] and len(names) == 3
        assert not centre.unread()
    else:
        assert "scheduled backup failed" in centre.unread()
