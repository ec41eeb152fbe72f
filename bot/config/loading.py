"""Reading the config file and the environment, and reporting errors in either."""

import os
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_settings import SettingsError

from bot.config.settings import Config, keys, variable
from formats.decoding import decode


class ConfigError(Exception):
    """The message is one line: the cause and the fix. It never holds a value, which may be secret."""


def load_config(path: Path, *, optional: bool = False) -> Config:
    written = {} if optional and not path.exists() else _read(path)
    try:
        return Config(**written).starting_at(path.absolute().parent)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(map(str, fault["loc"]))
        cause = _unknown(key) if fault["type"] == "extra_forbidden" else _wrong(key, fault["msg"])
        raise ConfigError(f"{variable(key) if os.environ.get(variable(key)) else path}: {cause}") from None
    except SettingsError:
        example = variable("telegram.token")
        cure = f'name one key of it, as {example} does, and write a list as ["one", "two"]'
        raise ConfigError(f"A variable names a whole table or a list: {cure}.") from None


def _read(path: Path) -> dict[str, Any]:
    try:
        written = tomllib.loads(decode(path.read_bytes()))
    except FileNotFoundError:
        raise ConfigError(_missing(path)) from None
    except OSError as error:
        raise ConfigError(f"Cannot read {path} ({error.strerror}): name a file that you may read.") from None
    except tomllib.TOMLDecodeError as error:
        cure = 'Write each line as key = "value", with straight quotes, and / in paths.'
        raise ConfigError(f"{path}: {error}. {cure}") from None
    except ValueError:
        raise ConfigError(f"{path} is not text: save it as UTF-8.") from None
    # Checked here, because pydantic-settings would treat some unknown keys as its own options.
    if unknown := [key for key in written if key not in Config.model_fields]:
        raise ConfigError(f"{path}: {_unknown(unknown[0])}")
    return written


def _missing(path: Path) -> str:
    if (misnamed := Path(f"{path}.txt")).exists():
        return f"There is no {path}, but there is {misnamed}: take the .txt off its name."
    return f"There is no config at {path}: make one with `neoc-bot init`, or name yours with --config."


def _unknown(key: str) -> str:
    """Suggests a key from any table, because using the wrong table is as common as misspelling."""
    known = {name.rpartition(".")[2]: name for name in (*Config.model_fields, *keys())}
    meant = get_close_matches(key.rpartition(".")[2].lower(), known, n=1)
    if not meant:
        return f"unknown key '{key}'. Remove it, or check its spelling."
    table, _, name = known[meant[0]].rpartition(".")
    return f"unknown key '{key}'. Did you mean '{name}', {f'under [{table}]' if table else 'at the top'}?"


def _wrong(key: str, complaint: str) -> str:
    if any(known.startswith(f"{key}.") for known in keys()) and not complaint.startswith("Value error"):
        return f"'{key}' is a table: write [{key}] on a line of its own, with its keys below."
    cause = complaint.removeprefix("Value error, ").replace("Input should", "it should")
    return f"'{key}' is wrong: {cause.replace('a valid string', 'text in quotes')}."
