"""The whole drill, running on a thread, on a clock that tests can move."""

import asyncio
import secrets
import threading
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import httpx
from sqlmodel import select

from bot import running, web_server
from bot.channels.web.channel import WebChannel
from bot.drill import stage, start
from eoc.core.centre import Centre
from eoc.profile import load_profile
from storage.database import Database
from storage.tables import Record

PATIENCE = 60
LARGEST_UPLOAD = 100_000


def eventually(look):
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


class Drill:
    def __init__(self, folder):
        self.attachments = folder / "attachments"
        self.now = datetime(2027, 2, 12, 1, 0, tzinfo=UTC)
        self.centre = Centre(
            Database(f"sqlite:///{folder}/drill.db"),
            load_profile("tonga"),
            clock=lambda: self.now,
            language="en",
            acknowledge_within=start.ACKNOWLEDGE_WITHIN,
            drill=True,
        )
        self.scenario = start.scenario_for(self.centre.profile)
        self.url = None
        self._port = 0

    def start(self):
        with self.centre.writing() as desk:
            stage.set_up(desk, self.scenario)
        self._sock = web_server.listen(f"127.0.0.1:{self._port}")
        self._port = self._sock.getsockname()[1]
        self.url = f"http://127.0.0.1:{self._port}"
        self.http = httpx.Client(
            base_url=self.url, headers={"origin": self.url}, trust_env=False, timeout=PATIENCE
        )
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve()), daemon=True)
        self._thread.start()
        self.http.get("/healthz").raise_for_status()

    def stop(self):
        self._cancel()
        self._thread.join(PATIENCE)
        self._sock.close()
        self.http.close()

    async def _serve(self):
        loop, task = asyncio.get_running_loop(), asyncio.current_task()
        self._cancel = lambda: loop.call_soon_threadsafe(task.cancel)
        channel = WebChannel(self.attachments, LARGEST_UPLOAD)
        services = start.services(self.scenario, channel, self._sock)
        with suppress(asyncio.CancelledError):
            await running.serve(self.centre, [channel], self.attachments, services)

    def pass_time(self, **length):
        self.now += timedelta(**length)

    def records(self):
        with self.centre.reading() as desk:
            return {record.ref: record for record in desk.session.exec(select(Record))}

    def say(self, part, text, **more):
        line = {"id": secrets.token_hex(8), "chat": stage.account_of(part), "text": text} | more
        return self.http.post("/chat/lines", params={"as": part}, json=line)

    def upload(self, part, name, content, text):
        named = {"id": secrets.token_hex(8), "file": name}
        self.http.put("/chat/file", params={"as": part} | named, content=content).raise_for_status()
        self.say(part, text, **named).raise_for_status()

    def lines(self, part):
        return self.http.get("/chat/news", params={"as": part}).json()["lines"]

    def sees(self, part, wanted):
        return eventually(lambda: next(filter(wanted, self.lines(part)), None))

    def guide(self):
        return self.http.get("/drill/guide").json()


def text_of(line):
    return "\n".join(part["text"] for part in line["lines"])
