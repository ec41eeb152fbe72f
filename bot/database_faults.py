"""Telling a database that is out of service from a fault in the work being done on it."""

import sqlite3

from sqlalchemy.exc import DBAPIError, OperationalError

_PAST_A_LIMIT = "54"
# As a replica is, until it is promoted.
_READ_ONLY = "25006"


def is_outage(error: BaseException) -> bool:
    """A full disk, a lock or a lost connection passes, and is no fault of the message in hand."""
    if not isinstance(error, DBAPIError):
        return False
    if getattr(error.orig, "sqlstate", None) == _READ_ONLY:
        return True
    # Both engines also call some statements that can never run "operational". Those must not be waited for.
    hopeless = getattr(error.orig, "sqlite_errorcode", None) == sqlite3.SQLITE_ERROR or str(
        getattr(error.orig, "sqlstate", "")
    ).startswith(_PAST_A_LIMIT)
    return error.connection_invalidated or (isinstance(error, OperationalError) and not hopeless)
