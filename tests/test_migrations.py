"""The migrations build the tables that the code expects."""

from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlmodel import SQLModel

import storage.tables  # noqa: F401
from storage.database import Database


def test_a_migrated_database_matches_the_tables(tmp_path):
    database = Database(f"sqlite:///{tmp_path / 'neoc.db'}")
    with database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), SQLModel.metadata) == []

        connection.exec_driver_sql("ALTER TABLE record DROP COLUMN version")
        drift = compare_metadata(MigrationContext.configure(connection), SQLModel.metadata)
        assert [change[0] for change in drift] == ["add_column"]
    database.close()
