"""The real process: what its log gives away, and how it stops."""

import re
import sqlite3
from contextlib import closing

import httpx
import pytest

from tests.telegram.process import CONTROLLER, POLICE
from tests.telegram.rules import Refused

pytestmark = pytest.mark.slow

# Python runs this as it starts. Its errors quote what they choked on, as Python's own do.
_FAULTS = """
from eoc.work import messages

deliver = messages.deliver

def failing(desk, record):
    if "Houma" in record.text:
        try:
            int(record.text)
        except ValueError as error:
            raise KeyError(record.text) from error
    deliver(desk, record)

messages.deliver = failing
"""
_GAVE_UP = "without waiting any longer"


def test_the_log_holds_no_secret_or_message_when_things_fail(bot, monkeypatch, tmp_path):
    telegram = bot.telegram
    invitation = re.search(r"/start (\S+)", bot.command("people", "invite", "officer", "logistics").stdout)[1]
    (tmp_path / "sitecustomize.py").write_text(_FAULTS)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    # Both are answered with 404 by the stand-in.
    bot.settings |= {"health__heartbeat_url": f"{telegram.url}/key4beat", "sms__url": telegram.url}
    bot.settings |= {"sms__gateway": "kannel", "sms__password": "pass4sms", "sms__inbound_token": "key4sms"}
    bot.start()

    telegram.add_user(201)
    bot.ask(201, f"/start {invitation}")
    bot.ask(POLICE, "/report Two injured at Houma")
    telegram.refuse("sendMessage", Refused(400, f"Bad Request: at /bot{telegram.token}/sendMessage"))
    telegram.say(POLICE, "/report Road cut at Kolovai")
    telegram.wait_until(lambda: telegram.refusals)
    with telegram.outage("gateway"):
        telegram.wait_until(lambda: "HTTP 502" in bot.log)
    site = re.search(r"The chat page is at (\S+)/", bot.log)[1]
    with httpx.Client(base_url=site, trust_env=False, timeout=30) as client:
        assert client.post("/sms/kannel?token=key4sms&from=7700001", content="Fire at Vaini").is_success
        assert "neoc_queue_depth" in client.get("/metrics").text
    telegram.wait_until(lambda: "heartbeat has stopped" in bot.log and "Kannel answered" in bot.log)
    assert bot.stop() == 0

    assert re.search(r"Set aside inbox row.*in failing.*ValueError.*KeyError", bot.log, re.DOTALL)
    secrets = (telegram.token.partition(":")[2], invitation, "key4", "pass4", "injured", "Kolovai", "Vaini")
    assert [secret for secret in secrets if secret in bot.log] == []


def test_sigterm_waits_for_neither_a_long_poll_nor_a_slow_send(bot):
    telegram = bot.telegram
    bot.start()
    with telegram.hanging(CONTROLLER):
        telegram.say(CONTROLLER, "/report Road cut")
        telegram.wait_until_confirmed()
        telegram.wait_until(lambda: any(call.code is None for call in telegram.called("sendMessage")))
        assert telegram.called("getUpdates")[-1].code is None
        assert bot.stop() == 0
    assert _GAVE_UP not in bot.log
    assert "Traceback" not in bot.log


def test_sigterm_does_not_wait_out_a_locked_database_and_loses_nothing(bot):
    telegram = bot.telegram
    bot.start()
    bot.ask(POLICE, "/mine")
    with closing(sqlite3.connect(bot.folder / "neoc.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        telegram.say(POLICE, "/report Road cut")
        telegram.wait_until(lambda: "The database cannot be used" in bot.log)
        assert bot.stop() == 0
    bot.start()
    telegram.expect(POLICE, "M1")
