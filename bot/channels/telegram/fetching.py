"""Getting the bytes of a file that Telegram holds."""

import asyncio
import re
from collections.abc import AsyncGenerator
from contextlib import aclosing
from pathlib import Path

from bot.channels.telegram.api import Api, Fault
from bot.channels.telegram.server_disk import ServerDisk
from storage.tables import Attachment

_TELEGRAM_HANDS_OVER = 20 * 1024 * 1024
# A self-hosted server answers only once it has the whole file.
_PATIENCE = 120
_CHUNK = 1024 * 1024
_ABSOLUTE = re.compile(r"[/\\]|[A-Za-z]:[/\\]")


class TooBig(Exception):
    def __init__(self, limit: int) -> None:
        super().__init__(limit)
        self.limit = limit


class Fetcher:
    def __init__(self, api: Api, disk: ServerDisk, limit: int) -> None:
        self._api = api
        self._disk = disk
        self._limit = limit

    async def locate(self, attachment: Attachment) -> str:
        """Returns the file's path on the server. The path may contain the token, so do not log it."""
        if attachment.size > self._limit:
            raise TooBig(self._limit)
        try:
            found = await self._api.call("getFile", file_id=attachment.handle, patience=_PATIENCE)
        except Fault as fault:
            if fault.says("file is too big"):
                raise TooBig(min(self._limit, _TELEGRAM_HANDS_OVER)) from fault
            raise
        return str(found["file_path"])

    async def chunks(self, source: str) -> AsyncGenerator[bytes, None]:
        size, on_disk = 0, self._disk.find(source)
        async with aclosing(_read(on_disk) if on_disk else self._download(source)) as chunks:
            async for chunk in chunks:
                size += len(chunk)
                if size > self._limit:
                    raise TooBig(self._limit)
                yield chunk

    async def whole(self, attachment: Attachment) -> bytes | None:
        """None if the file is too big or not available."""
        try:
            return b"".join([chunk async for chunk in self.chunks(await self.locate(attachment))])
        except TooBig:
            return None
        except Fault as fault:
            if fault.code not in (400, 403, 404):
                raise
            return None

    async def _download(self, source: str) -> AsyncGenerator[bytes, None]:
        """Tries absolute paths too, because a proxy in front of a self-hosted server may serve them."""
        try:
            async with aclosing(self._api.download(source)) as chunks:
                async for chunk in chunks:
                    yield chunk
        except Fault as fault:
            if fault.code == 404 and _ABSOLUTE.match(source):
                cure = "set telegram.server_folder to where the bot can read it"
                raise Fault(f"the file is on the Bot API server's disk; {cure}", fault.code) from None
            raise


async def _read(path: Path) -> AsyncGenerator[bytes, None]:
    try:
        with path.open("rb") as file:
            while chunk := await asyncio.to_thread(file.read, _CHUNK):
                yield chunk
        return
    except OSError as error:
        fault = Fault(f"a file of the Bot API server cannot be read ({error.strerror})", 403)
    raise fault  # Raised outside `except`, so that it does not keep the original error and its path.
