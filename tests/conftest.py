import os

import pytest

from tests.postgresql import INSTALLED, PostgreSQL


def pytest_addoption(parser):
    parser.addoption(
        "--engine",
        choices=["sqlite", "postgresql"],
        default="sqlite",
        help="the database on which the conversations run",
    )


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
