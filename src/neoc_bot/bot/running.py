"""The running bot: its loops, and the one thread that does their work on the database."""

import asyncio
import logging
import signal
import time
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from sqlalchemy.exc import OperationalError

from neoc_bot.bot import ticks
from neoc_bot.bot.channels.channel import CannotStart, Channel, Switchboard
from neoc_bot.bot.delivery.courier import Courier
from neoc_bot.bot.delivery.files import Files
from neoc_bot.bot.inbox import BATCH, Inbox
from neoc_bot.bot.outages import is_outage
from neoc_bot.eoc import notices
from neoc_bot.eoc.desk import Centre, Desk
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.locales.phrase import Phrase

log = logging.getLogger(__name__)

T = TypeVar("T")
Service = Callable[[Switchboard], Awaitable[None]]

TICK = 0.25
_DATABASE_RETRY = 1.0
_LOG_OUTAGE_EVERY = 600.0
_FIRST_RESTART = 1.0
_LONGEST_RESTART = 60.0


class Bot:
    """The `Switchboard` that channels are given."""

    def __init__(self, centre: Centre, channels: Sequence[Channel], attachments: Path) -> None:
        self._centre = centre
        self._thread = ThreadPoolExecutor(1, "database")
        self._inbox = Inbox(centre)
        self._arrived = asyncio.Event()
        self._files = Files(attachments)
        self._courier = Courier(self, channels, self._files.of, time.monotonic)
        self._outage_logged_at: dict[str, float] = {}

    async def receive(self, items: Sequence[Incoming]) -> None:
        await self._patiently(partial(self._inbox.receive, items))
        self._arrived.set()

    async def write(self, work: Callable[[Desk], T]) -> T:
        def transaction() -> T:
            with self._centre.writing() as desk:
                return work(desk)

        result = await self._patiently(transaction)
        self._courier.wake.set()
        return result

    async def read(self, work: Callable[[Desk], T]) -> T:
        def transaction() -> T:
            with self._centre.reading() as desk:
                return work(desk)

        return await self._patiently(transaction)

    async def serve(self, services: dict[str, Service]) -> None:
        loops = {name: partial(service, self) for name, service in services.items()}
        own = {"inbox": self._handle_inbox, "timer": self._tick, "delivery": self._courier.run}
        tasks = [asyncio.create_task(self._supervise(name, loop)) for name, loop in (loops | own).items()]
        try:
            await asyncio.gather(*tasks)
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks, timeout=3)
            self._files.close()
            self._thread.shutdown(cancel_futures=True)

    async def _handle_inbox(self) -> None:
        while True:
            self._arrived.clear()
            with ExitStack() as backlog:
                while handled := await self._patiently(self._inbox.work):
                    if handled == BATCH:
                        backlog.enter_context(self._courier.giving_way())
                    self._courier.wake.set()
            await self._arrived.wait()

    async def _tick(self) -> None:
        while True:
            with self._courier.gathering_reminders():
                while await self._patiently(partial(ticks.tick, self._centre)):
                    self._courier.wake.set()
            await asyncio.sleep(TICK)

    async def _patiently(self, work: Callable[[], T]) -> T:
        """Wait out a full disk or a locked database. Meanwhile nothing is confirmed, so nothing is lost."""
        while True:
            try:
                return await asyncio.get_running_loop().run_in_executor(self._thread, work)
            except OperationalError as error:
                if not is_outage(error):
                    raise
                # By time, since reads go on succeeding between the writes that fail.
                cause = str(error.orig).partition("\n")[0]
                if time.monotonic() - self._outage_logged_at.get(cause, float("-inf")) > _LOG_OUTAGE_EVERY:
                    self._outage_logged_at[cause] = time.monotonic()
                    log.error("The database cannot be used (%s); will keep trying", cause)
                await asyncio.sleep(_DATABASE_RETRY)

    async def _supervise(self, name: str, loop: Callable[[], Awaitable[None]]) -> None:
        """Start a loop again whenever it fails. One that returns has finished its work."""
        pause = _FIRST_RESTART
        while True:
            began = time.monotonic()
            try:
                return await loop()
            except CannotStart:
                raise
            except Exception:
                log.exception("The %s loop failed, and will be started again", name)
            pause = _FIRST_RESTART if time.monotonic() - began > 10 * _LONGEST_RESTART else pause
            if pause == _FIRST_RESTART:
                await self._report_failure(name)
            await asyncio.sleep(pause)
            pause = min(2 * pause, _LONGEST_RESTART)

    async def _report_failure(self, name: str) -> None:
        try:
            await self.write(partial(notices.alert_operator, says=Phrase("fault.loop", name=name)))
        except Exception:  # Whatever broke the loop may break this too, and must not stop the other loops.
            log.exception("The operator could not be told")


async def serve(
    centre: Centre, channels: Sequence[Channel], attachments: Path, services: Sequence[Service] = ()
) -> None:
    """Run until cancelled, or until a channel or a service cannot start."""
    named: dict[str, Service] = {channel.name: channel.run for channel in channels}
    named |= {f"service {number}": service for number, service in enumerate(services, start=1)}
    await Bot(centre, channels, attachments).serve(named)


def run(
    centre: Centre, channels: Sequence[Channel], attachments: Path, services: Sequence[Service] = ()
) -> None:
    """Run until interrupted or terminated."""

    async def until_stopped() -> None:
        serving = asyncio.ensure_future(serve(centre, channels, attachments, services))
        loop = asyncio.get_running_loop()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: loop.call_soon_threadsafe(serving.cancel))
        with suppress(asyncio.CancelledError):
            await serving

    asyncio.run(until_stopped())
