"""The real process, with one of its parts unable to work."""

import json
import shutil
import socket
import ssl
from pathlib import Path

import pytest

from tests.cli.process import eventually, fetch, free_address
from tests.machine.conftest import PHONES, texts
from tests.telegram.process import COMMUNICATIONS, CONTROLLER, POLICE
from tests.telegram.rules import Refused
from tests.web.visitor import Visitor

OPERATOR = COMMUNICATIONS


@pytest.fixture
def site(bot):
    bot.settings["web__listen"] = free_address()
    return f"http://{bot.settings['web__listen']}"


@pytest.fixture
def taken(bot):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        bot.settings["web__listen"] = f"127.0.0.1:{taken.getsockname()[1]}"
        yield taken


def takes_a_text(phone):
    eventually(lambda: phone.pages_read)  # What was on the phone before that is not read.
    phone.text(PHONES[POLICE], "report Road cut")
    return eventually(lambda: texts(phone, POLICE, "M1"))


@pytest.mark.parametrize("token", ["7000:not-the-right-one", "half of it"])
def test_a_refused_token_leaves_sms_and_the_pages_working(bot, phone, site, token):
    bot.settings |= {"telegram__token": token, "sms__fall_back_after": "1h"}
    bot.start(wait=False)
    assert takes_a_text(phone)
    eventually(lambda: texts(phone, POLICE, "Telegram is down") and texts(phone, OPERATOR, "cannot start"))
    assert fetch(f"{site}/healthz") == "ok\ndown: telegram\n"
    assert 'neoc_link_up{link="telegram"} 0' in fetch(f"{site}/metrics")
    assert bot.stop() == 0
    assert bot.log.count("@BotFather") == 1
    assert token not in bot.log


def test_a_refused_token_is_tried_again_while_the_chat_page_serves(bot, site):
    code = bot.command("web", "code", "Communications manager").stdout
    for _ in range(2):
        bot.telegram.refuse("getMe", Refused(401, "Unauthorized"))
    bot.start()
    with Visitor(site) as operator:
        operator.signs_in(code)
    assert "M1" in bot.ask(POLICE, "/report Road cut").text
    bot.telegram.expect(OPERATOR, "Telegram cannot start", "@BotFather")
    assert fetch(f"{site}/healthz") == "ok\n"
    assert bot.log.count("refused the token") == 1


def test_a_token_revoked_while_it_runs_is_told_by_sms(bot, phone, site):
    bot.settings["sms__fall_back_after"] = "1s"
    bot.start()
    token, bot.telegram.token = bot.telegram.token, "7000:a-new-one"
    bot.telegram.say(POLICE, "Anything, to end the long poll")
    eventually(
        lambda: texts(phone, OPERATOR, "no longer accepts") and texts(phone, POLICE, "Telegram is down")
    )
    assert fetch(f"{site}/healthz") == "ok\ndown: telegram\n"
    bot.telegram.token = token
    eventually(lambda: fetch(f"{site}/healthz") == "ok\n")


def test_whoever_relied_on_the_chat_page_is_texted_while_it_is_down(bot, phone, site):
    (bot.folder / "more.csv").write_text("name,role,unit,phone\nFire liaison,liaison,fire,+6767700199\n")
    bot.command("people", "import", "more.csv")
    bot.start()
    with Visitor(site) as liaison:
        liaison.signs_in(bot.command("web", "code", "Fire liaison").stdout)
    bot.stop()
    bot.settings["web__url"] = "no address"
    bot.start()
    bot.telegram.expect(OPERATOR, "web.url is wrong")
    bot.ask(CONTROLLER, "/task routine fire Check the pump")
    eventually(
        lambda: [sent for sent in list(phone.sent.values()) if "+6767700199" in sent[0] and "T1" in sent[1]]
    )


def test_a_token_revoked_since_the_last_run_does_not_end_the_next(bot, site):
    bot.start()
    bot.telegram.wait_until(lambda: bot.telegram.menu)
    bot.stop()
    bot.settings["telegram__token"] = "7000:revoked"
    bot.start(wait=False)
    eventually(lambda: "down: telegram" in fetch(f"{site}/healthz"))


