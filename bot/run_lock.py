"""Knowing whether another `run` on this machine is using the same data."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from bot.config import Config


@contextmanager
def is_only_copy(config: Config) -> Iterator[bool]:
    """Holds SQLite's lock on an empty file: it works on every system, and ends with the process."""
    file = (
        Path(f"{config.database_file.resolve()}-running")
        if config.database_file
        else config.attachments / ".running"
    )
    with ExitStack() as held:
        try:
            file.touch(mode=0o600)
            lock = held.enter_context(closing(sqlite3.connect(file, timeout=0)))
            lock.execute("PRAGMA journal_mode=OFF")
            lock.execute("BEGIN EXCLUSIVE")
            is_taken = False
        except (OSError, sqlite3.DatabaseError) as error:
            # Ignore other errors, such as a read-only folder. Later code reports them more clearly.
            is_taken = getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY
        yield not is_taken
