"""Checking an archive, and replacing a database's contents with it."""

import hashlib
import json
import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import IO
from zipfile import BadZipFile, ZipFile, ZipInfo

from sqlalchemy import Connection, Table, func, select

from formats.decoding import decode
from storage import schema
from storage.archive.format import ATTACHMENTS, FORMAT, MANIFEST, Manifest, file_of, row_of

_ZIP, _ENCRYPTED = b"PK", 0x1
_NOT_A_BACKUP = "it is not a backup of neoc-bot: give a .zip file that `neoc-bot backup` made"
_ZIP_PLAINLY = "unpack it, and zip it again with no password and the usual compression"


class BadArchive(Exception):
    """Its message says what is wrong with the file."""


class Archive:
    def __init__(self, files: ZipFile) -> None:
        self._files, self._members = files, _members_of(files)
        self.manifest = Manifest.model_validate_json(decode(files.read(self._members[MANIFEST])))
        if self.manifest.format > FORMAT or self.manifest.schema_version not in schema.versions():
            raise BadArchive("it was made by a later release: upgrade neoc-bot")
        for name in {*self.manifest.sha256, *map(file_of, self.manifest.rows)}:
            # Windows reads both kinds of slash, and drives too.
            if PureWindowsPath(name.removeprefix(ATTACHMENTS)).anchor or ".." in PureWindowsPath(name).parts:
                raise BadArchive(f"{name} would be put outside the attachments folder")
            if name not in self._members or self._sha256(name) != self.manifest.sha256.get(name):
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
            with self._open(name) as packed, open(path, "wb", opener=_for_the_owner) as copy:
                shutil.copyfileobj(packed, copy)

    def _fill(self, connection: Connection, table: Table) -> None:
        if table.name not in self.manifest.rows:
            raise BadArchive(f"it lacks the table {table.name}: use another backup")
        with self._open(file_of(table.name)) as lines:
            while rows := [row_of(line) for line in islice(lines, 200)]:
                connection.execute(table.insert(), rows)
        if connection.dialect.name == "postgresql" and (key := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, key.name)
            connection.execute(select(func.setval(sequence, func.max(key))))

    def _open(self, name: str) -> IO[bytes]:
        return self._files.open(self._members[name])

    def _sha256(self, name: str) -> str:
        digest = hashlib.sha256()
        with self._open(name) as member:
            while chunk := member.read(1 << 20):
                digest.update(chunk)
        return digest.hexdigest()


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    """Every byte is checked before anything is done with it."""
    if path.is_dir():
        raise BadArchive("it is a folder: give the backup's .zip file or, if this is one unpacked, zip it")
    with path.open("rb") as file:
        start = file.read(len(_ZIP))
        if not start:
            raise BadArchive("it is empty: copy it again, or use another backup")
        try:
            archive = Archive(ZipFile(file))
        except NotImplementedError:
            raise BadArchive(f"it was zipped again in a way that cannot be read: {_ZIP_PLAINLY}") from None
        except BadArchive:
            raise
        except Exception:  # Each kind of compression has errors of its own.
            damaged = "it is damaged or cut short: copy it again, or use another backup"
            raise BadArchive(damaged if start == _ZIP else _NOT_A_BACKUP) from None
        yield archive


def is_backup(path: Path) -> bool:
    """Checks for a manifest, because an Excel workbook is a ZIP file too."""
    try:
        with ZipFile(path) as files:
            return "schema_version" in json.loads(files.read(MANIFEST))
    except (BadZipFile, zlib.error, KeyError, ValueError, TypeError, RuntimeError):
        return False


def _members_of(files: ZipFile) -> dict[str, ZipInfo]:
    """The files, by their names in the manifest. If a person zipped them again, they may be in a folder."""
    members = {member.filename.replace("\\", "/"): member for member in files.infolist()}
    folders = [name.removesuffix(MANIFEST) for name in members if PurePosixPath(name).name == MANIFEST]
    if not folders:
        wraps_one = any(name.lower().endswith(".zip") for name in members)
        raise BadArchive(
            "it holds another .zip file: unpack it, and give that" if wraps_one else _NOT_A_BACKUP
        )
    top = min(folders, key=len)
    if not all(folder.startswith(top) for folder in folders):
        raise BadArchive("it holds several backups: unpack it, and zip only the one that you want")
    if any(member.flag_bits & _ENCRYPTED for member in members.values()):
        raise BadArchive(f"it has a password: {_ZIP_PLAINLY}")
    return {name.removeprefix(top): member for name, member in members.items() if name.startswith(top)}


def _for_the_owner(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
