"""The real process, against a phone with no signal and real Kannel with parts missing."""

import pytest

from tests.sms.android_standin import AndroidStandin
from tests.sms.kannel_server import KannelServer, free_ports
from tests.telegram.process import COMMUNICATIONS, CONTROLLER, POLICE, Process
from tests.telegram.standin import Telegram

pytestmark = pytest.mark.slow

NUMBER = "+6767700107"


def with_gateway(telegram, folder, gateway, **settings):
    bot = Process(
        telegram, folder, **settings, **{f"sms__{key}": value for key, value in gateway.settings.items()}
    )
    (folder / "phones.csv").write_text(f"name,role,unit,phone\nShelter manager,manager,shelter,{NUMBER}")
    bot.command("people", "import", "phones.csv")
    return bot


def test_a_flash_outlasts_a_lost_signal_and_an_automatic_reply_is_no_report(tmp_path):
    with Telegram() as telegram, AndroidStandin() as phone, with_gateway(telegram, tmp_path, phone) as bot:
        phone.has_signal = False
        bot.start()
        for place in ("Popua", "Sopu", "Patangata"):
            bot.ask(POLICE, f"/report flash to:shelter The hall at {place} is flooding")
        telegram.wait_until(lambda: telegram.sent(COMMUNICATIONS, "No text is getting through"), 60)
        bot.kill()
        phone.has_signal = True
        bot.start()

        def arrived(words):
            return [text for _, text in phone.arrived if words in text]

        telegram.wait_until(lambda: all(map(arrived, ("Popua", "Sopu", "Patangata"))), 120)
        telegram.wait_until(lambda: telegram.sent(COMMUNICATIONS, "SMS gateway is back"), 60)
        for text in ("I am driving", f"Liked “{arrived('Popua')[0]}”", "Sorry, driving", "Road cut at Tofoa"):
            phone.text(NUMBER, text)
        telegram.wait_until(lambda: arrived("M4"), 90)
        assert [row["text"] for row in bot.export()][3:] == ["Road cut at Tofoa"]
        assert len(bot.export("set-aside")) == 3
        assert all(asked["priority"] >= 100 for asked in list(phone.asked.values())[:3])
        assert not phone.wants_a_tap and "Traceback" not in bot.log


def test_a_long_text_with_a_part_missing_is_one_report_with_its_gap_marked(tmp_path):
    (port,) = free_ports(1)
    with (
        Telegram() as telegram,
        KannelServer(tmp_path, f"http://127.0.0.1:{port}") as kannel,
        with_gateway(telegram, tmp_path, kannel, web__listen=f"127.0.0.1:{port}") as bot,
    ):
        bot.start()
        # A reference of 32 or 43 comes as a space or a plus sign.
        kannel.part(NUMBER, 32, 4, 4, "nd a nurse.")
        kannel.part(NUMBER, 32, 1, 4, "The hall at Sopu has lost its roof and")
        kannel.part(NUMBER, 32, 3, 4, "we need water a")
        while "did not arrive" not in kannel.next_text().text:
            pass
        telegram.wait_until(bot.export)
        kannel.part(NUMBER, 300, 2, 2, "at the end of the wharf")
        telegram.wait_until(lambda: bot.export()[1:])
        kannel.part(NUMBER, 32, 2, 4, "two children are trapped inside,")
        telegram.wait_until(lambda: "two children are trapped" in bot.ask(CONTROLLER, "/show M1").text)
        first, second = bot.export()
        assert (
            first["text"]
            == "The hall at Sopu has lost its roof and [part missing] we need water and a nurse."
        )
        assert first["precedence"] == "immediate"
        assert second["text"] == "[part missing] at the end of the wharf"
        assert "Traceback" not in bot.log
