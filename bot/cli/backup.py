"""Keeping the centre's records safe: `backup`, `restore` and `verify`."""

import re
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.faults import Stop, file_faults
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile

if TYPE_CHECKING:
    from bot.config import Config
    from eoc.core.centre import Centre
    from storage.archive.reading import Archive

_ROOM = "check that the folder exists, that you may write to it, and that the disk has room"


def backup(
    file: Annotated[
        Path | None, typer.Argument(help="Without it, the next of those kept in the config's backup.folder.")
    ] = None,
    config: ConfigFile = None,
) -> None:
    """Copy the whole centre into one file, even while the bot runs."""
    from bot import backups
    from storage.archive.reading import is_backup
    from storage.archive.writing import write_archive

    settings = read_config(config)
    with open_centre(settings) as centre, file_faults(f"write {file or 'the backup'}", _ROOM):
        if file and file.exists() and file.stat().st_size and not is_backup(file):
            raise Stop(f"{file} exists, and is not a backup: name another file.")
        if file:
            write_archive(centre.database.engine, settings.attachments, file)
        print(f"Backed up to {file or backups.make(centre.database.engine, settings)}.")


def restore(
    file: Annotated[Path, typer.Argument(help="A file that `backup` made.")],
    force: Annotated[bool, typer.Option("--force", help="Replace what the database holds.")] = False,
    skip_references: Annotated[
        int,
        typer.Option(
            min=0, max=10**6, metavar="N", help="Leave N of each kind unused, for any given out since."
        ),
    ] = 0,
    config: ConfigFile = None,
) -> None:
    """Put a backup in the config's database. Stop the bot first."""
    from storage.archive.reading import BadArchive, open_archive

    settings = read_config(config)
    try:
        with file_faults(f"restore {file}", f"check its name; {_ROOM}"), open_archive(file) as archive:
            if force:
                _set_aside_if_damaged(settings)
            with open_centre(settings) as centre:
                _keep_what_is_there(centre, settings, force)
                _load(archive, centre, skip_references)
    except BadArchive as error:
        raise Stop(f"Nothing was restored from {file}, as {error}.") from None
    made, rows = archive.manifest.made_at, archive.manifest.rows
    print(f"Restored the backup of {made.astimezone(centre.profile.time_zone):%Y-%m-%d %H:%M %z}.")
    print(f"People: {rows['person']}. Records: {rows['record']}. Files: {len(archive.manifest.attachments)}.")
    print("Invitations, web sign-ins and wall keys are not in a backup: give out new ones.")


def verify(
    seal: Annotated[
        str, typer.Option(metavar="N-HASH", help="A journal seal from a SitRep or digest, to check as well.")
    ] = "",
    config: ConfigFile = None,
) -> None:
    """Check that no journal entry or record has been changed or removed."""
    from eoc.review import audit

    if seal and not re.fullmatch(r"[0-9]{1,9}-[0-9a-fA-F]{16}", seal):
        raise Stop("Type the seal as it is printed: a number, a hyphen, then 16 letters and digits.")
    with open_centre(read_config(config), migrate=False) as centre, centre.reading() as desk:
        try:
            found = audit.verify(desk, seal)
        except audit.Tampered as error:
            raise Stop(f"{error} Keep this database, and compare it with a backup.") from None
    print(f"Intact. Journal entries: {found.entries}. Records: {found.records}. Journal seal: {found.head}")


def _set_aside_if_damaged(settings: "Config") -> None:
    from storage import sqlite

    if (path := settings.database_file) and sqlite.is_damaged(path):
        kept = path.with_name(f"{path.name}.damaged-{datetime.now(UTC):%Y%m%dT%H%M%SZ}")
        sqlite.move(path, kept)
        print(f"The damaged database is kept as {kept}.")


def _keep_what_is_there(centre: "Centre", settings: "Config", force: bool) -> None:
    from bot import backups
    from eoc.registry import after_restore

    with centre.reading() as desk:
        if after_restore.is_blank(desk):
            return
    if not force:
        raise Stop("The database already holds a centre's data: add --force to replace it.")
    print(f"What it held is kept as {backups.make(centre.database.engine, settings, 'before-restore')}.")


def _load(archive: "Archive", centre: "Centre", skip_references: int) -> None:
    from eoc.core.desk import Desk
    from eoc.registry import after_restore

    archive.unpack_attachments(centre.attachments)
    with centre.database.writing() as session:
        archive.load(session.connection())
        centre.kept.clear()
        desk = Desk(centre, session)
        with desk.at_the_terminal():
            after_restore.take_up(desk, archive.manifest.made_at, skip_references)
