"""Opening the database, and transactions on it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sqlalchemy import Engine, make_url
from sqlmodel import Session

from storage import postgresql, schema, sqlite


class NewerDatabase(Exception):
    """The database was written by a later release."""


class NotCurrent(Exception):
    """The database is missing or of an earlier release, and was to be left as it is."""


class Database:
    def __init__(
        self, url: str, *, migrate: bool = True, before_upgrade: Callable[[Engine], object] | None = None
    ) -> None:
        """Open the database at `url`, creating or migrating it as needed."""
        parsed = make_url(url)
        self.shared = parsed.get_backend_name() == "postgresql"
        """Other processes may be running the bot on it too."""
        if not (migrate or self.shared or sqlite.exists(parsed)):
            raise NotCurrent
        # Both engines hide SQL parameters in errors, so that people's words never reach the logs.
        self.engine = (postgresql if self.shared else sqlite).engine_for(parsed)
        self._writer = self.engine.execution_options(writing=True)
        try:
            self._bring_up_to_date(migrate, before_upgrade)
        except BaseException:
            self.close()
            raise

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """Commits on leaving, unless by an exception. Writers take turns."""
        with Session(self._writer, expire_on_commit=False) as session, session.begin():
            yield session

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """One consistent view of the database, which does not block writers."""
        with Session(self.engine) as session:
            yield session

    def close(self) -> None:
        self.engine.dispose()

    def _bring_up_to_date(self, migrate: bool, before_upgrade: Callable[[Engine], object] | None) -> None:
        known = schema.versions()
        with self.engine.connect() as connection:
            current = schema.version_of(connection)
        if current == known[-1]:
            return
        if current and current not in known:
            raise NewerDatabase(current)
        if not migrate:
            raise NotCurrent
        if current and before_upgrade:
            before_upgrade(self.engine)
        with self._writer.begin() as connection:
            schema.migrate(connection)
