import asyncio
import logging
import traceback
from datetime import UTC, datetime, timedelta

import httpx
import pytest

from bot.channels.channel import Delayed, Rejected
from bot.channels.sms.calling import Caller
from bot.channels.sms.gateway import Text
from bot.channels.sms.kannel import Kannel
from bot.config import Sms
from bot.web_server import listen, web_service
from eoc.chats.sms_receipts import Outcome
from eoc.core.notices import Rank
from formats import gsm
from tests.sms.kannel_server import Arrived, KannelServer
from tests.sms.listening import Notebook, running, until

PHONE = "+6767712345"
TONGAN = "Fakatāmaki ʻi Nukuʻalofa"


@pytest.fixture
def sock():
    with listen("127.0.0.1:0") as sock:
        yield sock


@pytest.fixture
def server(tmp_path, sock):
    with KannelServer(tmp_path, address(sock)) as server:
        yield server


def address(sock):
    return f"http://127.0.0.1:{sock.getsockname()[1]}"


def gateway(server, **changes):
    return Kannel(Sms(**server.settings | changes), server.bot_url, check_every=0.02)


def serving(sock, kannel, notebook):
    return running(web_service(sock, lambda _: kannel.routes(notebook))(None))


def test_texts_reach_the_phone_whole_and_their_delivery_is_reported(server, sock):
    texts = ["Café £5 & 100% [ok]+ @€", TONGAN, "Water is short. " * 57, f"{TONGAN} 🌀 " * 12]
    ids = ["plain", "ā/1&%d", "long", "long-tongan"]

    async def scenario():
        kannel, notebook = gateway(server, inbound_token="tō+ken %d&"), Notebook()
        async with serving(sock, kannel, notebook):
            for id, text in zip(ids, texts, strict=True):
                await kannel.send(Text(id, PHONE, text))
                assert server.next_text() == Arrived(PHONE, text, gsm.segments(text), TONGAN in text)
            await until(lambda: len(notebook.reports) == 2 * len(ids))
        assert set(notebook.reports) == {(id, outcome) for id in ids for outcome in ("left", "delivered")}

    asyncio.run(scenario())


def test_with_no_carrier_it_says_so_and_takes_each_texts_priority_and_expiry(server, monkeypatch):
    asked, call = [], Caller.call

    def watched(caller, request, *expected):
        asked.append((request.url.params["priority"], request.url.params["validity"]))
        return call(caller, request, *expected)

    async def scenario():
        kannel = gateway(server)
        server.lose_the_carrier()
        assert await kannel.send(Text("1", PHONE, "Routine")) == Outcome.QUEUED
        await kannel.send(Text("2", PHONE, "Flash", Rank.FLASH, timedelta(seconds=20)))

    monkeypatch.setattr(Caller, "call", watched)
    asyncio.run(scenario())
    server.regain_the_carrier()
    assert {server.next_text().text, server.next_text().text} == {"Routine", "Flash"}
    assert asked == [("0", "60"), ("3", "1")]


def test_texts_from_a_phone_arrive_whole(server, sock):
    texts = [
        "ACK T7",
        "Café  £5 & 100% +",
        "Two\nlines",
        f"{TONGAN} 🌀",
        "The wharf is gone. " * 20 + "Send help.",
    ]

    async def scenario():
        notebook = Notebook()
        async with serving(sock, gateway(server), notebook):
            for text in texts:
                server.text(PHONE, text)
            server.data(PHONE, b"\x00\xff\x10")
            await until(lambda: len(notebook.texts) == len(texts) + 1)
        assert {text.text for text in notebook.texts} == {*texts, "00 ff 10"}
        assert len({text.id for text in notebook.texts}) == len(texts) + 1
        assert {text.number for text in notebook.texts} == {PHONE}
        assert all(datetime.now(UTC) - text.sent_at < timedelta(minutes=5) for text in notebook.texts)

    asyncio.run(scenario())


def test_a_text_is_offered_again_under_one_id_until_it_is_committed(server, sock):
    port = sock.getsockname()[1]
    sock.close()
    server.text(PHONE, "Roof off the clinic")
    server.wait_for_log("Couldn't fetch")

    async def scenario():
        notebook = Notebook()
        notebook.failing = True
        with listen(f"127.0.0.1:{port}") as reopened:
            async with serving(reopened, gateway(server), notebook):
                await until(lambda: notebook.dropped)
                notebook.failing = False
                await until(lambda: notebook.texts)
        assert notebook.texts == notebook.dropped[:1]
        assert notebook.texts[0].text == "Roof off the clinic"

    asyncio.run(scenario())


