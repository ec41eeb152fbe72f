"""Whatever the account's umask, no other account can read what the bot writes."""

import os
import subprocess

import pytest

from tests.telegram.process import POLICE, PROGRAM, Process
from tests.telegram.standin import Telegram


@pytest.fixture
def open_umask():
    before = os.umask(0)
    yield
    os.umask(before)


@pytest.mark.skipif(os.name == "nt", reason="Windows has access lists instead of modes")
def test_files_with_secrets_or_records_are_their_owners_alone(tmp_path, open_umask):
    with Telegram() as telegram, Process(telegram, tmp_path) as bot:
        bot.start()
        telegram.send_file(POLICE, "photo", b"a picture", "/report Wharf down")
        telegram.wait_until(lambda: list(tmp_path.glob("attachments/*.jpg")))
        bot.command("export", "communications", "--output", "log.csv")
        bot.command("backup")
        bot.command("init", "--config", "new.toml")
    drill = [PROGRAM, "drill", "--no-browser", "--listen", "127.0.0.1:0"]
    with subprocess.Popen(drill, cwd=tmp_path, stdout=subprocess.PIPE) as running:
        running.stdout.readline()
        running.kill()

    made_by_the_test = {"config.toml", "staff.csv", "log.txt"}
    modes = {path.name: path.stat().st_mode for path in tmp_path.rglob("*")}
    assert modes.keys() >= {"new.toml", "neoc.db-wal", "backups", "log.csv", "drill.db", "drill.db-wal"}
    assert {name for name, mode in modes.items() if mode & 0o077} == made_by_the_test
