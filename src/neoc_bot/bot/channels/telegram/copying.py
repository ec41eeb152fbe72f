"""Keeping the centre's own copy of each file that people send."""

import asyncio
import logging
import os
import re
from collections import Counter
from contextlib import aclosing
from pathlib import Path
from typing import BinaryIO

from sqlmodel import col, select

from neoc_bot.bot.channels.channel import Switchboard
from neoc_bot.bot.channels.telegram.addresses import NAME
from neoc_bot.bot.channels.telegram.api import Api, Fault
from neoc_bot.bot.channels.telegram.retrying import Retrying
from neoc_bot.eoc import shared_files
from neoc_bot.eoc.attachments import too_big
from neoc_bot.eoc.desk import Desk
from neoc_bot.storage.tables import Attachment

log = logging.getLogger(__name__)

_TELEGRAM_HANDS_OVER = 20 * 1024 * 1024
_LOOK_EVERY = 1.0
# Telegram uses the same words for a file that is gone and one that is briefly unavailable.
_REFUSALS_UNTIL_GONE = 5


class _TooBig(Exception):
    pass


class Copier:
    def __init__(self, api: Api, switchboard: Switchboard, folder: Path, limit: int) -> None:
        self._api = api
        self._switchboard = switchboard
        self._folder = folder
        self._limit = min(limit, _TELEGRAM_HANDS_OVER)
        self._failures = Counter[int]()
        self._refusals = Counter[int]()

    async def run(self) -> None:
        retrying = Retrying("copy attachments")
        while True:
            try:
                # Those that have failed go last, so that one bad file holds up no other.
                for one in sorted(
                    await self._switchboard.read(_wanted), key=lambda one: self._failures[one.id]
                ):
                    await self._settle(one)
            except Exception as error:  # The network, the disk or the database: all can come back.
                await retrying.failed(error)
            else:
                retrying.worked()
                await asyncio.sleep(_LOOK_EVERY)

    async def _settle(self, attachment: Attachment) -> None:
        number = attachment.id
        self._failures[number] += 1
        try:
            path = await self._copy(attachment)
        except _TooBig:
            await self._switchboard.write(lambda desk: too_big(desk, number, self._limit))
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
        source = await self._locate(attachment)
        # The sender chose the file's name, so nothing of it is used but a plain extension.
        extension = re.search(r"\.[a-z0-9]{1,8}\Z", source.lower())
        path = self._folder / f"{attachment.ref}-{attachment.id}{extension[0] if extension else ''}"
        unfinished = path.with_name(f"{path.name}.part")
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            await self._download(source, unfinished)
            return unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)

    async def _locate(self, attachment: Attachment) -> str:
        if attachment.size > self._limit:
            raise _TooBig
        try:
            return str((await self._api.call("getFile", file_id=attachment.handle))["file_path"])
        except Fault as fault:
            if fault.says("file is too big"):
                raise _TooBig from fault
            raise

    async def _download(self, source: str, target: Path) -> None:
        with _create_private(target) as file:
            async with aclosing(self._api.download(source)) as chunks:
                async for chunk in chunks:
                    if file.tell() + len(chunk) > self._limit:
                        raise _TooBig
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
