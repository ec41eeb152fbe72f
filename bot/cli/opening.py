"""Reading the config, and opening the centre that it describes."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from bot.cli.faults import Stop, database_faults, file_faults
from bot.cli.options import DEFAULT_CONFIG

if TYPE_CHECKING:
    from sqlalchemy import Engine

    from bot.config import Config
    from eoc.core.centre import Centre
    from storage.database import Database


def read_config(path: Path | None, *, optional: bool = False) -> "Config":
    """`optional` is ignored if a path is given."""
    from bot.config import load_config

    return load_config(path or DEFAULT_CONFIG, optional=optional and path is None)


@contextmanager
def open_centre(config: "Config", *, migrate: bool = True) -> Iterator["Centre"]:
    from eoc.core.centre import Centre
    from eoc.core.precedence import Precedence
    from eoc.profile import load_profile

    profile = load_profile(config.profile)
    within = {precedence: getattr(config.acknowledge_within, precedence.key) for precedence in Precedence}
    with (
        database_faults(config.database_file or "named in the config"),
        closing(_database(config, migrate)) as database,
    ):
        centre = Centre(
            database,
            profile,
            language=config.language,
            acknowledge_within=within,
            attachments=config.attachments,
            sms=bool(config.sms.gateway),
            fall_back_after=config.sms.fall_back_after,
        )
        _require_its_language(centre)
        yield centre


def _require_its_language(centre: "Centre") -> None:
    from locales.catalogue import BOTH, languages

    if centre.language in (*languages(), BOTH):
        return
    with centre.reading():  # Opening a Desk loads the imported languages.
        choices = (*languages(), BOTH)
    if centre.language not in choices:
        raise Stop(f"The config's 'language' is wrong: choose one of {', '.join(choices)}.")


def _database(config: "Config", migrate: bool) -> "Database":
    from storage.database import Database

    def keep_a_copy(engine: "Engine") -> None:
        from bot import backups

        with file_faults("back up before upgrading", "set `backup.folder` to a folder with room"):
            backups.make(engine, config, "before-upgrade")

    cure = "set `database` in the config to a file in a folder that exists, and that you may write to"
    with file_faults(f"open the database {config.database_file}", cure):
        try:
            return Database(config.database, migrate=migrate, before_upgrade=keep_a_copy)
        except ModuleNotFoundError as error:
            raise Stop(f"The database in the config needs {error.name}: install it, or use SQLite.") from None
