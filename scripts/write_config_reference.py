"""Write docs/running/configuration.md from the settings model."""

import json
from datetime import timedelta
from pathlib import Path

from pydantic import SecretStr
from pydantic.fields import FieldInfo

from bot.config import keys

PAGE = Path(__file__).parents[1] / "docs/running/configuration.md"

TEXT = """\
# Configuration

<!-- Do not edit: scripts/write_config_reference.py writes this. -->

`neoc-bot init` writes a commented `config.toml`, the same as
[config.example.toml](../../config.example.toml).
Every key has a default, so an empty file will do. Restart the bot after a change.

## Where settings come from

The file is the one named by `--config`, else by `NEOC_CONFIG`, else `config.toml` in the current folder.
It may be UTF-8, UTF-16 or Windows-1252, so any way that Notepad saves it works.

The environment overrides the file. A key's variable is `NEOC_` and the key in capitals, with `__` for
the dot. An empty variable counts as not set, and a list is written as in the file.

```sh
NEOC_TELEGRAM__TOKEN=… NEOC_LANGUAGE=to neoc-bot run
```

Relative paths start at the config file's folder, whether they come from the file or the environment.
On Windows, write paths with `/`: `"sqlite:///D:/neoc/neoc.db"`.

## Keys

`telegram.token` means `token` under `[telegram]`.

| Key | Default | Meaning |
|---|---|---|
{rows}

A length of time has the units `s`, `m`, `h` or `d`, as in `"90s"` or `"1h30m"`. The four periods of
`acknowledge_within` are this project's defaults: the centre's procedures manual sets none.

## Faults

An unknown key or a wrong value stops the command with one line, which names the file or variable and the key:

```
config.toml: unknown key 'token'. Did you mean 'token', under [telegram]?
```
"""
SECONDS = {"d": 86_400, "h": 3_600, "m": 60, "s": 1}


def reference() -> str:
    return TEXT.format(rows="\n".join(_row(key, field) for key, field in keys().items()))


def _row(key: str, field: FieldInfo) -> str:
    secrecy = ". It is never printed or logged" if isinstance(field.default, SecretStr) else ""
    return f"| `{key}` | `{_as_toml(field.default)}` | {field.description}{secrecy} |"


def _as_toml(value: object) -> str:
    if isinstance(value, SecretStr):
        value = value.get_secret_value()
    elif isinstance(value, Path):
        value = value.as_posix()
    elif isinstance(value, timedelta):
        length = round(value.total_seconds())
        value = next(f"{length // size}{unit}" for unit, size in SECONDS.items() if length % size == 0)
    return json.dumps(value)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
