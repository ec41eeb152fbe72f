"""Uploads and charts, kept in the attachments folder."""

import asyncio
import hashlib
import re
from collections.abc import AsyncIterable
from pathlib import Path

from eoc.core.incoming_file import File
from eoc.core.shared_files import write_whole

# Only types that a browser cannot run as a page, so no SVG. Detected by content, never by file name.
_PICTURES = {
    "image/png": re.compile(rb"\x89PNG\r\n\x1a\n"),
    "image/jpeg": re.compile(rb"\xff\xd8\xff"),
    "image/gif": re.compile(rb"GIF8[79]a"),
    "image/webp": re.compile(rb"RIFF....WEBP", re.DOTALL),
}


class TooBig(Exception):
    pass


class FileStore:
    def __init__(self, folder: Path, limit: int) -> None:
        self.folder = folder
        self.limit = limit
        """In bytes, for each upload."""

    async def upload(self, key: str, name: str, chunks: AsyncIterable[bytes]) -> None:
        """Store a file for the line with this key. The page sends the line afterwards."""
        content = bytearray()
        async for chunk in chunks:
            content += chunk
            if len(content) > self.limit:
                raise TooBig
        await asyncio.to_thread(write_whole, self._place(key.encode(), name), bytes(content))

    def uploaded(self, key: str, name: str) -> File | None:
        path = self._place(key.encode(), name)
        if not path.is_file():
            return None
        picture, size = self.picture_type(path.name), path.stat().st_size
        return File(kind="photo" if picture else "document", path=path.name, name=name, size=size)

    async def keep(self, name: str, content: bytes) -> str:
        """Returns the file's path within the folder."""
        path = self._place(content, name)
        await asyncio.to_thread(write_whole, path, content)
        return path.name

    def picture_type(self, path: str) -> str | None:
        with (self.folder / path).open("rb") as file:
            start = file.read(12)
        return next((media for media, mark in _PICTURES.items() if mark.match(start)), None)

    def _place(self, identity: bytes, name: str) -> Path:
        extension = re.search(r"\.[a-z0-9]{1,8}\Z", name.lower())
        return (
            self.folder
            / f"web-{hashlib.sha256(identity).hexdigest()[:32]}{extension[0] if extension else ''}"
        )
