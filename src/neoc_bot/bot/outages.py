"""Telling a database that is out of service from a fault in the work being done on it."""

import sqlite3

from sqlalchemy.exc import OperationalError


def is_outage(error: BaseException) -> bool:
    """A full disk, a lock or a lost connection passes, and is no fault of the message in hand."""
    # SQLite also calls a statement that it can never run "operational". Waiting for that would be for ever.
    return isinstance(error, OperationalError) and (
        getattr(error.orig, "sqlite_errorcode", None) != sqlite3.SQLITE_ERROR
    )