@pytest.mark.parametrize(
    ("variable", "value"), [("ALL_PROXY", "socks4://proxy"), ("SSL_CERT_FILE", "gone.pem")]
)
def test_a_bad_setting_of_the_machine_stops_only_what_needs_it(
    bot, phone, site, monkeypatch, variable, value
):
    monkeypatch.setenv(variable, value)
    # Loopback to the system but not to the bot, and nothing listens there.
    far = f"https://{free_address().replace('127.0.0.1', '127.1')}"
    bot.settings |= {"telegram__api_url": far, "sms__fall_back_after": "1s"}
    bot.settings |= {"warnings__feeds": json.dumps([far]), "warnings__poll_every": "1s"}
    bot.settings |= {"health__heartbeat_url": far, "health__heartbeat_every": "1s"}
    bot.start(wait=False)
    assert takes_a_text(phone)
    eventually(lambda: fetch(f"{site}/healthz") == "ok\ndown: telegram\ndown: feed-1\ndown: heartbeat\n")
    eventually(lambda: texts(phone, OPERATOR, "its monitor") and texts(phone, OPERATOR, variable))
    causes = [line for line in bot.log.splitlines() if f"{variable} cannot be used" in line]
    assert [sum(part in line for line in causes) for part in ("cannot connect", "heartbeat", "feed")] == [
        1,
        1,
        1,
    ]
    assert f"FAULT    environment: {variable} cannot be used" in bot.command("check", check=False).stdout


def test_a_channel_that_cannot_be_built_leaves_the_others(bot, phone, site, monkeypatch):
    (bot.folder / "telegram.py").write_text("raise ImportError('half installed')")
    monkeypatch.setenv("PYTHONPATH", str(bot.folder))
    bot.start(wait=False)
    assert takes_a_text(phone)
    eventually(lambda: "down: telegram" in fetch(f"{site}/healthz"))
    assert bot.log.count("half installed") == 1


def test_a_taken_port_leaves_telegram_working_and_is_taken_when_free(bot, taken):
    bot.start()
    bot.telegram.expect(OPERATOR, "The web server cannot start", "another program has that port")
    assert "M1" in bot.ask(POLICE, "/report Road cut").text
    taken.close()
    assert fetch(f"http://{bot.settings['web__listen']}/healthz") == "ok\n"
    bot.telegram.expect(OPERATOR, "The web server is back")
    assert bot.log.count("another program has that port") == 1


def test_without_its_certificate_the_port_is_shut_until_it_comes(bot, site, certificate):
    bot.settings |= {"web__certificate": "own.pem", "web__private_key": certificate[1]}
    bot.start()
    bot.telegram.expect(OPERATOR, "Cannot read web.certificate")
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", int(site.rpartition(":")[2])))
    code = bot.command("web", "code", "Controller").stdout
    Path(shutil.copy(certificate[0], bot.folder / "part")).rename(bot.folder / "own.pem")
    with Visitor(
        site.replace("http", "https"), verify=ssl.create_default_context(cafile=certificate[0])
    ) as one:
        assert one.signs_in(code).account


def test_it_ends_when_no_way_in_can_start(bot, taken):
    bot.settings["telegram__token"] = "7000:not-the-right-one"
    ended = bot.command("run", check=False)
    assert ended.returncode == 1
    assert "another program has that port" in ended.stderr and "@BotFather" in ended.stderr


@pytest.mark.parametrize("own_port", [False, True])
def test_a_second_copy_on_one_file_is_refused(bot, site, own_port):
    bot.start()
    if own_port:
        bot.settings["web__listen"] = free_address()
    second = bot.command("run", check=False)
    assert second.returncode == 1
    (line,) = second.stderr.splitlines()
    assert "Another `neoc-bot run`" in line
    assert len(bot.telegram.called("getMe")) == 1
    bot.kill()
    bot.start()
    assert "M1" in bot.ask(POLICE, "/report Road cut").text


def test_a_second_copy_with_the_same_config_on_postgresql_is_refused(bot, site, postgresql_url):
    bot.settings["database"] = postgresql_url
    bot.start()
    assert "Another `neoc-bot run`" in bot.command("run", check=False).stderr
