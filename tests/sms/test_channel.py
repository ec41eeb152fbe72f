"""The SMS channel inside the running bot, with real Kannel."""

import asyncio
from datetime import timedelta

import pytest
from sqlmodel import select

from bot import running
from bot.channels.sms import setup
from bot.channels.sms.channel import address_of
from bot.config import Config, Sms, Web
from bot.web_server import listen, web_service
from eoc.chats import sms_receipts
from eoc.core import channel_status, notices, records
from eoc.core.centre import Centre
from eoc.core.directory import Seat
from eoc.people import appointments
from eoc.profile import load_profile
from storage.database import Database
from storage.tables import SentText
from tests.sms.kannel_server import KannelServer

NUMBER = "+6767712345"


def test_a_number_has_one_address_however_it_is_written():
    written = ("7712345", "6767712345", "006767712345", "+676 771-2345", " 6767712345")
    assert {address_of(number, "TO") for number in written} == {f"sms:{NUMBER}"}
    others = ("4321", "22123", "Carrier", "-a/b", "", "64211234567")
    assert [address_of(number, "TO") for number in others] == [
        "sms:4321",
        "sms:22123",
        "sms:Carrier",
        "sms:_a_b",
        "sms:unknown",
        "sms:+64211234567",
    ]


@pytest.mark.parametrize(
    ("config", "url"),
    [
        ({"web": Web(listen="0.0.0.0:81")}, "http://127.0.0.1:81"),
        ({"web": Web(listen="[::]:81")}, "http://[::1]:81"),
        ({"sms": Sms(report_url="http://bot.invalid")}, "http://bot.invalid"),
    ],
)
def test_where_kannel_is_to_report(config, url):
    assert setup.report_url(Config(**config)) == url


def test_there_is_no_channel_without_a_gateway():
    assert setup.channel_for(Config()) is None


def test_a_report_is_filed_answered_and_its_delivery_and_the_gateways_loss_are_noted(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/neoc.db")
    centre = Centre(database, load_profile("tonga"), sms=True, fall_back_after=timedelta(seconds=0.2))
    with centre.writing() as desk:
        appointments.enrol(desk, "Test Police", [Seat("liaison", "police")], phone=NUMBER, language="to")

    async def until(is_so):
        async with asyncio.timeout(30):
            while True:
                with centre.reading() as desk:
                    if is_so(desk):
                        return
                await asyncio.sleep(0.05)

    async def converse(port):
        address = f"127.0.0.1:{port.getsockname()[1]}"
        with KannelServer(tmp_path, f"http://{address}") as kannel:
            channel = setup.channel_for(Config(web=Web(listen=address), sms=Sms(**kannel.settings)))
            bot = asyncio.create_task(
                running.serve(centre, [channel], tmp_path, [web_service(port, channel.routes)])
            )
            kannel.text("7712345", "lipooti Kuo holo ʻa e uafu")
            answer = await asyncio.to_thread(kannel.next_text)
            assert (answer.number, answer.is_ucs2) == (NUMBER, False)
            assert "'a e M1" in answer.text
            await until(
                lambda desk: (
                    desk.session.exec(select(SentText.outcome)).first() == sms_receipts.Outcome.DELIVERED
                )
            )
        with centre.writing() as desk:
            assert records.get(desk, "M1").text == "Kuo holo ʻa e uafu"
            notices.post(desk, f"sms:{NUMBER}", notices.card(records.get(desk, "M1")))
        await until(lambda desk: channel_status.is_down(desk, "sms"))
        bot.cancel()
        await asyncio.wait([bot])

    with listen("127.0.0.1:0") as port:
        asyncio.run(converse(port))
    database.close()
