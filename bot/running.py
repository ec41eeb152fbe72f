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
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

from sqlalchemy.exc import DBAPIError

from bot import channel_faults, timer
from bot.attachment_copies import mirror
from bot.channels.channel import CannotStart, Channel, Switchboard
from bot.database_faults import is_outage
from bot.delivery.courier import Courier
from bot.delivery.files import Files
from bot.health.vitals import Vitals
from bot.inbox import BATCH, Inbox
from bot.leader import lead
from eoc.core import notices
from eoc.core.centre import Centre
from eoc.core.desk import Desk
from formats.channels import SMS, TELEGRAM, WEB
from handlers.incoming import Incoming
from locales.phrase import Phrase

log = logging.getLogger(__name__)

T = TypeVar("T")
Service = Callable[[Switchboard], Awaitable[None]]
Loop = Callable[[], Awaitable[None]]

TICK = 0.25
_DATABASE_RETRY = 1.0
_LOG_OUTAGE_EVERY = 600.0
_FIRST_RESTART = 1.0
_LONGEST_RESTART = 60.0
_LONGEST_RETRY = 10.0
_STOP_WITHIN = 4.0
_LISTENER = "web server"
_WAYS_IN = {TELEGRAM: TELEGRAM, SMS: SMS, _LISTENER: WEB}
"""The loops by which people reach the bot, each with its channel."""
# SIGBREAK is Windows' Ctrl+Break, which is also how a service wrapper there asks a program to stop.
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name)]


class _NoWayIn(CannotStart):
    """Stops the bot. Every supervising loop raises it again instead of restarting."""


@dataclass
class _Streak:
    """A series of failures of one loop, with no long period of success between them."""

    since: float
    pause: float
    told: str = ""
    counted: bool = False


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
        self._ways_in: set[str] = set()
        self._refused: set[str] = set()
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

        self._ways_in = _WAYS_IN.keys() & {*everywhere, *when_leading}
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
                while await self._patiently(partial(timer.tick, self._centre)):
                    self._courier.wake.set()
            if self._centre.database.shared:  # Another process may have left work.
                self._arrived.set()
                self._courier.wake.set()
            await asyncio.sleep(TICK)

    async def _patiently(self, work: Callable[[], T]) -> T:
        with self.vitals.waiting_for_database():
            return await self._until_done(work)

    async def _until_done(self, work: Callable[[], T]) -> T:
        """Retries during a database outage. No message is confirmed meanwhile, so none is lost."""
        while True:
            try:
                return await asyncio.get_running_loop().run_in_executor(self._thread, work)
            except DBAPIError as error:
                if not is_outage(error):
                    raise
                # Limit the log by time, not by success, because reads still work while writes fail.
                cause = str(error.orig).partition("\n")[0]
                if time.monotonic() - self._outage_logged_at.get(cause, float("-inf")) > _LOG_OUTAGE_EVERY:
                    self._outage_logged_at[cause] = time.monotonic()
                    log.error("The database cannot be used (%s); will keep trying", cause)
                await asyncio.sleep(_DATABASE_RETRY)

    async def _supervise(self, name: str, loop: Loop) -> None:
        """Restart a loop whenever it fails. A loop that returns has finished its work."""
        self.vitals.watch(name)
        streak: _Streak | None = None
        while True:
            began = time.monotonic()
            try:
                self._refused.discard(name)
                return await loop()
            except _NoWayIn:
                raise
            except Exception as error:
                if streak is None and isinstance(error, CannotStart) and await self._is_last_way_in(name):
                    raise _NoWayIn(str(error)) from None
                if streak is None or time.monotonic() - began > 10 * _LONGEST_RESTART:
                    streak = _Streak(time.monotonic(), _FIRST_RESTART)
                if isinstance(error, CannotStart) and name in _WAYS_IN:
                    await self._could_not_start(name, str(error), streak)
                else:
                    log.exception("The %s loop failed, and will be started again", name)
                    await self._failed(name, streak)
            await asyncio.sleep(streak.pause)
            streak.pause = min(2 * streak.pause, _LONGEST_RESTART)

    async def _is_last_way_in(self, name: str) -> bool:
        """If so the bot exits, which is the clearest signal to the administrator who just started it."""
        if name not in (TELEGRAM, SMS):  # The port was tried before the start.
            return False
        others = self._ways_in - self._refused - {name}
        return not others or (
            others == {_LISTENER} and not await self.read(channel_faults.are_pages_worth_serving)
        )

    async def _could_not_start(self, name: str, why: str, streak: _Streak) -> None:
        """The bot still counts as healthy, because a restart would only stop the other channels."""
        self._refused.add(name)
        streak.pause = min(streak.pause, _LONGEST_RETRY)
        await self._report(partial(channel_faults.count_as_down, channel=_WAYS_IN[name]))
        if why != streak.told:
            streak.told = why
            log.error("%s The rest of the bot goes on, and this will be tried again.", why)
            await self._report(partial(channel_faults.tell_operator, channel=_WAYS_IN[name], why=why))

    async def _failed(self, name: str, streak: _Streak) -> None:
        self.vitals.failed(name, streak.pause)
        if streak.pause == _FIRST_RESTART:
            await self._report(partial(notices.alert_operator, says=Phrase("fault.loop", name=name)))
        seconds = time.monotonic() - streak.since
        # Only once. Otherwise a channel that connects and then fails would text everybody at each try.
        if name in _WAYS_IN and not streak.counted and seconds > self._centre.fall_back_after.total_seconds():
            streak.counted = True
            await self._report(partial(channel_faults.count_as_down, channel=_WAYS_IN[name], seconds=seconds))

    async def _report(self, work: Callable[[Desk], None]) -> None:
        try:
            await self.write(work)
        except Exception:  # The same fault may break this write, and must not stop the other loops.
            log.exception("The operator could not be told")


async def serve(
    centre: Centre,
    channels: Sequence[Channel],
    attachments: Path,
    services: Sequence[Service] = (),
    sole_services: Sequence[Service] = (),
    listener: Service | None = None,
) -> None:
    """Run until cancelled, or until no channel can start. Only the leader runs the `sole_services`."""
    listening: dict[str, Service] = {channel.name: channel.run for channel in channels}
    # The web channel runs in every process, because any process may serve a page.
    everywhere = {name: listening.pop(name) for name in (WEB,) if name in listening} | _named(services)
    if listener:
        everywhere[_LISTENER] = listener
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
    listener: Service | None = None,
) -> None:
    """Run until interrupted or terminated."""

    async def until_stopped() -> None:
        serving = asyncio.ensure_future(
            serve(centre, channels, attachments, services, sole_services, listener)
        )
        loop = asyncio.get_running_loop()

        def stop(*_: object) -> None:
            if not loop.is_closed():
                _leave_in(_STOP_WITHIN)
                loop.call_soon_threadsafe(serving.cancel)

        for number in _STOP_SIGNALS:
            signal.signal(number, stop)
        with suppress(asyncio.CancelledError):
            await serving

    asyncio.run(until_stopped())


def _leave_in(seconds: float) -> None:
    """Force an exit later: a thread that waits for a lock, DNS or a drawing cannot be cancelled.

    Nothing is lost: uncommitted work has not been confirmed, and is done at the next start.
    """

    def leave() -> None:
        log.warning("Stopped without waiting any longer for the work in hand.")
        os._exit(0)

    deadline = threading.Timer(seconds, leave)
    deadline.daemon = True
    deadline.start()
