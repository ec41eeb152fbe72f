"""The running bot: its loops, and the one thread that does their work on the database."""

import asyncio
import logging
import os
import signal
import threading
import time
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from sqlalchemy.exc import DBAPIError

from neoc_bot.bot import ticks
from neoc_bot.bot.channels.channel import CannotStart, Channel, Switchboard
from neoc_bot.bot.delivery.courier import Courier
from neoc_bot.bot.delivery.files import Files
from neoc_bot.bot.health.vitals import Vitals
from neoc_bot.bot.inbox import BATCH, Inbox
from neoc_bot.bot.leading import lead
from neoc_bot.bot.mirroring import mirror
from neoc_bot.bot.outages import is_outage
from neoc_bot.eoc import notices
from neoc_bot.eoc.addresses import WEB
from neoc_bot.eoc.desk import Centre, Desk
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.locales.phrase import Phrase

log = logging.getLogger(__name__)

T = TypeVar("T")
Service = Callable[[Switchboard], Awaitable[None]]
Loop = Callable[[], Awaitable[None]]

TICK = 0.25
_DATABASE_RETRY = 1.0
_LOG_OUTAGE_EVERY = 600.0
_FIRST_RESTART = 1.0
_LONGEST_RESTART = 60.0
_STOP_WITHIN = 4.0


class Bot:
    """The `Switchboard` that channels are given."""

    def __init__(self, centre: Centre, channels: Sequence[Channel], attachments: Path) -> None:
        self._centre = centre
        self._thread = ThreadPoolExecutor(1, "database")
        self._inbox = Inbox(centre)
        self._arrived = asyncio.Event()
        self._files = Files(attachments, self)
        self._courier = Courier(self, channels, self._files.of, time.monotonic)
        self._outage_logged_at: dict[str, float] = {}
        self.vitals = Vitals()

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

    async def serve(self, everywhere: dict[str, Service], when_leading: dict[str, Service]) -> None:
        def loops(services: dict[str, Service]) -> dict[str, Loop]:
            return {name: partial(service, self) for name, service in services.items()}

        leading = partial(self._run_all, loops(when_leading) | {"delivery": self._courier.run})
        own: dict[str, Loop] = {
            "inbox": self._handle_inbox,
            "timer": self._tick,
            "leader": partial(lead, self._centre.database, leading),
        }
        try:
            await self._run_all(loops(everywhere) | own)
        finally:
            self._files.close()
            self._thread.shutdown(cancel_futures=True)

    async def _run_all(self, loops: dict[str, Loop]) -> None:
        tasks = [asyncio.create_task(self._supervise(name, loop)) for name, loop in loops.items()]
        try:
            await asyncio.gather(*tasks)
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks, timeout=3)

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
            if self._centre.database.shared:  # Another process may have left work.
                self._arrived.set()
                self._courier.wake.set()
            await asyncio.sleep(TICK)

    async def _patiently(self, work: Callable[[], T]) -> T:
        with self.vitals.waiting_for_database():
            return await self._until_done(work)

    async def _until_done(self, work: Callable[[], T]) -> T:
        """Wait out a full disk or a locked database. Meanwhile nothing is confirmed, so nothing is lost."""
        while True:
            try:
                return await asyncio.get_running_loop().run_in_executor(self._thread, work)
            except DBAPIError as error:
                if not is_outage(error):
                    raise
                # By time, since reads go on succeeding between the writes that fail.
                cause = str(error.orig).partition("\n")[0]
                if time.monotonic() - self._outage_logged_at.get(cause, float("-inf")) > _LOG_OUTAGE_EVERY:
                    self._outage_logged_at[cause] = time.monotonic()
                    log.error("The database cannot be used (%s); will keep trying", cause)
                await asyncio.sleep(_DATABASE_RETRY)

    async def _supervise(self, name: str, loop: Loop) -> None:
        """Start a loop again whenever it fails. One that returns has finished its work."""
        self.vitals.watch(name)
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
            self.vitals.failed(name, pause)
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
    centre: Centre,
    channels: Sequence[Channel],
    attachments: Path,
    services: Sequence[Service] = (),
    sole_services: Sequence[Service] = (),
) -> None:
    """Run until cancelled, or until something cannot start. Only the leader runs the `sole_services`."""
    listening: dict[str, Service] = {channel.name: channel.run for channel in channels}
    # Pages come to whichever process serves them.
    everywhere = {name: listening.pop(name) for name in (WEB,) if name in listening} | _named(services)
    if centre.database.shared:
        everywhere["mirror"] = mirror
    await Bot(centre, channels, attachments).serve(everywhere, listening | _named(sole_services))


def _named(services: Sequence[Service]) -> dict[str, Service]:
    return {
        f"{getattr(service, '__name__', 'service')} {number}": service
        for number, service in enumerate(services, start=1)
    }


def run(
    centre: Centre,
    channels: Sequence[Channel],
    attachments: Path,
    services: Sequence[Service] = (),
    sole_services: Sequence[Service] = (),
) -> None:
    """Run until interrupted or terminated."""

    async def until_stopped() -> None:
        serving = asyncio.ensure_future(serve(centre, channels, attachments, services, sole_services))
        loop = asyncio.get_running_loop()

        def stop(*_: object) -> None:
            if not loop.is_closed():
                _leave_in(_STOP_WITHIN)
                loop.call_soon_threadsafe(serving.cancel)

        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        with suppress(asyncio.CancelledError):
            await serving

    asyncio.run(until_stopped())


def _leave_in(seconds: float) -> None:
    """A thread cannot be cancelled, and may be waiting for a lock, a name server or a drawing.

    Leaving it loses nothing: what is not committed has not been confirmed, and is done at the next start.
    """

    def leave() -> None:
        log.warning("Stopped without waiting any longer for the work in hand.")
        os._exit(0)

    deadline = threading.Timer(seconds, leave)
    deadline.daemon = True
    deadline.start()
