"""The real process in webhook mode, with the stand-in calling it as Telegram would."""

import asyncio
import json
import socket
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing

import httpx
import pytest
from starlette.applications import Starlette

from bot.channels.telegram.channel import TelegramChannel
from bot.config import ConfigError, load_config
from tests.telegram.methods import Methods
from tests.telegram.process import COMMUNICATIONS, OPERATIONS, POLICE, Process
from tests.telegram.rules import Refused, bad_request
from tests.telegram.standin import Telegram

SECRET = "made-up_for-tests-0123456789"


class WebhookMethods(Methods):
    def setWebhook(self, form):
        self._world.webhook, self._world.secret = form["url"], form["secret_token"]
        self._world.allowed_updates = json.loads(form["allowed_updates"])
        if form.get("drop_pending_updates") == "true":
            self._world.pending.clear()
        return True

    def getWebhookInfo(self, form):
        world = self._world
        return {"url": world.webhook, "pending_update_count": len(world.pending), **world.last_error}


class CallingTelegram(Telegram):
    def __init__(self):
        super().__init__()
        self._methods = WebhookMethods(self)
        self.secret = ""
        self.last_error = {}
        self._client = httpx.Client(timeout=30, trust_env=False, headers={"Connection": "close"})

    def post(self, body, secret=None):
        secret = self.secret if secret is None else secret
        headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        return self._client.post(self.webhook, content=body, headers=headers).status_code

    def deliver(self, times=1):
        while self.pending:
            assert {self.post(json.dumps(self.pending[0])) for _ in range(times)} == {200}
            del self.pending[0]


@pytest.fixture
def bot(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as spare:
        address = f"127.0.0.1:{spare.getsockname()[1]}"
    settings = {
        "web__listen": address,
        "telegram__webhook_url": f"http://{address}/telegram",
        "telegram__webhook_secret": SECRET,
    }
    with CallingTelegram() as telegram, Process(telegram, tmp_path, **settings) as bot:
        yield bot
    assert "Traceback" not in bot.log, bot.log
    assert SECRET not in bot.log


def start(bot):
    bot.start(wait=False)
    bot.telegram.wait_until(lambda: "chat page" in bot.log and bot.telegram.called("getWebhookInfo"), 60)


def test_updates_are_committed_before_the_answer_and_filed_once(bot):
    telegram = bot.telegram
    telegram.say(POLICE, "/report Sent before the webhook was set")
    start(bot)
    telegram.deliver(times=2)
    telegram.tap(OPERATIONS, telegram.expect(OPERATIONS, "M1", "Sent before"), "Acknowledge")
    telegram.send_file(POLICE, "photo", b"a picture", "/report Wharf down")
    telegram.push(message={"chat": {"id": POLICE}, "from": {"id": POLICE}, "text": "No date or number"})
    telegram.deliver(times=2)
    telegram.expect(POLICE, "M1", "Operations manager")
    telegram.expect(COMMUNICATIONS, "No date or number")
    telegram.wait_until(lambda: not telegram.open_taps)
    (copy,) = telegram.wait_until(lambda: list((bot.folder / "attachments").glob("*.jpg")))
    assert copy.read_bytes() == b"a picture"

    telegram.say(POLICE, "/report Not from Telegram")
    update = json.dumps(telegram.pending.pop())
    assert {telegram.post(update, secret) for secret in ("", SECRET[:-1], "ʻ".encode())} == {403}
    assert {telegram.post(body) for body in (b"", b"[1]", b"\xff{", b"[" * 100_000)} == {400}
    assert telegram.post(update.ljust(1_000_001)) == 413

    telegram.say(POLICE, "/report Sent while the database was locked")
    with ThreadPoolExecutor(1) as thread, closing(sqlite3.connect(bot.folder / "neoc.db", 30)) as database:
        database.execute("BEGIN IMMEDIATE")
        delivery = thread.submit(telegram.deliver)
        assert not wait([delivery], timeout=0.5).done
        database.rollback()
        delivery.result()
    bot.kill()
    assert not telegram.called("getUpdates")

    telegram.say(POLICE, "/report Sent between the modes")
    del bot.settings["telegram__webhook_url"]
    bot.start()
    telegram.expect(POLICE, "M4")
    assert not telegram.webhook
    assert [row["text"] for row in bot.export()] == [
        "Sent before the webhook was set",
        "Wharf down",
        "Sent while the database was locked",
        "Sent between the modes",
    ]


def test_a_webhook_that_is_refused_unreachable_or_removed_is_noticed_and_recovers(bot):
    telegram = bot.telegram
    bot.settings["sms__fall_back_after"] = "1s"
    telegram.refuse("setWebhook", bad_request("bad webhook: Failed to resolve host"))
    telegram.say(POLICE, "/report Held up at Telegram")
    telegram.last_error = {"last_error_date": int(time.time()), "last_error_message": "Connection timed out"}
    start(bot)
    telegram.wait_until(lambda: "The link to telegram has been down" in bot.log)
    assert "Failed to resolve host" in bot.log
    assert "Connection timed out" in bot.log

    telegram.webhook = ""
    telegram.wait_until(lambda: telegram.webhook)
    telegram.deliver()
    telegram.wait_until(lambda: "can receive messages by webhook again" in bot.log)
    telegram.expect(POLICE, "M1")
    telegram.expect(COMMUNICATIONS, "token")


def test_a_process_that_does_not_lead_takes_updates_once_it_knows_the_bots_name(telegram, idle_line):
    url = "http://127.0.0.1/telegram"
    channel = TelegramChannel(telegram.token, telegram.url, idle_line.attachments, 0, url, SECRET)
    transport = httpx.ASGITransport(Starlette(routes=channel.routes(idle_line)))
    telegram.say(101, "/report Road cut")
    telegram.refuse("getMe", Refused(502, "Bad Gateway"))

    async def deliver_twice():
        headers = {"X-Telegram-Bot-Api-Secret-Token": SECRET}
        async with httpx.AsyncClient(transport=transport, headers=headers) as client:
            answers = [await client.post(url, json=telegram.pending[0]) for _ in range(2)]
        await channel.close()
        return [answer.status_code for answer in answers]

    assert asyncio.run(deliver_twice()) == [503, 200]
    assert [item.text for item in idle_line.received] == ["/report Road cut"]
    assert not telegram.called("setWebhook")


@pytest.mark.parametrize(
    ("url", "secret", "cure"),
    [
        ("http://neoc.example/telegram", SECRET, "https://"),
        ("http://127.0.0.1.example/telegram", SECRET, "https://"),
        ("https://[neoc/telegram", SECRET, "https://"),
        ("https://neoc.example/telegram", "", "give `webhook_secret`"),
        ("https://neoc.example/telegram", f"{SECRET}ā", "A-Z"),
        ("https://neoc.example/telegram", SECRET * 10, "256"),
    ],
)
def test_a_webhook_needs_https_and_a_secret_that_telegram_takes(tmp_path, url, secret, cure):
    config = tmp_path / "config.toml"
    config.write_text(f'[telegram]\nwebhook_url = "{url}"\nwebhook_secret = "{secret}"', encoding="utf-8")
    with pytest.raises(ConfigError, match=cure) as fault:
        load_config(config)
    assert SECRET not in str(fault.value)
