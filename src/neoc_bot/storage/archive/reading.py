"""Checking an archive, and putting what it holds in place of a database's contents."""

import hashlib
import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path, PureWindowsPath
from zipfile import BadZipFile, ZipFile

from sqlalchemy import Connection, Table, func, select

from neoc_bot.storage import schema
from neoc_bot.storage.archive.format import ATTACHMENTS, FORMAT, MANIFEST, Manifest, file_of, row_of


class BadArchive(Exception):
    """Its message says what is wrong with the file."""


class Archive:
    def __init__(self, files: ZipFile) -> None:
        self._files = files
        self.manifest = Manifest.model_validate_json(files.read(MANIFEST))
        if self.manifest.format > FORMAT or self.manifest.schema_version not in schema.versions():
            raise BadArchive("it was made by a later release: upgrade neoc-bot")
        for name in {*self.manifest.sha256, *map(file_of, self.manifest.rows)}:
            # Windows reads both kinds of slash, and drives too.
            if PureWindowsPath(name.removeprefix(ATTACHMENTS)).anchor or ".." in PureWindowsPath(name).parts:
                raise BadArchive(f"{name} would be put outside the attachments folder")
            if name not in files.NameToInfo or self._sha256(name) != self.manifest.sha256.get(name):
                raise BadArchive(f"{name} in it is missing or has been changed: use another backup")

    def load(self, connection: Connection) -> None:
        """All within the caller's transaction. An archive of an older release is migrated."""
        schema.found_in(connection).drop_all(connection)
        schema.migrate(connection, self.manifest.schema_version)
        for table in schema.found_in(connection).sorted_tables:
            if table.name != schema.STAMP:
                self._fill(connection, table)
        schema.migrate(connection)

    def unpack_attachments(self, folder: Path) -> None:
        for name in self.manifest.attachments:
            path = folder / name.removeprefix(ATTACHMENTS)
            for parent in (folder, path.parent):
                parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._files.open(name) as packed, open(path, "wb", opener=_for_the_owner) as copy:
                shutil.copyfileobj(packed, copy)

    def _fill(self, connection: Connection, table: Table) -> None:
        if table.name not in self.manifest.rows:
            raise BadArchive(f"it lacks the table {table.name}: use another backup")
        with self._files.open(file_of(table.name)) as lines:
            while rows := [row_of(line) for line in islice(lines, 200)]:
                connection.execute(table.insert(), rows)
        if connection.dialect.name == "postgresql" and (key := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, key.name)
            connection.execute(select(func.setval(sequence, func.max(key))))

    def _sha256(self, name: str) -> str:
        digest = hashlib.sha256()
        with self._files.open(name) as member:
            while chunk := member.read(1 << 20):
                digest.update(chunk)
        return digest.hexdigest()


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    """Every byte is checked before anything is done with it."""
    with path.open("rb") as file:
        try:
            archive = Archive(ZipFile(file))
        except (BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError):
            raise BadArchive("it is damaged, or is not a backup of neoc-bot: use another") from None
        yield archive


def _for_the_owner(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
