"""The bot's own loops and channels, started afresh after each kill."""

import asyncio
from collections import Counter
from contextvars import ContextVar, copy_context
from unittest.mock import patch

from sqlalchemy import event

from bot import running
from bot.channels.channel import Tariff
from bot.channels.sms.android import Android
from bot.channels.sms.channel import SmsChannel
from bot.channels.telegram.channel import TelegramChannel
from bot.channels.web.channel import WebChannel
from bot.config import Sms
from bot.delivery.files import Files
from bot.inbox import Inbox
from eoc.core.centre import Centre
from eoc.profile import load_profile
from storage.database import Database

FETCHED = "fetched, not committed"
COMMITTED = "committed, not confirmed or handled"
HANDLED = "handled, not answered"
SENT = "sent, not recorded"
AWKWARD_POINTS = (COMMITTED, SENT, HANDLED, FETCHED)

DOWN_FOR = 10
SMS_POLL = 30
SEGMENTS_PER_HOUR = 1500

_tasks_of_this_life = ContextVar("tasks", default=None)


class Process:
    def __init__(self, folder, clock):
        self._folder, self._clock = folder, clock
        self._profile = load_profile("tonga")
        # A kill closes its connections. Its compiled SQL is kept, as compiling again would double the run.
        self._database = Database(f"sqlite:///{folder / 'neoc.db'}")
        event.listen(self._database.engine, "connect", _without_waiting_for_the_disk)
        self._armed = []
        self._tasks = set()
        self._killed = asyncio.Event()
        self.kills = Counter()
        self.web = None
        """The web channel, while the bot is up."""

    def open_centre(self):
        return Centre(self._database, self._profile, self._clock, attachments=self._folder, sms=True)

    def kill_at(self, point):
        self._armed.append(point)

    def passes(self, point):
        """Die here, if that is what is waiting to happen."""
        if point in self._armed:
            self._armed.remove(point)
            self.kills[point] += 1
            self._die()
            raise asyncio.CancelledError

    async def keep_running(self, network):
        asyncio.get_running_loop().set_task_factory(_enlisted_task)
        with (
            patch.object(Inbox, "receive", self._between(FETCHED, Inbox.receive, COMMITTED)),
            patch.object(Inbox, "work", self._after_work(Inbox.work)),
            patch.object(Files, "of", _blank_file),
        ):
            while True:
                await self._live(network)
                await asyncio.sleep(DOWN_FOR)

    def within(self, work):
        """Run as part of the bot, and so die with it."""
        return asyncio.create_task(work, context=self._context.copy())

    async def _live(self, network):
        self._tasks, self._killed, self._context = set(), asyncio.Event(), copy_context()
        self._context.run(_tasks_of_this_life.set, self._tasks)
        centre, channels = self.open_centre(), self._channels(network)
        serving = self.within(running.serve(centre, channels, self._folder))
        serving.add_done_callback(lambda _, killed=self._killed: killed.set())
        try:
            await self._killed.wait()
        finally:
            self._die()
            centre.writing = centre.reading = _too_late  # So that nothing is tidied up on the way out.
            await asyncio.gather(*self._tasks, return_exceptions=True)
            centre.database.close()
        if not serving.cancelled():
            serving.result()

    def _channels(self, network):
        settings = Sms(**network.phone.settings)
        self.web = _Page(self._folder, network.shown_on_page)
        return [
            TelegramChannel(network.telegram.token, network.telegram.url, self._folder),
            SmsChannel(
                Android(settings, SMS_POLL), Tariff(SEGMENTS_PER_HOUR, False, settings.segments_per_minute)
            ),
            self.web,
        ]

    def _die(self):
        self.web = None
        self._killed.set()
        for task in list(self._tasks):
            task.cancel()

    def _between(self, before, receive, after):
        def interrupted(inbox, items):
            self.passes(before)
            receive(inbox, items)
            self.passes(after)

        return interrupted

    def _after_work(self, work):
        def interrupted(inbox):
            if handled := work(inbox):
                self.passes(HANDLED)
            return handled

        return interrupted


class _Page(WebChannel):
    """What is in a chat's history is on its reader's screen."""

    def __init__(self, folder, shown):
        super().__init__(folder)
        self._shown = shown

    async def send(self, parcel):
        message_id = await super().send(parcel)
        self._shown(parcel, message_id)
        return message_id


def _enlisted_task(loop, work, context=None, **options):
    task = asyncio.Task(work, loop=loop, context=context, **options)
    tasks = _tasks_of_this_life.get() if context is None else context.get(_tasks_of_this_life)
    if tasks is not None:
        tasks.add(task)
        task.add_done_callback(tasks.discard)
    return task


def _without_waiting_for_the_disk(connection, _):
    """These are kills, not power cuts."""
    connection.execute("pragma synchronous = off")


def _too_late():
    raise asyncio.CancelledError


async def _blank_file(files, post):
    return b"not drawn" if post.drawing else None
