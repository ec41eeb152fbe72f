"""Attachments are also stored in a shared database, so that its machines need no shared disk."""

import os
import tempfile
from pathlib import Path

from sqlmodel import col, select

from eoc.core.desk import Desk
from storage.tables import Attachment, SharedFile


def share(desk: Desk, path: str) -> None:
    """Call it in the transaction that first names a file of this machine's attachments folder."""
    if not desk.centre.database.shared or not path:
        return
    if not desk.session.exec(select(SharedFile.path).where(SharedFile.path == path)).first():
        desk.session.add(SharedFile(path=path, content=_local(desk, path).read_bytes()))


def fetch(desk: Desk, path: str) -> Path:
    """The file's local path. A missing file is first copied from the database, if it is there."""
    local = _local(desk, path)
    if not local.exists() and (shared := desk.session.get(SharedFile, path)):
        write_whole(local, shared.content)
    return local


def unfetched(desk: Desk) -> list[str]:
    return [path for path in desk.session.exec(select(SharedFile.path)) if not _local(desk, path).exists()]


def unshared(desk: Desk) -> list[str]:
    """The files that only this machine has, for example after a move from SQLite."""
    query = select(Attachment.path).outerjoin(SharedFile, col(SharedFile.path) == Attachment.path)
    paths = desk.session.exec(query.where(col(SharedFile.path).is_(None)))
    return [path for path in paths if _local(desk, path).is_file()]


def write_whole(path: Path, content: bytes) -> None:
    """Write atomically. Never overwrite a file, because a record may already use it."""
    if path.exists():
        return
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, suffix=".part", delete=False) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    Path(file.name).replace(path)


def _local(desk: Desk, path: str) -> Path:
    return desk.centre.attachments / Path(path).name
