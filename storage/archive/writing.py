"""Making an archive, while the bot goes on working."""

import hashlib
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from sqlalchemy import Connection, Engine, Table, select

from storage import schema
from storage.archive.format import ATTACHMENTS, MANIFEST, Manifest, file_of, line_of
from storage.archive.secrets import is_secret


def write_archive(engine: Engine, attachments: Path, path: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner may read it."""
    with _whole(path) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        with engine.connect() as snapshot:
            manifest = Manifest(schema_version=schema.version_of(snapshot) or "", made_at=datetime.now(UTC))
            tables = schema.found_in(snapshot).tables
            for name in sorted(tables.keys() - {schema.STAMP}):
                _add(archive, manifest, file_of(name), _lines(snapshot, tables[name], manifest))
            stored = set(snapshot.scalars(select(tables["attachment"].c.path)))
        for name in sorted(name for name in stored if (attachments / name).is_file()):
            with (attachments / name).open("rb") as copy:
                chunks = iter(partial(copy.read, 1 << 20), b"")
                _add(archive, manifest, ATTACHMENTS + Path(name).as_posix(), chunks)
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def _lines(snapshot: Connection, table: Table, manifest: Manifest) -> Iterator[bytes]:
    manifest.rows[table.name] = 0
    in_order = select(table).order_by(*table.primary_key).execution_options(yield_per=200)
    for found in snapshot.execute(in_order):
        if not is_secret(table.name, row := found._asdict()):
            manifest.rows[table.name] += 1
            yield line_of(row)


def _add(archive: ZipFile, manifest: Manifest, name: str, chunks: Iterable[bytes]) -> None:
    digest = hashlib.sha256()
    with archive.open(name, "w", force_zip64=True) as member:
        for chunk in chunks:
            digest.update(chunk)
            member.write(chunk)
    manifest.sha256[name] = digest.hexdigest()


@contextmanager
def _whole(path: Path) -> Iterator[IO[bytes]]:
    handle, partial_name = tempfile.mkstemp(".partial", f"{path.name}.", path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(handle)
        Path(partial_name).replace(path)
    finally:
        Path(partial_name).unlink(missing_ok=True)
