"""A centre's chat page, running on a thread, on a clock that tests can move."""

import asyncio
import threading
from contextlib import ExitStack, suppress
from functools import partial

from bot import running, web_server
from bot.channels.web import site
from bot.config import Config
from eoc.core.directory import Seat
from eoc.people import appointments, web_codes
from tests.centre import STAFF
from tests.web.drill import LARGEST_UPLOAD, PATIENCE, Drill
from tests.web.visitor import Visitor


class Site(Drill):
    """Its staff are those of the conversation tests, and have no account until they sign in."""

    def __init__(self, folder):
        super().__init__(folder)
        self.centre.drill = False
        self.web = {"listen": "127.0.0.1:0", "largest_upload_mb": LARGEST_UPLOAD / 1e6}
        self.visitors = ExitStack()
        with self.centre.writing() as desk:
            self.ids = {
                key: appointments.enrol(desk, name, [Seat(*seat.split("@"))], language=language)
                for key, (name, seat, language) in STAFF.items()
            }

    def start(self):
        self._sock = web_server.listen(f"127.0.0.1:{self._port}")
        self._port = self._sock.getsockname()[1]
        self.url = f"http://127.0.0.1:{self._port}"
        self.http = Visitor(self.url).http
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve()), daemon=True)
        self._thread.start()
        self.http.get("/healthz", timeout=PATIENCE).raise_for_status()

    async def _serve(self):
        loop, task = asyncio.get_running_loop(), asyncio.current_task()
        self._cancel = lambda: loop.call_soon_threadsafe(task.cancel)
        config = Config(attachments=self.attachments, web=self.web)
        channel = site.channel_for(config)
        service = site.service(
            web_server.Port(self._sock), partial(site.routes, channel, config=config), config
        )
        with suppress(asyncio.CancelledError):
            await running.serve(self.centre, [channel], self.attachments, [service])

    def code_for(self, key):
        with self.centre.writing() as desk:
            return web_codes.issue(desk, desk.directory.people[self.ids[key]]).code

    def visitor(self, **options):
        return self.visitors.enter_context(Visitor(self.url, **options))

    def signed_in(self, key):
        return self.visitor().signs_in(self.code_for(key))

    def web_chats(self):
        with self.centre.reading() as desk:
            return {*desk.directory.by_account, *desk.directory.groups}
