"""Keeping secrets and people's words out of what is logged and printed."""

import logging
import re
import traceback
from collections.abc import Iterator
from urllib.parse import quote, quote_plus

from pydantic import BaseModel, SecretStr
from sqlalchemy import make_url

from bot.config import Config

# These errors mention only code. The message of any other error may quote what somebody wrote.
_ABOUT_CODE = (AttributeError, ImportError, NameError, RecursionError)
# A short password such as "sms" is also a word, and hiding that word everywhere would reveal it.
_SHORTEST_HIDDEN = 8


class Secrets:
    """Hides every secret in the config, in case a log line contains one by mistake."""

    def __init__(self, config: Config) -> None:
        values = [
            *_secrets_in(config),
            config.telegram.token.get_secret_value().rpartition(":")[2],
            make_url(config.database).password or "",
        ]
        kept = [value.strip() for value in values if len(value.strip()) >= _SHORTEST_HIDDEN]
        spellings = {spell(value) for value in kept for spell in (str, quote, quote_plus)}
        self._pattern = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))

    def hidden_in(self, text: str) -> str:
        return re.sub(self._pattern, "<secret>", text) if self._pattern else text


def _secrets_in(table: BaseModel) -> Iterator[str]:
    for _, value in table:
        if isinstance(value, SecretStr):
            yield value.get_secret_value()
        elif isinstance(value, BaseModel):
            yield from _secrets_in(value)


class DiscreetFormatter(logging.Formatter):
    """Logs an error's traceback and type, but not its message."""

    def __init__(self, config: Config) -> None:
        super().__init__(datefmt="%Y-%m-%d %H:%M:%S%z")
        self._secrets = Secrets(config)

    def format(self, record: logging.LogRecord) -> str:
        message = record.getMessage()
        if record.name == "asyncio":  # The other lines show a task's error and arguments.
            message = message.partition("\n")[0].partition("(")[0]
        lines = [f"{self.formatTime(record, self.datefmt)} {record.levelname} {message}"]
        if record.exc_info and (error := record.exc_info[1]):
            lines += _trace(error, set())
        return self._secrets.hidden_in("\n".join(lines))


def _trace(error: BaseException, seen: set[int]) -> Iterator[str]:
    if id(error) in seen:
        return
    seen.add(id(error))
    cause = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    for earlier in (cause, *(error.exceptions if isinstance(error, BaseExceptionGroup) else ())):
        if earlier:
            yield from _trace(earlier, seen)
    yield "Traceback (most recent call last):"
    yield from (frame.rstrip() for frame in traceback.format_tb(error.__traceback__))
    yield kind_of(error)


def kind_of(error: BaseException) -> str:
    name = type(error).__name__
    if isinstance(error, _ABOUT_CODE):
        return f"{name}: {error}"
    codes = (getattr(error, detail, None) for detail in ("strerror", "sqlite_errorname", "sqlstate"))
    return ": ".join([name, *(str(code) for code in codes if code)])
