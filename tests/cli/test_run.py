import re
import socket
from pathlib import Path

import pytest

from tests.cli.process import Installed, eventually, fetch
from tests.telegram.standin import Telegram


@pytest.fixture
def installed(neoc, tmp_path):
    return Installed(tmp_path)


def test_from_init_to_a_first_report(neoc, installed):
    Path("config.toml").unlink()
    code = re.search(r"/start (\S+)", neoc("init"))[1]
    with Telegram() as telegram, installed.running("run", telegram=telegram) as process:
        eventually(lambda: "_bot?start=" in installed.printed)  # A new one: that of `init` still works.
        telegram.add_user(101, "Controller")
        telegram.say(101, f"/start {code}")
        telegram.say(101, "/report Road cut at Haʻateiho")
        telegram.expect(101, "M1")
        assert [line["text"] for line in neoc.log("communications")] == ["Road cut at Haʻateiho"]
        process.terminate()
        assert process.wait(30) == 0
    assert telegram.token.partition(":")[2] not in installed.printed
    assert "Traceback" not in installed.printed


def test_without_a_token_it_says_so_and_still_serves(installed):
    with installed.running("run"):
        assert fetch(f"http://{installed.address}/healthz") == "ok\n"
        assert "no Telegram token" in installed.printed


def test_a_wrong_token(installed):
    with Telegram() as telegram:
        installed.environment |= {
            "NEOC_TELEGRAM__TOKEN": "1:wrong-secret",
            "NEOC_TELEGRAM__API_URL": telegram.url,
        }
        with installed.running("run") as process:
            assert process.wait(30) == 1
    assert "@BotFather" in installed.printed.splitlines()[-1]
    assert "Traceback" not in installed.printed
    assert "secret" not in installed.printed


def test_a_taken_port(installed):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        installed.environment["NEOC_WEB__LISTEN"] = f"127.0.0.1:{taken.getsockname()[1]}"
        with installed.running("run") as process:
            assert process.wait(30) == 1
    (line,) = installed.printed.splitlines()
    assert "another program has that port" in line


def test_a_file_where_the_attachments_folder_should_be(installed):
    Path("attachments").touch()
    with installed.running("run") as process:
        assert process.wait(30) == 1
    (line,) = installed.printed.splitlines()
    assert "set `attachments`" in line