def test_a_text_with_the_wrong_token_waits_until_the_token_is_mended(server, sock):
    async def scenario():
        notebook = Notebook()
        async with serving(sock, gateway(server, inbound_token="another"), notebook):
            server.text(PHONE, "ACK T7")
            await asyncio.to_thread(server.wait_for_log, "403 Forbidden")
        assert notebook.texts == []
        async with serving(sock, gateway(server), notebook):
            await until(lambda: notebook.texts)
        assert notebook.texts[0].text == "ACK T7"

    asyncio.run(scenario())


def test_faults_are_told_apart_and_give_no_secret_away(server, caplog):
    caplog.set_level(logging.DEBUG)
    told = []

    async def fails(kannel, kind, words, number=PHONE):
        with pytest.raises(kind, match=words) as fault:
            await kannel.send(Text("1", number, "Never sent"))
        told.extend(traceback.format_exception(fault.value))

    async def is_reachable(kannel):
        notebook = Notebook()
        async with running(kannel.run(notebook)):
            return await notebook.after_a_check()

    async def scenario():
        kannel, locked_out = gateway(server), gateway(server, password=f"{server.password}x")
        assert await is_reachable(kannel)
        assert not await is_reachable(locked_out)
        await fails(locked_out, Delayed, "sms.password")
        await fails(kannel, Rejected, "number", number="nobody")
        await fails(gateway(server, url=server.settings["url"] + "x"), Delayed, "HTTP 404")
        await kannel.send(Text("2", PHONE, "The first text"))
        assert server.next_text().text == "The first text"
        server.stop()
        assert not await is_reachable(kannel)
        await fails(kannel, Delayed, "does not answer")

    asyncio.run(scenario())
    assert caplog.text.count("Kannel refuses sms.username and sms.password") == 1
    assert not [secret for secret in (server.password, server.token) if secret in caplog.text + "".join(told)]


def test_what_the_fake_smsc_cannot_send(sock):
    settings = Sms(gateway="kannel", url=address(sock), inbound_token="a+b")

    async def scenario():
        notebook = Notebook()
        client = httpx.AsyncClient(base_url=address(sock), trust_env=False, timeout=30)

        async def post(query, body=b"ACK"):
            return (await client.post(f"/sms/kannel?{query}", content=body)).status_code

        async def heard(query, body=b"ACK"):
            assert await post(f"token=a+b&from=+6767712345&{query}", body) == 200
            return notebook.texts[-1]

        async def report(query):
            return (await client.get(f"/sms/kannel/report?{query}")).status_code

        async with client, serving(sock, Kannel(settings, address(sock)), notebook):
            assert [await post(f"{token}from=1") for token in ("", "token=&", "token=ā&")] == [403] * 3
            assert await post("token=a+b") == 400
            assert await post("token=a+b&from=1", b"x" * 140_000) == 413
            assert notebook.texts == []

            assert (await heard("coding=2", (TONGAN * 9).encode("utf-16-be"))).text == TONGAN * 9
            assert (await heard("coding=2", b"\x00A\xd8\x3c")).text == r"A\xd8\x3c"
            assert (await heard("coding=0&charset=ISO-8859-1", b"Caf\xe9")).text == "Café"
            assert (await heard("charset=nonsense", b"Caf\xe9")).text == r"Caf\xe9"
            assert (await heard("coding=1")).text == "ACK"
            stamped = await heard("ts=1700000000")
            assert (stamped.number, stamped.sent_at.timestamp()) == (PHONE, 1700000000)
            assert stamped == await heard("ts=1700000000")
            assert (await heard("")).id != (await heard("")).id
            for stamp in ("soon", "9" * 30, "9999999999"):
                sent_at = (await heard(f"ts={stamp}")).sent_at
                assert timedelta(0) <= datetime.now(UTC) - sent_at < timedelta(minutes=5)

            assert await report("token=wrong&id=1&status=1") == 403
            for status in (8, 2, 16):
                assert await report(f"token=a+b&id={status}&status={status}") == 200
            assert notebook.reports == [("8", "left"), ("2", "failed"), ("16", "unsent")]

    asyncio.run(scenario())
