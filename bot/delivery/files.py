"""The bytes behind a post: a drawing made in another process, or an attachment's local copy."""

import asyncio
import logging
import multiprocessing
import os
import threading
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import wait
from pathlib import Path

from bot.channels.channel import Rejected, Switchboard
from eoc.core import shared_files
from views.core.post import Drawing, Post

log = logging.getLogger(__name__)

_KEPT_WARM_FOR = 20.0


class Files:
    """Draws in a separate process, because drawing holds the GIL for a second and its libraries use 60 MB."""

    def __init__(self, attachments: Path, switchboard: Switchboard) -> None:
        self._switchboard = switchboard
        self._attachments = attachments
        self._pool: ProcessPoolExecutor | None = None
        self._closing: asyncio.TimerHandle | None = None

    async def of(self, post: Post) -> bytes | None:
        if post.drawing:
            return await self._draw(post.drawing)
        if post.attachment and (path := post.attachment.path):
            try:
                await self._switchboard.read(lambda desk: shared_files.fetch(desk, path))
                return await asyncio.to_thread((self._attachments / path).read_bytes)
            except OSError:
                log.warning("The local copy of attachment %d is missing", post.attachment.id)
        return None

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(wait=False)
        self._pool = None

    async def _draw(self, drawing: Drawing) -> bytes:
        loop = asyncio.get_running_loop()
        if self._closing:
            self._closing.cancel()
        self._closing = loop.call_later(_KEPT_WARM_FOR, self.close)
        self._pool = self._pool or ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn"), _serve_quietly
        )
        try:
            return await loop.run_in_executor(self._pool, drawing.draw)
        except BrokenProcessPool:
            self.close()  # The courier limits its retries: this drawing may have killed the process.
            raise
        except Exception as error:
            log.exception("Could not draw %s", drawing.name)
            raise Rejected(f"could not draw {drawing.name}") from error


def _serve_quietly() -> None:
    """Run at a lower priority than the bot, and exit if the bot is killed."""
    if hasattr(os, "nice"):
        os.nice(10)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            wait([parent.sentinel])
            os._exit(0)

    threading.Thread(target=follow_parent, daemon=True).start()
