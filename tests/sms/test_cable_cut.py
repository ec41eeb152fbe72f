"""The real process, through a cut cable: SMS by real Kannel, a browser's requests, and Telegram's return."""

import re

import pytest

from tests.sms.kannel_server import KannelServer, free_ports
from tests.telegram.process import CONTROLLER, LOGISTICS, POLICE, STAFF, Process
from tests.telegram.standin import Telegram
from tests.web.visitor import Visitor

pytestmark = pytest.mark.slow

OPERATIONS_GROUP, LOGISTICS_GROUP = -1001, -1002
PHONES = {CONTROLLER: "+6767700101", LOGISTICS: "+6767700104", POLICE: "+6767700106"}


class Phones:
    def __init__(self, kannel):
        self.kannel, self.texts = kannel, []

    def of(self, user, words):
        return [one.text for one in self.texts if one.number == PHONES[user] and words in one.text]

    def expect(self, user, words):
        while not self.of(user, words):
            self.texts.append(self.kannel.next_text())
        return self.of(user, words)[0]


def test_a_response_goes_on_while_telegram_is_cut_off(tmp_path):
    (port,) = free_ports(1)
    url = f"http://127.0.0.1:{port}"
    rows = [f"{','.join(STAFF[user])},{user},{phone}" for user, phone in PHONES.items()]
    (tmp_path / "phones.csv").write_text("\n".join(["name,role,unit,telegram_id,phone", *rows]))
    with Telegram() as telegram, KannelServer(tmp_path, url) as kannel, Visitor(url) as browser:
        sms = {f"sms__{key}": value for key, value in kannel.settings.items()}
        settings = sms | {"sms__fall_back_after": "1s", "web__listen": f"127.0.0.1:{port}"}
        with Process(telegram, tmp_path, **settings) as bot:
            phones = Phones(kannel)
            bot.command("people", "import", "phones.csv")
            bot.start()
            bot.link(OPERATIONS_GROUP, "operations")
            bot.link(LOGISTICS_GROUP, "logistics")
            browser.signs_in(bot.command("web", "code", "Response Manager").stdout)

            with telegram.outage("gateway"):
                phones.expect(POLICE, "Telegram is down")
                kannel.text("7700106", "report flash The wharf at ʻEua has collapsed")
                phones.expect(POLICE, "M1")
                browser.taps(browser.sees("M1", "The wharf at ʻEua has collapsed"), "Acknowledge")
                browser.says("/task logistics Send the barge")
                phones.expect(LOGISTICS, "Send the barge")
                kannel.text(PHONES[LOGISTICS], "ACK T1")
                browser.sees("T1 acknowledged")
                kannel.text(PHONES[LOGISTICS], "request Hire a second barge")
                code = re.search(r"APPROVE R1 (\d+)", phones.expect(CONTROLLER, "APPROVE"))[1]
                kannel.text(PHONES[CONTROLLER], f"yes R1 {code}")
                phones.expect(LOGISTICS, "R1 approved")

            phones.expect(POLICE, "Telegram is back")
            telegram.expect(OPERATIONS_GROUP, "M1", "The wharf")
            telegram.expect(LOGISTICS_GROUP, "T1", "Send the barge")
            bot.ask(POLICE, "/mine")
            logs = [bot.export(log) for log in ("communications", "tasks", "requests")]
            assert [[row["status"] for row in log] for log in logs] == [
                ["acknowledged"],
                ["acknowledged"],
                ["approved"],
            ]
            assert len(telegram.sent(OPERATIONS_GROUP, "The wharf")) == 1
            assert len(phones.of(POLICE, "Telegram is down")) == len(phones.of(CONTROLLER, "APPROVE")) == 1
            assert "Traceback" not in bot.log
