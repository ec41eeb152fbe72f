"""Faults that an administrator can fix. Each ends the command with its cause and fix, and no traceback."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from locales.phrase import Phrase, Refusal


class Stop(Exception):
    """Its message is all that the administrator sees."""


def is_expected(error: Exception) -> bool:
    from bot.channels.channel import CannotStart
    from bot.config import ConfigError
    from eoc.profile import ProfileError

    return isinstance(error, Stop | CannotStart | ConfigError | ProfileError)


@contextmanager
def refusals(say: Callable[[Phrase], str], lead_in: str = "") -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Stop(lead_in + say(refusal.reason)) from None


@contextmanager
def sheet_faults(say: Callable[[Phrase], str], file: object) -> Iterator[None]:
    from formats.sheets.table import Faults

    try:
        yield
    except Faults as faults:
        reasons = (*faults.reasons, Phrase("import.refused", file=str(file)))
        raise Stop("\n".join(map(say, reasons))) from None


@contextmanager
def file_faults(attempt: str, cure: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise  # The reading program, such as `head`, has closed the pipe.
    except OSError as error:
        raise Stop(f"Cannot {attempt} ({error.strerror}): {cure}.") from None


@contextmanager
def database_faults(name: object) -> Iterator[None]:
    from sqlalchemy.exc import DatabaseError, OperationalError

    from storage.database import NewerDatabase, NotCurrent

    try:
        yield
    except NewerDatabase:
        raise Stop(f"The database {name} was written by a later release: upgrade neoc-bot.") from None
    except NotCurrent:
        cure = "`neoc-bot run` makes or upgrades it"
        raise Stop(f"The database {name} is missing, or of an earlier release: {cure}.") from None
    except DatabaseError as error:
        cause = str(error.orig).partition("\n")[0]
        if isinstance(error, OperationalError):
            raise Stop(f"Cannot use the database {name} ({cause}): {_cure(cause)}.") from None
        if type(error) is DatabaseError:  # Other subclasses of DatabaseError mean a bug in the program.
            cure = "keep the file, and put a backup in its place with `neoc-bot restore FILE --force`"
            raise Stop(f"The database {name} is damaged ({cause}): {cure}.") from None
        raise


def _cure(cause: str) -> str:
    if "locked" in cause:
        return "close any other program that has it open, and try again"
    if "table" in cause or "column" in cause:
        return "it is not laid out as neoc-bot left it; check `database` in the config"
    return "check that it is there, that you may write to it and to its folder, and that the disk has room"
