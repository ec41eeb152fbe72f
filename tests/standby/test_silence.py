import time

import pytest
from sqlalchemy.exc import DBAPIError

from bot.database_faults import is_outage
from storage import postgresql
from storage.database import Database
from storage.tables import Counter


def test_a_silent_writer_is_cut_off_but_slow_work_passes_on_its_next_try(postgresql_url, monkeypatch):
    monkeypatch.setattr(postgresql, "_SILENCE", 0.2)
    database = Database(postgresql_url)

    def slow_work(name):
        with database.writing() as session:
            session.add(Counter(name=name))
            session.flush()
            time.sleep(1)

    slow_work("of a command")
    postgresql.Lease(database.engine)
    with pytest.raises(DBAPIError) as cut_off:
        slow_work("of the bot")
    assert is_outage(cut_off.value)
    slow_work("of the bot")
    database.close()
