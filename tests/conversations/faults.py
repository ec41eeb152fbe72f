"""Ways to make things go wrong, for the tests of what is promised when they do."""

import re
import sqlite3
from contextlib import closing, contextmanager
from functools import cache

from sqlalchemy import event

from eoc.work import messages


def refs_in(*posts):
    return [ref for post in posts for ref in re.findall(r"\b[MTR]\d+\b", post.text)]


def backlog(neoc, *said):
    """Pairs of who and what, which all arrive at once."""
    neoc.hear(*(who.incoming(text, message_id=neoc.next_id()) for who, text in said))


def break_filing(monkeypatch, word, fault):
    """Call `fault(desk)` once a message with this word in it is all but filed."""
    deliver = messages.deliver

    def failing(desk, record):
        deliver(desk, record)
        if word in record.text:
            fault(desk)

    monkeypatch.setattr(messages, "deliver", failing)


def bug(*_, **__):
    raise ZeroDivisionError


def locked(database):
    """Another program holds the write lock."""
    return (_postgresql_locked if database.shared else _sqlite_locked)(database)


@contextmanager
def _postgresql_locked(database):
    with _connecting_with(database, "SET lock_timeout = 20; COMMIT"), database.writing() as other:
        other.connection()
        yield


@contextmanager
def _sqlite_locked(database):
    with (
        _connecting_with(database, "PRAGMA busy_timeout=20"),
        closing(sqlite3.connect(database.engine.url.database)) as other,
    ):
        other.execute("BEGIN IMMEDIATE")
        yield


def full(database):
    """It may not grow, and fails as it does on a full disk."""
    if database.shared:
        return _postgresql_full(database)
    return _connecting_with(database, "PRAGMA max_page_count=1")


@contextmanager
def _postgresql_full(database):
    with database.engine.begin() as connection:
        connection.exec_driver_sql(
            "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'"
        )
        for table in ("inbox", "record", "journal", "outbox"):
            connection.exec_driver_sql(
                f"CREATE TRIGGER no_room BEFORE INSERT ON {table} EXECUTE FUNCTION no_room()"
            )
    try:
        yield
    finally:
        with database.engine.begin() as connection:
            connection.exec_driver_sql("DROP FUNCTION no_room CASCADE")


@cache
def _settings_of(engine):
    """One listener for good: SQLAlchemy loses track of those removed after a pool has been replaced."""
    settings = []
    event.listen(engine, "connect", lambda connection, _: [connection.execute(one) for one in settings])
    return settings


@contextmanager
def _connecting_with(database, setting):
    _settings_of(database.engine).append(setting)
    database.engine.dispose()
    try:
        yield
    finally:
        _settings_of(database.engine).clear()
        database.engine.dispose()
