"""The bot's side of a gateway, in memory."""

import asyncio
from contextlib import asynccontextmanager, suppress


class Notebook:
    """A listener that writes down all it is told, repeats included."""

    def __init__(self):
        self.texts, self.reports, self.checks, self.awaited = [], [], [], []
        self.saved = ""
        self.failing = False
        self.dropped = []

    async def received(self, texts):
        if self.failing:
            self.dropped += texts
            raise OSError("The disk is full")
        self.texts += texts

    async def reported(self, id, outcome):
        self.reports.append((id, outcome))
        self.awaited = [other for other in self.awaited if other != id]

    async def reachable(self, is_reachable):
        self.checks.append(is_reachable)

    async def cursor(self):
        return self.saved

    async def save_cursor(self, cursor):
        self.saved = cursor

    async def unreported(self):
        return self.awaited

    async def after_a_check(self):
        """The result of a check that began after this call."""
        so_far = len(self.checks)
        await until(lambda: len(self.checks) > so_far + 1)
        return self.checks[-1]


async def until(condition):
    for _ in range(3000):
        if condition():
            return
        await asyncio.sleep(0.01)
    raise AssertionError("It never happened")


@asynccontextmanager
async def running(work):
    task = asyncio.create_task(work)
    try:
        yield task
    finally:
        task.cancel()
        with suppress(asyncio.CancelledError):
            await task
