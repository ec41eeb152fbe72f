"""`python -m tests.safekeeping.freeze` adds the current version of the schema to `released/`."""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from storage import schema
from storage.archive.writing import write_archive
from tests.centre import Neoc
from tests.safekeeping.conftest import morning
from tests.safekeeping.test_upgrades import RELEASED

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        version, neoc = schema.versions()[-1], Neoc(f"sqlite:///{folder}/neoc.db")
        morning(neoc)
        write_archive(neoc.centre.database.engine, Path(folder), RELEASED / f"{version}.zip")
        neoc.close()
        with closing(sqlite3.connect(f"{folder}/neoc.db")) as database:
            (RELEASED / f"{version}.sql").write_text("\n".join([*database.iterdump(), ""]), "utf-8")
