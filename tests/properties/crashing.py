"""A centre whose power can fail at any statement, commit or send."""

import asyncio
from contextlib import suppress

from sqlalchemy import event

from tests.centre import Neoc


class PowerCut(BaseException):
    """Not an `Exception`, so that the bot cannot catch it."""


class CrashingNeoc(Neoc):
    def __init__(self, url):
        self._fuse = None
        self.crashes = 0
        super().__init__(url)
        self._unconfirmed = []
        engine, send = self.centre.database.engine, self.phones.send
        event.listen(engine, "before_cursor_execute", lambda *_: self._burn("statement"))
        event.listen(engine, "commit", lambda *_: self._burn("commit"))

        async def send_then_burn(parcel):
            self._burn(None)
            message_id = await send(parcel)
            self._burn("send")
            return message_id

        self.phones.send = send_then_burn

    def cut_power_at(self, kind, count):
        self._fuse = [kind, count]

    def hear(self, *items):
        """As Telegram does, gives again all that the bot may not have lived to confirm."""
        self._unconfirmed += items
        self.work()

    def work(self):
        try:
            self._take_and_work()
        except PowerCut:
            self._loop.run_until_complete(_end_other_tasks())
            self._fuse = None
            self.crashes += 1
            self.centre.database.engine.dispose()
            self.restart()
            self._take_and_work()

    def _take_and_work(self):
        if self._unconfirmed:
            self.inbox.receive(self._unconfirmed)
        super().work()
        self._unconfirmed = []

    def mend_power(self):
        self._fuse = None

    def _burn(self, kind):
        if self._fuse:
            self._fuse[1] -= kind == self._fuse[0]
            if self._fuse[1] <= 0:
                raise PowerCut


async def _end_other_tasks():
    for task in asyncio.all_tasks() - {asyncio.current_task()}:
        task.cancel()
        with suppress(asyncio.CancelledError, PowerCut):
            await task
