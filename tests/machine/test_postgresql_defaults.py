"""A real server whose defaults are not the usual ones."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest
from sqlalchemy import text

from storage.database import Database
from tests.centre import Neoc
from tests.cli.process import eventually


def with_defaults(url, **defaults):
    with psycopg.connect(url, autocommit=True) as connection:
        for name, value in defaults.items():
            connection.execute(f"ALTER DATABASE {connection.info.dbname} SET {name} = '{value}'")
    return url


@pytest.mark.parametrize("level", ["repeatable read", "serializable"])
def test_a_writer_that_waited_its_turn_sees_what_was_written_meanwhile(postgresql_url, level):
    def add_one(session):
        session.exec(text("UPDATE tally SET count = count + 1"))

    def second_writer():
        with database.writing() as session:
            add_one(session)

    def waiting():
        with database.reading() as session:
            return session.scalar(text("SELECT count(*) FROM pg_locks WHERE NOT granted"))

    url = with_defaults(postgresql_url, default_transaction_isolation=level)
    with closing(Database(url)) as database, ThreadPoolExecutor() as other:
        with database.writing() as session:
            session.exec(text("CREATE TABLE tally AS SELECT 0 AS count"))
        with database.writing() as session:
            add_one(session)
            second = other.submit(second_writer)
            eventually(waiting)
        second.result()
        with database.reading() as session:
            assert session.scalar(text("SELECT count FROM tally")) == 2


def test_words_and_times_come_back_as_they_went_in(postgresql_url):
    odd = {"client_encoding": "LATIN1", "timezone": "America/Santiago", "datestyle": "SQL, MDY"}
    neoc = Neoc(with_defaults(postgresql_url, standard_conforming_strings="off", **odd))
    neoc.police.sets_up("/report Hala motu ʻi Haʻapai 🌀 \\o/")
    assert (neoc.record("M1").text, neoc.record("M1").filed_at) == ("Hala motu ʻi Haʻapai 🌀 \\o/", neoc.now)
    neoc.close()


@pytest.mark.parametrize(
    ("name", "default", "used"),
    [
        ("synchronous_commit", "off", "on"),
        ("synchronous_commit", "remote_apply", "remote_apply"),
        ("synchronous_commit", "local", "local"),
        ("statement_timeout", "5s", "0"),
        ("lock_timeout", "1ms", "0"),
        ("idle_in_transaction_session_timeout", "5s", "0"),
        ("idle_session_timeout", "5s", "0"),
        ("extra_float_digits", "0", "3"),
    ],
)
def test_commits_reach_the_disk_and_slow_work_is_not_cut_off(postgresql_url, name, default, used):
    with closing(Database(with_defaults(postgresql_url, **{name: default}))) as database:
        for _ in range(2):  # It must outlast the rollback that ends a reading.
            with database.reading() as session:
                assert session.scalar(text(f"SHOW {name}")) == used
