"""Keeping a copy of every attachment on this machine, so that it can work without the other machines."""

import asyncio
from functools import partial

from bot.channels.channel import Switchboard
from eoc.core import shared_files

# This can be slow: a file that is needed sooner is fetched when it is needed.
_LOOK_EVERY = 60.0


async def mirror(switchboard: Switchboard) -> None:
    """Copies one file per transaction, so that messages can be handled between files."""
    while True:
        for path in await switchboard.read(shared_files.unshared):
            await switchboard.write(partial(shared_files.share, path=path))
        for path in await switchboard.read(shared_files.unfetched):
            await switchboard.read(partial(shared_files.fetch, path=path))
        await asyncio.sleep(_LOOK_EVERY)
