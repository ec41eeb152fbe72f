"""Choosing one leader among the processes on a database. Only the leader polls services and sends."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

from storage.database import Database
from storage.postgresql import Lease

log = logging.getLogger(__name__)

_ASK_EVERY = 0.5
# Much shorter than the time after which the server gives a silent leader's lock to another process.
_ANSWER_WITHIN = 4.0


async def lead(database: Database, work: Callable[[], Awaitable[None]]) -> None:
    """Run `work` while this process is the leader. Stop it at once if the lease may be lost."""
    if not database.shared:
        return await work()
    lease = Lease(database.engine)
    try:
        while True:
            if await asyncio.to_thread(lease.take_or_keep):
                log.info("This process now leads.")
                await _while_held(lease, work)
                log.warning("This process no longer leads.")
            await asyncio.sleep(_ASK_EVERY)
    finally:
        await asyncio.to_thread(lease.release)


async def _while_held(lease: Lease, work: Callable[[], Awaitable[None]]) -> None:
    working = asyncio.ensure_future(work())
    asking: asyncio.Future[bool] | None = None
    try:
        while not (await asyncio.wait([working], timeout=_ASK_EVERY))[0]:
            asking = asyncio.ensure_future(asyncio.to_thread(lease.take_or_keep))
            if not (await asyncio.wait([asking], timeout=_ANSWER_WITHIN))[0] or not asking.result():
                return
        await working
    finally:
        working.cancel()
        await asyncio.wait([working])
        if asking:
            await asyncio.wait([asking])
