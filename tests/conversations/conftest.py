import logging
import shutil
import sqlite3
from contextlib import closing

import pytest

from neoc_bot.storage.database import Database
from tests.centre import Neoc


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "neoc.db"
    Database(f"sqlite:///{path}").close()
    return path


@pytest.fixture(scope="session")
def reused_database(empty_database, tmp_path_factory):
    """One for all tests, since a new engine compiles every statement afresh."""
    return Database(f"sqlite:///{shutil.copy(empty_database, tmp_path_factory.mktemp('reused'))}")


@pytest.fixture
def database(reused_database, empty_database):
    # Not a plain copy, which a connection left open by the last test would spoil.
    with (
        closing(sqlite3.connect(empty_database)) as empty,
        closing(sqlite3.connect(reused_database.engine.url.database)) as reused,
    ):
        empty.backup(reused)
    yield reused_database
    reused_database.close()


@pytest.fixture
def database_url(empty_database, tmp_path):
    return f"sqlite:///{shutil.copy(empty_database, tmp_path)}"


@pytest.fixture
def neoc(database):
    centre = Neoc(database)
    yield centre
    centre.close()


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call(pyfuncitem):
    """A post that the test did not read fails it, as does a logged error that it did not ask to see."""
    errors = []
    handler = logging.Handler(logging.ERROR)
    handler.emit = lambda entry: errors.append(logging.Formatter().format(entry))
    logging.getLogger("neoc_bot").addHandler(handler)
    try:
        outcome = yield
    finally:
        logging.getLogger("neoc_bot").removeHandler(handler)
        print(*errors, sep="\n")
    assert not errors or "caplog" in pyfuncitem.funcargs, "\n".join(errors)
    for centre in pyfuncitem.funcargs.values():
        assert not isinstance(centre, Neoc) or not centre.unread(), f"Stray messages:\n{centre.unread()}"
    return outcome
