from tests.conversations.conftest import (  # noqa: F401
    database,
    empty_database,
    neoc,
    postgresql_database,
    reused_database,
    reused_postgresql_database,
    sqlite_database,
    staffed_database,
)
