import compileall
import gc
import os

import pytest

from bot import PACKAGES
from tests.postgresql import INSTALLED, PostgreSQL


def pytest_addoption(parser):
    parser.addoption(
        "--engine",
        choices=["sqlite", "postgresql"],
        default="sqlite",
        help="the database on which the conversations run",
    )


def pytest_configure(config):
    # Where PYTHONDONTWRITEBYTECODE is set, every process that a test starts would compile the bot afresh.
    for package in PACKAGES:
        compileall.compile_dir(config.rootpath / package, quiet=1)


def pytest_collection_finish():
    gc.freeze()  # Or each full collection would go through every module again.


@pytest.fixture(scope="session")
def postgresql_server():
    if not INSTALLED and not os.environ.get("CI"):
        pytest.skip("PostgreSQL is not installed")
    with PostgreSQL() as server:
        yield server


@pytest.fixture
def postgresql_url(postgresql_server):
    """Of a new database with nothing in it."""
    return postgresql_server.new_database()
