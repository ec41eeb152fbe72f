"""Distinguishing a database outage from an error in the work itself."""

import sqlite3

from sqlalchemy.exc import DBAPIError, OperationalError

_PAST_A_LIMIT = "54"
# A replica is read-only until it is promoted.
_READ_ONLY = "25006"


def is_outage(error: BaseException) -> bool:
    """A full disk, a lock or a lost connection is temporary, and is not caused by the current message."""
    if not isinstance(error, DBAPIError):
        return False
    if getattr(error.orig, "sqlstate", None) == _READ_ONLY:
        return True
    # Both engines also raise OperationalError for some statements that can never run. Do not retry those.
    hopeless = getattr(error.orig, "sqlite_errorcode", None) == sqlite3.SQLITE_ERROR or str(
        getattr(error.orig, "sqlstate", "")
    ).startswith(_PAST_A_LIMIT)
    return error.connection_invalidated or (isinstance(error, OperationalError) and not hopeless)
