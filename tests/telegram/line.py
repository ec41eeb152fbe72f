"""The channel alone between the stand-in and a real database, with nothing handling what it receives."""

import asyncio
import threading
from datetime import UTC, datetime, timedelta

from sqlmodel import select

from bot.channels.channel import Parcel
from bot.channels.telegram.channel import TelegramChannel
from eoc.core.centre import Centre
from eoc.core.directory import Seat
from eoc.people import appointments
from eoc.profile import load_profile
from storage.database import Database
from storage.tables import Outbound
from views.core import post

OPERATOR = 102


class Line:
    """It is the channel's switchboard too."""

    def __init__(self, telegram, folder):
        self.telegram = telegram
        self.attachments = folder / "attachments"
        self.received = []
        self.committing = threading.Event()
        """Clear it to hold up the inbox, as a full disk would."""
        self.committing.set()
        self.clock_ahead = timedelta()
        database = Database(f"sqlite:///{folder / 'neoc.db'}")
        self.centre = Centre(database, load_profile("tonga"), lambda: datetime.now(UTC) + self.clock_ahead)
        with self.centre.writing() as desk:
            self.operator = appointments.enrol(desk, "Operator", [Seat("manager", "communications")])
            appointments.set_account(desk, self.operator, f"telegram:{OPERATOR}")
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self._channels = []
        self._channel = self._connect()

    def start(self, **settings):
        """Run a new channel, as after a restart. Returns the future of its `run`."""
        self._channel = self._connect(**settings)
        return self._submit(self._channel.run(self))

    def stop(self):
        self._submit(self._cancel_all()).result(30)

    def close(self):
        self.stop()
        for channel in self._channels:
            self._submit(channel.close()).result(30)
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        self.centre.database.close()

    def heard(self):
        """Everything received since the last call, once Telegram has no more."""
        self.telegram.wait_until_confirmed()
        items, self.received = self.received, []
        return items

    def send(self, chat, text="Hello", **parts):
        """Returns the message as Telegram has it."""
        message_id = self.begin_sending(chat, text, **parts).result(30)
        return self.telegram.chats[int(str(chat).partition("/")[0])].messages[int(message_id)]

    def begin_sending(self, chat, text="Hello", reply_to="", replaces="", file=None, **parts):
        lines = [post.Line(text)] if isinstance(text, str) else text
        parcel = Parcel(
            f"telegram:{chat}", post.Post(lines, **parts), str(reply_to), str(replaces), file=file
        )
        return self._submit(self._channel.send(parcel))

    def notices(self, key):
        with self.centre.reading() as desk:
            return [row for row in desk.session.exec(select(Outbound)) if row.says.key == key]

    def recall(self, name):
        with self.centre.reading() as desk:
            return desk.recall(name)

    async def receive(self, items):
        await asyncio.to_thread(self.committing.wait, 30)
        self.received += items

    async def write(self, work):
        with self.centre.writing() as desk:
            return work(desk)

    async def read(self, work):
        with self.centre.reading() as desk:
            return work(desk)

    def _connect(self, token=None, url=None, **settings):
        token, url = token or self.telegram.token, url or self.telegram.url
        self._channels.append(TelegramChannel(token, url, self.attachments, **settings))
        return self._channels[-1]

    def _submit(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop)

    async def _cancel_all(self):
        tasks = asyncio.all_tasks() - {asyncio.current_task()}
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
