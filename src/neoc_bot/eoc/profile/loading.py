"""Reading a profile: a file, or a built-in folder whose files together make one."""

import tomllib
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from neoc_bot.eoc.profile.profile import Profile
from neoc_bot.locales.decoding import decode

BUILT_IN = Path(__file__).parent.parent / "profiles"


class ProfileError(Exception):
    """Its message is one line for the administrator: the file, the key and the cure."""


def load_profile(name_or_path: str) -> Profile:
    built_in = {path.name: path for path in BUILT_IN.iterdir()}
    path = built_in.get(name_or_path, Path(name_or_path))
    try:
        return Profile.model_validate(_read(path))
    except OSError as error:
        choices = ", ".join(sorted(built_in))
        raise ProfileError(
            f"Cannot read the profile {path}: give a file's path, or one of {choices}."
        ) from error
    except ValidationError as error:
        fault = error.errors()[0]
        where = "".join(f"{part}." for part in fault["loc"]).rstrip(".")
        cause = fault["msg"].removeprefix("Value error, ")
        raise ProfileError(": ".join(filter(None, (str(path), where, cause)))) from error
    except ValueError as error:
        raise ProfileError(f"{path}: {error}") from error


def _read(path: Path) -> dict[str, Any]:
    whole: dict[str, Any] = {}
    for part in sorted(path.glob("*.toml")) if path.is_dir() else [path]:
        whole = _merged(whole, tomllib.loads(decode(part.read_bytes())))
    return _merged(_read(BUILT_IN / whole.pop("extends")), whole) if "extends" in whole else whole


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    both_tables = (
        key for key, value in changes.items() if isinstance(value, dict) and isinstance(base.get(key), dict)
    )
    return base | changes | {key: _merged(base[key], changes[key]) for key in both_tables}
