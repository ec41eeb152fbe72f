"""Keeping this machine's attachments folder whole, so that it could carry on with no other."""

import asyncio
from functools import partial

from bot.channels.channel import Switchboard
from eoc.core import shared_files

# Nothing waits on this: a file that is needed sooner is fetched then.
_LOOK_EVERY = 60.0


async def mirror(switchboard: Switchboard) -> None:
    """One file to a transaction, so that messages are handled between them."""
    while True:
        for path in await switchboard.read(shared_files.unshared):
            await switchboard.write(partial(shared_files.share, path=path))
        for path in await switchboard.read(shared_files.unfetched):
            await switchboard.read(partial(shared_files.fetch, path=path))
        await asyncio.sleep(_LOOK_EVERY)
