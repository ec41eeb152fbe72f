"""The database schema: its versions, and migrating a database."""

from pathlib import Path

from sqlalchemy import Connection, MetaData, inspect, text

MIGRATIONS = Path(__file__).parent / "migrations"
STAMP = "alembic_version"


def versions() -> list[str]:
    """Every schema version that this release can open, oldest first."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def version_of(connection: Connection) -> str | None:
    """None for a database that has no tables yet."""
    stamped = inspect(connection).has_table(STAMP)
    return connection.scalar(text(f"SELECT version_num FROM {STAMP}")) if stamped else None


def found_in(connection: Connection) -> MetaData:
    """The tables as they stand, whichever release made them."""
    tables = MetaData()
    tables.reflect(connection)
    return tables


def migrate(connection: Connection, version: str = "head") -> None:
    # Alembic is slow to import, and most starts do not need it.
    from alembic import command, config

    settings = config.Config()
    settings.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    settings.attributes["connection"] = connection
    command.upgrade(settings, version)
