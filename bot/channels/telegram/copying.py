"""Keeping the centre's own copy of each file that people send."""

import asyncio
import logging
import os
import re
from collections import Counter
from contextlib import aclosing
from functools import partial
from pathlib import Path
from typing import BinaryIO

from sqlmodel import col, select

from bot.channels.channel import Switchboard
from bot.channels.telegram.addresses import NAME
from bot.channels.telegram.api import Fault
from bot.channels.telegram.fetching import Fetcher, TooBig
from bot.channels.telegram.retrying import Retrying
from eoc.core import shared_files
from eoc.core.desk import Desk
from eoc.work.attachments import too_big
from storage.tables import Attachment

log = logging.getLogger(__name__)

_LOOK_EVERY = 1.0
# Telegram gives the same error for a deleted file and for one that is briefly unavailable.
_REFUSALS_UNTIL_GONE = 5


class Copier:
    def __init__(self, fetcher: Fetcher, switchboard: Switchboard, folder: Path) -> None:
        self._fetcher = fetcher
        self._switchboard = switchboard
        self._folder = folder
        self._failures = Counter[int]()
        self._refusals = Counter[int]()

    async def run(self) -> None:
        retrying = Retrying("copy attachments")
        while True:
            try:
                # Files that have failed go last, so that one bad file does not block the others.
                for one in sorted(
                    await self._switchboard.read(_wanted), key=lambda one: self._failures[one.id]
                ):
                    await self._settle(one)
            except Exception as error:  # The network, the disk or the database may recover.
                await retrying.failed(error)
            else:
                retrying.worked()
                await asyncio.sleep(_LOOK_EVERY)

    async def _settle(self, attachment: Attachment) -> None:
        number = attachment.id
        self._failures[number] += 1
        try:
            path = await self._copy(attachment)
        except TooBig as refusal:
            await self._switchboard.write(partial(too_big, attachment_id=number, limit=refusal.limit))
        except Fault as fault:
            self._refusals[number] += fault.code in (400, 404)
            if self._refusals[number] < _REFUSALS_UNTIL_GONE:
                raise
            log.warning("Telegram: an attachment of %s is no longer to be had: %s", attachment.ref, fault)
            await self._switchboard.write(lambda desk: _record(desk, number, "gone"))
        else:
            await self._switchboard.write(lambda desk: _record(desk, number, "stored", path.name))
        del self._failures[number], self._refusals[number]

    async def _copy(self, attachment: Attachment) -> Path:
        source = await self._fetcher.locate(attachment)
        # The sender chose the file name, so only a simple extension is taken from it.
        extension = re.search(r"\.[a-z0-9]{1,8}\Z", source.lower())
        path = self._folder / f"{attachment.ref}-{attachment.id}{extension[0] if extension else ''}"
        unfinished = path.with_name(f"{path.name}.part")
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            await self._download(source, unfinished)
            return unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)

    async def _download(self, source: str, target: Path) -> None:
        with _create_private(target) as file:
            async with aclosing(self._fetcher.chunks(source)) as chunks:
                async for chunk in chunks:
                    file.write(chunk)
            file.flush()
            await asyncio.to_thread(os.fsync, file.fileno())


def _create_private(path: Path) -> BinaryIO:
    path.touch(mode=0o600)
    return path.open("wb")


def _wanted(desk: Desk) -> list[Attachment]:
    query = select(Attachment).where(Attachment.copy_state == "wanted", Attachment.channel == NAME)
    return list(desk.session.exec(query.order_by(col(Attachment.id))))


def _record(desk: Desk, number: int, state: str, path: str = "") -> None:
    attachment = desk.session.get_one(Attachment, number)
    attachment.copy_state, attachment.path = state, path
    shared_files.share(desk, path)
