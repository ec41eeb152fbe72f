import logging
import shutil
import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import event
from sqlmodel import SQLModel

from storage.database import Database
from tests.centre import Neoc


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "neoc.db"
    Database(f"sqlite:///{path}").close()
    return path


@pytest.fixture(scope="session")
def staffed_database(empty_database, tmp_path_factory):
    path = shutil.copy(empty_database, tmp_path_factory.mktemp("staffed"))
    Neoc(f"sqlite:///{path}").close()
    return path


@pytest.fixture(scope="session")
def reused_database(empty_database, tmp_path_factory):
    """One for all tests, since a new engine compiles every statement afresh. It never syncs."""
    database = Database(f"sqlite:///{shutil.copy(empty_database, tmp_path_factory.mktemp('reused'))}")
    database.close()
    event.listen(database.engine, "connect", lambda made, _: made.execute("PRAGMA synchronous=OFF"))
    return database


def overwrite(database, template):
    # Not a plain copy, which a connection left open by the last test would spoil.
    with (
        closing(sqlite3.connect(template)) as source,
        closing(sqlite3.connect(database.engine.url.database)) as target,
    ):
        target.execute("PRAGMA synchronous=OFF")
        source.backup(target)


@pytest.fixture
def sqlite_database(reused_database, empty_database):
    overwrite(reused_database, empty_database)
    return reused_database


@pytest.fixture(scope="session")
def reused_postgresql_database(postgresql_server):
    return Database(postgresql_server.new_database())


@pytest.fixture
def postgresql_database(reused_postgresql_database):
    with reused_postgresql_database.engine.begin() as connection:
        for table in reversed(SQLModel.metadata.sorted_tables):
            connection.execute(table.delete())
        connection.exec_driver_sql("SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'")
    return reused_postgresql_database


@pytest.fixture
def database(request):
    """Empty, on the engine that `--engine` names."""
    chosen = request.getfixturevalue(f"{request.config.getoption('engine')}_database")
    yield chosen
    chosen.close()


@pytest.fixture
def database_url(request, empty_database, tmp_path):
    if request.config.getoption("engine") == "postgresql":
        return request.getfixturevalue("postgresql_url")
    return f"sqlite:///{shutil.copy(empty_database, tmp_path)}"


@pytest.fixture
def neoc(request, database):
    if not database.shared:
        overwrite(database, request.getfixturevalue("staffed_database"))
    centre = Neoc(database)
    yield centre
    centre.close()


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    """A post that the test did not read fails it, as does a logged error that it did not ask to see."""
    errors = []
    handler = logging.Handler(logging.ERROR)
    handler.emit = lambda entry: errors.append(logging.Formatter().format(entry))
    logging.getLogger().addHandler(handler)
    try:
        outcome = yield
    finally:
        logging.getLogger().removeHandler(handler)
        print(*errors, sep="\n")
    assert not errors or "caplog" in pyfuncitem.funcargs, "\n".join(errors)
    for centre in pyfuncitem.funcargs.values():
        assert not isinstance(centre, Neoc) or not centre.unread(), f"Stray messages:\n{centre.unread()}"
    return outcome
