"""PostgreSQL: several processes on one database, any of which may die at any moment."""

import time
from contextlib import suppress
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from sqlalchemy import URL, Connection, Dialect, Engine, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import DBAPIError
from sqlmodel import create_engine

if TYPE_CHECKING:
    import psycopg

_WRITING, _LEADING = 0x4E454F01, 0x4E454F02
# Seconds until the server drops an idle connection. A frozen or powered-off process never closes its own.
_SILENCE = 6
# For work that is only slow, such as a migration, a restore or the reading of a large spreadsheet.
_LONG_SILENCE = 300
_NOTICE_A_DEAD_SERVER = {
    "connect_timeout": 3,
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "keepalives_count": 2,
    "tcp_user_timeout": 4000,
}
# What the bot relies on, whatever the defaults of the server, the database or the user.
_SESSION = {
    "TimeZone": "UTC",
    "DateStyle": "ISO",
    "extra_float_digits": "3",
    "standard_conforming_strings": "on",
    # A writer waits its turn behind a restore, and a backup reads for as long as it needs.
    "statement_timeout": "0",
    "lock_timeout": "0",
    "idle_in_transaction_session_timeout": "0",
    "idle_session_timeout": "0",
    "transaction_timeout": "0",
}


# For each running bot's engine, the time from which the `_SILENCE` timeout applies to its writers.
_hurried_from = WeakKeyDictionary[Dialect, float]()


def engine_for(url: URL) -> Engine:
    engine = create_engine(
        url.set(drivername="postgresql+psycopg"),
        hide_parameters=True,
        connect_args=_NOTICE_A_DEAD_SERVER | {"client_encoding": "utf8"},
    )
    event.listen(engine, "connect", _set_up_session, insert=True)
    event.listen(engine, "begin", _begin)
    event.listen(engine, "handle_error", _allow_a_slower_try)
    return engine


def _set_up_session(connection: "psycopg.Connection[Any]", _: object) -> None:
    # At a stricter level a writer would see the database as it was before it waited for its turn.
    connection.execute("SET default_transaction_isolation = 'read committed'")
    connection.execute(
        "SELECT set_config(name, wanted, false)"
        " FROM unnest(%s::text[], %s::text[]) AS own(name, wanted)"
        " WHERE current_setting(name, true) IS NOT NULL",  # An older server lacks some.
        (list(_SESSION), list(_SESSION.values())),
    )
    # A commit must be on the disk. Every value except 'off' ensures that, and may be set for a replica.
    connection.execute(
        "SELECT set_config('synchronous_commit', 'on', false)"
        " WHERE current_setting('synchronous_commit') = 'off'"
    )
    connection.commit()


def _begin(connection: Connection) -> None:
    """Writers run one at a time, as on SQLite, because journal hashes and references must be in sequence."""
    options = connection.get_execution_options()
    if options.get("writing"):
        connection.info.pop("began writing", None)
        hurried = _hurried_from.get(connection.dialect, float("inf")) <= time.monotonic()
        seconds = _SILENCE if hurried else _LONG_SILENCE
        patience = f"set_config('idle_in_transaction_session_timeout', '{seconds}s', true)"
        connection.exec_driver_sql(f"SELECT {patience}, pg_advisory_xact_lock({_WRITING})")
        connection.info["began writing"] = time.monotonic()
    elif options.get("isolation_level") != "AUTOCOMMIT":
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")


def _allow_a_slower_try(fault: ExceptionContext) -> None:
    """After a write hits the idle timeout, use the long timeout for a while so that its retry can finish."""
    connection = fault.connection
    if not (fault.is_disconnect and connection and not connection.invalidated):
        return
    began = connection.info.get("began writing", float("inf"))
    writing = connection.get_execution_options().get("writing")
    if writing and fault.dialect in _hurried_from and time.monotonic() - began > _SILENCE:
        _hurried_from[fault.dialect] = time.monotonic() + _LONG_SILENCE


class Lease:
    """The right to be the leading process. It lasts while one connection stays open and active."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._held: Connection | None = None
        _hurried_from[engine.dialect] = time.monotonic()

    def take_or_keep(self) -> bool:
        """Call about once a second. Once it returns False, another process may already be leading."""
        try:
            if self._held:
                self._held.exec_driver_sql("SELECT 1")
            else:
                self._held = self._try()
        except DBAPIError:
            self.release()
        return self._held is not None

    def release(self) -> None:
        if self._held:
            with suppress(DBAPIError):
                self._held.invalidate()  # Not back to the pool, where it would go on holding the lock.
                self._held.close()
        self._held = None

    def _try(self) -> Connection | None:
        connection = self._engine.connect().execution_options(isolation_level="AUTOCOMMIT")
        try:
            if connection.exec_driver_sql(f"SELECT pg_try_advisory_lock({_LEADING})").scalar():
                connection.exec_driver_sql(f"SET idle_session_timeout = '{_SILENCE}s'")
                return connection
        except DBAPIError:
            connection.invalidate()
        connection.close()
        return None
