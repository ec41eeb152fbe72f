"""`released/` has a database and a backup from each version of the schema. Never change one: add the next."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from storage import schema
from tests.centre import START, Neoc

RELEASED = Path(__file__).parent / "released"

_NEXT = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9000", "{last}"


def upgrade():
    op.add_column("person", sa.Column("call_sign", sa.String))
    {then}
"""


def load(version):
    with closing(sqlite3.connect("neoc.db")) as database:
        database.executescript((RELEASED / f"{version}.sql").read_text("utf-8"))
        database.execute("PRAGMA journal_mode=WAL")


def dump():
    with closing(sqlite3.connect("neoc.db")) as database:
        return list(database.iterdump())


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Installs a later release, with one more migration."""

    def install(then="pass"):
        last, folder = schema.versions()[-1], shutil.copytree(schema.MIGRATIONS, tmp_path / "migrations")
        (folder / "versions" / "9000_next.py").write_text(_NEXT.format(last=last, then=then))
        monkeypatch.setattr(schema, "MIGRATIONS", folder)

    return install


@pytest.mark.parametrize("version", schema.versions())
@pytest.mark.parametrize("kept_as", ["database", "backup"])
def test_what_each_version_stored_opens_whole(terminal, version, kept_as):
    load(version) if kept_as == "database" else terminal("restore", str(RELEASED / f"{version}.zip"))
    assert "Māʻufanga" in str(terminal.log("communications"))
    assert "Intact" in terminal("verify")
    neoc = Neoc("sqlite:///neoc.db", staff={}, groups={})
    neoc.now = START
    director = neoc.enrol("Test Second Director", "director@control")
    for ref, words in {"M1": "fale", "T1": "tarpaulins", "R1": "diesel", "U1": "injured"}.items():
        director.says(f"/show {ref}")
        director.gets(ref, words)
    neoc.close()


def test_an_upgrade_follows_a_backup_which_the_new_release_can_restore(terminal, release):
    load(schema.versions()[-1])
    release()
    assert "earlier release" in terminal.stops("verify")
    people = terminal("people", "list")
    assert "call_sign" in "".join(dump())
    (backup,) = Path("backups").glob("before-upgrade-*.zip")
    terminal("restore", str(backup), "--force")
    assert terminal("people", "list") == people
    assert "call_sign" in "".join(dump())


def test_a_failed_upgrade_changes_nothing(terminal, release):
    load(schema.versions()[-1])
    before = dump()
    release(then="op.execute('SELECT * FROM nowhere')")
    terminal.stops("people", "list")
    assert dump() == before


def test_a_newer_database_is_refused_untouched(terminal):
    load(schema.versions()[-1])
    with closing(sqlite3.connect("neoc.db")) as database, database:
        database.execute("UPDATE alembic_version SET version_num = '9000'")
    before = Path("neoc.db").read_bytes()
    for command in (["people", "list"], ["verify"], ["backup", "copy.zip"]):
        assert "later release" in terminal.stops(*command)
    assert Path("neoc.db").read_bytes() == before
