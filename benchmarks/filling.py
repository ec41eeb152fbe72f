"""Large databases: a thousand records filed by the real bot, and then copied under new references."""

import shutil
import sqlite3
from contextlib import closing
from datetime import timedelta

from tests.centre import Neoc

SEED = 1000

_REF = "substr({0}, 1, 1) || (substr({0}, 2) + :shift)"
# How the columns that must be unique change in a copy. A null stays null.
_CHANGES = {
    "record": {"ref": _REF, "number": "{0} + :shift"},
    "approval": {"ref": _REF},
    "chase": {"ref": _REF},
    "journal": {"ref": _REF, "number": "{0} + :shift * 10"},
    "keywords": {"ref": _REF, "number": "{0} + :shift * 10"},
    "inbox": {"ref": _REF, "id": "NULL", "key": "{0} || '.' || :shift", "message_id": "{0} || '.' || :shift"},
    "outbox": {"ref": _REF, "id": "{0} + :shift * 20"},
    "posted": {"card_of": _REF, "message_id": "{0} || '.' || :shift"},
}


def seed(path, open_one_in, more=lambda: ""):
    """Seven in ten are messages, two are tasks with a deadline, and one is a request. `more` adds words."""
    neoc = Neoc(f"sqlite:///{path}")
    for ten in range(SEED // 10):
        said = [
            (neoc.police, f"/report {level} The road is cut{{}}") for level in ["immediate"] + ["routine"] * 6
        ]
        said += [(neoc.response, "/task logistics Send water{} in 12h")] * 2
        said += [(neoc.officer, "/request Hire a barge{}")]
        if ten % open_one_in:
            said += [(neoc.response, f"/close M{7 * ten + number} Cleared{{}}") for number in range(1, 8)]
            said += [(neoc.logistics, f"/done T{2 * ten + number}") for number in (1, 2)]
            said += [(neoc.controller, f"/reject R{ten + 1}")]
        for part in (said[:10], said[10:]):
            neoc.hear(*(who.incoming(text.format(more()), message_id=neoc.next_id()) for who, text in part))
        neoc.now += timedelta(seconds=3)
    neoc.close()
    return neoc


def grown(seed_path, path, size):
    shutil.copy(seed_path, path)
    with closing(sqlite3.connect(path)) as database, database:
        for table, changes in _CHANGES.items():
            columns = [f'"{row[1]}"' for row in database.execute(f"PRAGMA table_info({table})")]
            values = [changes.get(column.strip('"'), "{0}").format(column) for column in columns]
            database.execute(f"CREATE TEMP TABLE seed_{table} AS SELECT * FROM {table}")
            database.executemany(
                f"INSERT INTO {table} SELECT {', '.join(values)} FROM seed_{table}",
                [{"shift": shift} for shift in range(SEED, size, SEED)],
            )
        database.execute("UPDATE counter SET value = value + ? WHERE length(name) = 1", [size])
        database.execute("UPDATE counter SET value = (SELECT max(id) FROM outbox) WHERE name = 'outbox'")
        assert database.execute("SELECT count(*) FROM record").fetchone()[0] == size
    return path
