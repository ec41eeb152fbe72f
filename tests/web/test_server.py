import asyncio
import logging

import httpx
import pytest
from sqlalchemy import text
from starlette.responses import StreamingResponse
from starlette.routing import Route

from bot.channels.channel import CannotStart
from bot.web_server import listen, web_service
from eoc.core.centre import Centre
from eoc.profile import load_profile
from storage.database import Database


class Reader:
    def __init__(self, folder):
        self.centre = Centre(Database(f"sqlite:///{folder}/neoc.db"), load_profile("tonga"))

    async def read(self, work):
        with self.centre.reading() as desk:
            return work(desk)


def client_of(sock):
    return httpx.AsyncClient(base_url=f"http://127.0.0.1:{sock.getsockname()[1]}", trust_env=False)


def test_a_taken_port_is_told_with_its_cure():
    with listen("127.0.0.1:0") as taken, pytest.raises(CannotStart, match=r"another program.*another port"):
        listen(f"127.0.0.1:{taken.getsockname()[1]}")


@pytest.mark.parametrize(
    "address", ["", "8080", "127.0.0.1", "127.0.0.1:99999", "http://127.0.0.1:80", "[::1"]
)
def test_a_bad_address_is_told_with_an_example(address):
    with pytest.raises(CannotStart, match=r"such as 127\.0\.0\.1:8080"):
        listen(address)


def test_health_follows_the_database(tmp_path):
    async def scene(sock, reader):
        serving = asyncio.create_task(web_service(sock, lambda _: [])(reader))
        async with client_of(sock) as client:
            well = await client.get("/healthz")
            with reader.centre.writing() as desk:
                desk.session.exec(text("DROP TABLE fact"))
            ill = await client.get("/healthz")
        serving.cancel()
        return well, ill

    with listen("127.0.0.1:0") as sock:
        well, ill = asyncio.run(scene(sock, Reader(tmp_path)))
    assert (well.status_code, ill.status_code) == (200, 503)
    assert "default-src 'none'" in well.headers["content-security-policy"]


def test_it_stops_quietly_with_a_stream_open_and_can_start_again(tmp_path, caplog):
    async def endless():
        yield b"first"
        await asyncio.Event().wait()

    async def scene(sock, reader):
        service = web_service(sock, lambda _: [Route("/stream", lambda _: StreamingResponse(endless()))])
        for _ in range(2):
            serving = asyncio.create_task(service(reader))
            async with client_of(sock) as client, client.stream("GET", "/stream") as response:
                chunks = response.aiter_raw()
                assert await anext(chunks) == b"first"
                serving.cancel()
                await asyncio.wait([serving], timeout=30)
                assert serving.cancelled()

    with listen("127.0.0.1:0") as sock:
        asyncio.run(scene(sock, Reader(tmp_path)))
    assert [record for record in caplog.records if record.levelno >= logging.WARNING] == []
