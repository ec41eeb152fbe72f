"""Ways to make things go wrong, for the tests of what is promised when they do."""

import re
import sqlite3
from contextlib import closing, contextmanager
from functools import cache

from sqlalchemy import event

from neoc_bot.eoc import messages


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


@contextmanager
def locked(database):
    """Another program holds the write lock."""
    with (
        _connecting_with(database, "busy_timeout=20"),
        closing(sqlite3.connect(database.engine.url.database)) as other,
    ):
        other.execute("BEGIN IMMEDIATE")
        yield


def full(database):
    """SQLite may not grow the file, and fails as it does on a full disk."""
    return _connecting_with(database, "max_page_count=1")


@cache
def _pragmas_of(engine):
    """One listener for good: SQLAlchemy loses track of those removed after a pool has been replaced."""
    pragmas = []
    event.listen(engine, "connect", lambda connection, _: [connection.execute(one) for one in pragmas])
    return pragmas


@contextmanager
def _connecting_with(database, pragma):
    _pragmas_of(database.engine).append(f"PRAGMA {pragma}")
    database.engine.dispose()
    try:
        yield
    finally:
        _pragmas_of(database.engine).clear()
        database.engine.dispose()
