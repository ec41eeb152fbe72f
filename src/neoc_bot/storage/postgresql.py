"""PostgreSQL: several processes on one database, any of which may die at any moment."""

import time
from contextlib import suppress
from weakref import WeakKeyDictionary

from sqlalchemy import URL, Connection, Dialect, Engine, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import DBAPIError
from sqlmodel import create_engine

_WRITING, _LEADING = 0x4E454F01, 0x4E454F02
# A process that has frozen or lost its power closes no connection, so the server must give up on it.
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


# For each running bot's engine, the time from which its writers are held to `_SILENCE`.
_hurried_from = WeakKeyDictionary[Dialect, float]()


def engine_for(url: URL) -> Engine:
    engine = create_engine(
        url.set(drivername="postgresql+psycopg"), hide_parameters=True, connect_args=_NOTICE_A_DEAD_SERVER
    )
    event.listen(engine, "begin", _begin)
    event.listen(engine, "handle_error", _allow_a_slower_try)
    return engine


def _begin(connection: Connection) -> None:
    """Writers take turns, as on SQLite: the journal's chain and the references allow no other order."""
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
    """Work that was cut off for its silence is tried again, and must not be cut off for ever."""
    connection = fault.connection
    if not (fault.is_disconnect and connection and not connection.invalidated):
        return
    began = connection.info.get("began writing", float("inf"))
    writing = connection.get_execution_options().get("writing")
    if writing and fault.dialect in _hurried_from and time.monotonic() - began > _SILENCE:
        _hurried_from[fault.dialect] = time.monotonic() + _LONG_SILENCE


class Lease:
    """The right to lead, which lasts as long as one connection that keeps speaking."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._held: Connection | None = None
        _hurried_from[engine.dialect] = time.monotonic()

    def take_or_keep(self) -> bool:
        """Call it every second or so. Once it says no, another process may already be leading."""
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
