"""A centre with its wall served on loopback."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import httpx

from bot.config import Config
from bot.wall import routes
from bot.web_address import public_address
from bot.web_server import listen, web_service
from eoc.people import web_codes
from tests.centre import Neoc

PATIENCE = 60


class NeocBesideBrowser(Neoc):
    """Playwright holds this thread's event loop, so the centre's own runs on another."""

    def work(self):
        _on_another_thread(super().work)

    def restart(self):
        _on_another_thread(super().restart)


def _on_another_thread(work):
    with ThreadPoolExecutor(1) as thread:
        thread.submit(work).result()


class Wall:
    """The switchboard too. While `answering` is clear, its database hangs."""

    def __init__(self, neoc, **settings):
        self.neoc = neoc
        self.answering = threading.Event()
        self.answering.set()
        self._database = ThreadPoolExecutor(1)
        self._socket = listen("127.0.0.1:0")
        config = Config(web={"listen": f"127.0.0.1:{self._socket.getsockname()[1]}"}, **settings)
        self.http = httpx.Client(base_url=f"http://{config.web.listen}", trust_env=False, timeout=PATIENCE)
        self._loop = asyncio.new_event_loop()
        service = web_service(self._socket, partial(routes.routes, config=config))
        self._serving = self._loop.create_task(service(self))
        self._thread = threading.Thread(
            target=self._loop.run_until_complete, args=(asyncio.wait([self._serving]),)
        )
        self._thread.start()
        with neoc.centre.writing() as desk:
            desk.remember(web_codes.ADDRESS, public_address(config.web))

    def new_address(self):
        self.neoc.controller.says("/wall")
        return self.neoc.controller.gets("/board?key=").text.split()[-1]

    def close(self):
        self.answering.set()
        self._loop.call_soon_threadsafe(self._serving.cancel)
        self._thread.join()
        self._database.shutdown(cancel_futures=True)
        if unfinished := asyncio.all_tasks(self._loop):
            for task in unfinished:
                task.cancel()
            _on_another_thread(lambda: self._loop.run_until_complete(asyncio.wait(unfinished)))
        for part in (self.http, self._socket, self._loop):
            part.close()

    async def read(self, work):
        return await self._transact(self.neoc.centre.reading, work)

    async def write(self, work):
        return await self._transact(self.neoc.centre.writing, work)

    async def _transact(self, begin, work):
        def transaction():
            self.answering.wait()
            with begin() as desk:
                return work(desk)

        return await self._loop.run_in_executor(self._database, transaction)
