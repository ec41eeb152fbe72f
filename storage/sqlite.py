"""SQLite: one machine, and every commit on the disk before it returns."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, event
from sqlmodel import create_engine


def exists(url: URL) -> bool:
    return Path(url.database or "").is_file()


def is_damaged(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with closing(sqlite3.connect(path)) as connection:
            return bool(connection.execute("PRAGMA quick_check(1)").fetchone() != ("ok",))
    except sqlite3.DatabaseError as error:
        return not isinstance(error, sqlite3.OperationalError)  # Such as a lock.


def move(path: Path, to: Path) -> None:
    """Also moves the write-ahead log, which SQLite would otherwise apply to the next file with that name."""
    for suffix in ("", "-wal", "-shm"):
        if (part := Path(f"{path}{suffix}")).exists():
            part.replace(f"{to}{suffix}")


def engine_for(url: URL) -> Engine:
    # Only for a new file: closing a file drops every lock that this process holds on it, even SQLite's.
    if url.database and not exists(url):
        os.close(os.open(url.database, os.O_CREAT | os.O_RDONLY, 0o600))
    engine = create_engine(url, hide_parameters=True)
    event.listen(engine, "connect", _make_durable)
    event.listen(engine, "begin", _begin)
    return engine


def _make_durable(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None
    for pragma in ("busy_timeout=5000", "journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin(connection: Connection) -> None:
    # A writer that began as a reader would fail, not wait, if another process wrote in between.
    connection.exec_driver_sql(
        "BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN"
    )
