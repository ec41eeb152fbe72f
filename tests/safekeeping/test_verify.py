import re
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlmodel import col, select

from eoc.core import journal, records
from eoc.work.kinds import Task
from storage.tables import Entry

MEDDLING = {
    "UPDATE journal SET actor = 'Somebody else' WHERE number = 3": r"entry 3 .*changed",
    "UPDATE journal SET \"values\" = '{' WHERE number = 4": "entry 4 has been changed, and cannot be read",
    "UPDATE journal SET at = 'noon' WHERE number = 4": "entry 4 has been changed, and cannot be read",
    "DELETE FROM journal WHERE number IN (2, 5)": "entry 2 has been removed",
    "DELETE FROM journal WHERE number = (SELECT max(number) FROM journal)": "any after it, has been removed",
    "UPDATE record SET text = 'Send 4 tarpaulins' WHERE ref = 'T1'": "Record T1 has been changed",
    "UPDATE record SET status = 'rejected' WHERE ref IN ('U1', 'R1')": "Record R1 has been changed",
    "UPDATE record SET number = 9 WHERE ref = 'T1'": "Record T1 has been changed",
    "UPDATE record SET details = 'x' WHERE ref = 'M1'": "Record M1 has been changed",
    "DELETE FROM record WHERE ref = 'M1'": "Record M1 has been removed",
    "UPDATE record SET ref = 'T9', number = 9 WHERE ref = 'T1'": "Record T9 is not in the journal",
    "UPDATE figure SET value = '40' WHERE field = 'injured'": "figures from record U1 have been changed",
    "DELETE FROM figure": "figures from record U1 have been changed",
    "UPDATE approval SET approved = 0": "decision on record R1 has been changed",
}


def test_the_first_thing_changed_or_removed_is_named(centre, terminal):
    assert "Intact" in terminal("verify")
    with closing(sqlite3.connect("neoc.db")) as live, closing(sqlite3.connect(":memory:")) as whole:
        live.backup(whole)
        for statement, named in MEDDLING.items():
            with live:
                assert live.execute(statement).rowcount
            assert re.search(named, terminal.stops("verify")), statement
            whole.backup(live)


def test_a_rewritten_chain_shows_against_the_seal_on_a_digest(centre, terminal):
    centre.police.says("/digest")
    seal = re.search(r"Journal seal: (\S+)", centre.police.gets("Journal seal").text)[1]
    centre.police.sets_up("/report The wharf is clear")
    assert "Intact" in terminal("verify", "--seal", seal)

    with centre.centre.database.writing() as session:
        previous = ""
        for entry in session.exec(select(Entry).order_by(col(Entry.number))).all():
            entry.actor = entry.actor.replace("Controller", "Director")
            entry.hash = previous = journal.hash_of(entry, previous)

    assert "Intact" in terminal("verify")
    assert "is not the one" in terminal.stops("verify", "--seal", seal)
    assert "as it is printed" in terminal.stops("verify", "--seal", "12")


def test_a_change_that_the_bot_made_without_an_event_is_still_journalled(centre, terminal):
    events = len(centre.history("T1"))
    with centre.centre.writing() as desk:
        Task.of(records.get(desk, "T1")).latest = "Changed quietly"
    assert "Intact" in terminal("verify")
    assert len(centre.history("T1")) == events


def test_it_makes_no_database(terminal):
    assert "missing" in terminal.stops("verify")
    assert not Path("neoc.db").exists()
