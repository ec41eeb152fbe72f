"""The fast clock: an event loop that jumps to its next timer instead of waiting for it."""

import asyncio
import selectors
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from unittest.mock import patch
from zoneinfo import ZoneInfo

from eoc.core.notices import Lane

MINUTE, HOUR = 60, 3600
START = datetime(2027, 2, 10, 6, 0, tzinfo=ZoneInfo("Pacific/Tongatapu"))

# How often the bot looks when nothing has woken it. At their real rates these would be most of the run.
# Each is longer than the real one, so it can only make the bot seem slower.
STRETCHED = {
    "bot.running.TICK": 30,
    "bot.delivery.courier._LOOK_AGAIN": 600,
    "bot.delivery.retries.FIRST_RETRY": 10,
    "bot.delivery.retries.LONGEST_RETRY": {Lane.URGENT: 600, Lane.ORDINARY: 1200, Lane.FILES: 1200},
    "bot.channels.telegram.polling._LONG_POLL": 600,
    "bot.channels.web.channel._LOOK_EVERY": 600,
    "bot.channels.telegram.copying._LOOK_EVERY": 600,
}
_READERS_OF_DATETIME = (
    "bot.channels.telegram.intake",
    "bot.channels.sms.android",
    "tests.sms.android_standin",
)
_READERS_OF_TIME = (
    "bot.channels.telegram.watch",
    "bot.running",
    "tests.telegram.methods",
    "tests.telegram.rules",
    "tests.telegram.world",
)


class _Jumping(selectors.SelectSelector):
    elapsed = 0.0

    def select(self, timeout=None):
        # Never by nothing, or a wait too short for the clock's precision would be asked for again for ever.
        self.elapsed += max(timeout, 1e-4) if timeout else 0
        return []


class FastLoop(asyncio.SelectorEventLoop):
    """It has no threads and no sockets, so the same seed gives the same run."""

    def __init__(self):
        self._jumping = _Jumping()
        super().__init__(self._jumping)

    def time(self):
        return self._jumping.elapsed

    def now(self):
        return (START + timedelta(seconds=self.time())).astimezone(UTC)

    def run_in_executor(self, executor, func, *args):
        done = self.create_future()
        try:
            self.call_soon(_resolve, done, func(*args))
        except Exception as error:
            done.set_exception(error)
        return done


def _resolve(future, result):
    if not future.cancelled():
        future.set_result(result)


def elapsed():
    """Seconds since the rehearsal began."""
    return asyncio.get_running_loop().time()


async def until(moment):
    await asyncio.sleep(max(moment - elapsed(), 0))


@contextmanager
def fast_clock():
    """A loop whose time is also that of the few modules that read the machine's clock."""
    loop = FastLoop()

    class Dates(datetime):
        @classmethod
        def now(cls, tz=None):
            return loop.now().astimezone(tz)

    times = SimpleNamespace(time=lambda: loop.now().timestamp(), monotonic=loop.time)
    swaps = (
        STRETCHED
        | {f"{module}.datetime": Dates for module in _READERS_OF_DATETIME}
        | {f"{module}.time": times for module in _READERS_OF_TIME}
    )
    with ExitStack() as stack:
        for name, value in swaps.items():
            stack.enter_context(patch(name, value))
        yield stack.enter_context(asyncio.Runner(loop_factory=lambda: loop))
