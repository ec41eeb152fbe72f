"""Opening the database, and transactions on it."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, event, inspect, make_url, text
from sqlmodel import Session, create_engine

MIGRATIONS = Path(__file__).parent / "migrations"


class NewerDatabase(Exception):
    """The database was written by a later release."""


class Database:
    def __init__(self, url: str) -> None:
        """Open the database at `url`, creating or migrating it as needed."""
        parsed = make_url(url)
        # Parameters are people's words, which must stay out of error messages and so out of logs.
        self.engine = create_engine(parsed, hide_parameters=True)
        if parsed.get_backend_name() == "sqlite":
            if parsed.database:
                os.close(os.open(parsed.database, os.O_CREAT | os.O_RDONLY, 0o600))
            event.listen(self.engine, "connect", _make_durable)
            event.listen(self.engine, "begin", _begin)
        self._writer = self.engine.execution_options(writing=True)
        self._migrate()

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """Commits on leaving, unless by an exception. Writers take turns."""
        with Session(self._writer, expire_on_commit=False) as session, session.begin():
            yield session

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """One consistent view, which holds up no writer."""
        with Session(self.engine) as session:
            yield session

    def close(self) -> None:
        self.engine.dispose()

    def _migrate(self) -> None:
        known = sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))
        with self.engine.connect() as connection:
            stamped = inspect(connection).has_table("alembic_version")
            current = connection.scalar(text("SELECT version_num FROM alembic_version")) if stamped else None
        if current == known[-1]:
            return
        if current and current not in known:
            raise NewerDatabase(current)
        # Alembic is slow to import, and most starts do not need it.
        from alembic import command, config

        settings = config.Config()
        settings.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
        with self._writer.begin() as connection:
            settings.attributes["connection"] = connection
            command.upgrade(settings, "head")


def _make_durable(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None
    for pragma in ("busy_timeout=5000", "journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin(connection: Connection) -> None:
    # A writer that began as a reader would fail, not wait, if another process wrote in between.
    connection.exec_driver_sql(
        "BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN"
    )
