"""Reading a profile, from a file or a folder of files, and any profile that it extends."""

import tomllib
import unicodedata
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from eoc.profile import defaults, faults, inheriting
from eoc.profile.cross_references import Table, table_at
from eoc.profile.faults import Fault, Key, ProfileError, suggestion
from eoc.profile.profile import Profile
from formats.decoding import decode

BUILT_IN = Path(__file__).parent.parent / "profiles"

# The base of every profile, so that a profile with no danger words still detects danger.
_ENGLISH_DANGER = BUILT_IN / "danger-english.toml"
_DATA_FILES = ("places", "coastline")


@dataclass(frozen=True)
class _File:
    path: Path
    data: Table

    def depth_of(self, key: Key) -> int:
        """How many leading parts of the key exist in this file."""
        inner: Any = self.data
        for depth, step in enumerate(key):
            try:
                inner = inner[step]
            except (LookupError, TypeError):
                return depth
        return len(key)


def load_profile(name_or_path: str) -> Profile:
    path = _located(name_or_path, Path())
    if not path.exists():
        raise ProfileError(f"Cannot read the profile {path}", (), _what_to_give(path))
    data, files = _read(path, ())
    try:
        return Profile.model_validate(defaults.filled_in(data))
    except ValidationError as error:
        raise _blamed(files, *faults.first_of(error, Profile)) from error


def _located(name_or_path: str, folder: Path) -> Path:
    return (
        BUILT_IN / name_or_path if name_or_path in _built_in() else folder / Path(name_or_path).expanduser()
    )


def _built_in() -> list[str]:
    return sorted(path.name for path in BUILT_IN.iterdir() if path.is_dir())


def _what_to_give(missing: Path) -> str:
    return (
        f"give a file's path, or one of {', '.join(_built_in())}. {suggestion(missing.name, _built_in(), '')}"
    )


def _read(path: Path, extended_by: tuple[Path, ...]) -> tuple[Table, list[_File]]:
    """The profile's merged data, and the files that it came from, inherited files first."""
    files = [_file(part) for part in (sorted(path.glob("*.toml")) if path.is_dir() else [path])]
    if not files:
        raise ProfileError(path, (), "this folder has no .toml file: give the profile's own file or folder")
    own = reduce(inheriting.overlaid, (file.data for file in files))
    try:
        if own.get("extends"):
            chain = (*extended_by, path.resolve())
            base, inherited = _read(_parent(str(own["extends"]), files[0].path.parent, chain), chain)
        else:
            base, inherited = read_toml(_ENGLISH_DANGER), []
        return inheriting.extended(base, own), [*inherited, *files]
    except Fault as fault:
        raise _blamed(files, fault.key, str(fault)) from fault


def _parent(name: str, folder: Path, chain: tuple[Path, ...]) -> Path:
    parent = _located(name, folder)
    if not parent.exists():
        raise Fault(("extends",), f"there is no {parent}: {_what_to_give(parent)}")
    if parent.resolve() in chain:
        circle = " extends ".join(path.name for path in (*chain, parent))
        raise Fault(("extends",), f"this goes in a circle ({circle}): extend another profile, or none")
    return parent


def read_toml(path: Path) -> dict[str, Any]:
    """Accepts the encodings and Unicode forms that text editors save."""
    try:
        return tomllib.loads(unicodedata.normalize("NFC", decode(path.read_bytes())))
    except OSError as error:
        raise ProfileError(
            path, (), f"cannot read it ({error.strerror}): name a file that you may read"
        ) from error
    except UnicodeError as error:
        raise ProfileError(path, (), "this is not plain text: save it as UTF-8") from error
    except ValueError as error:
        cure = "write key = value, each key once, with plain spaces and text in straight double quotes"
        raise ProfileError(path, (), f"{error}: {cure}, and save it as plain text") from error


def _file(path: Path) -> _File:
    data = read_toml(path)
    geography, says = table_at(data, "geography"), table_at(data, "says")
    geography |= {key: _data_file(path, key, geography[key]) for key in _DATA_FILES if geography.get(key)}
    says |= {language: _flat(entries) for language, entries in says.items() if isinstance(entries, dict)}
    return _File(path, data)


def _data_file(named_in: Path, key: str, name: object) -> str:
    """Look for a data file beside the file that names it, then in the built-in profiles' folder."""
    beside = named_in.absolute().parent / str(name)
    for path in (beside, BUILT_IN / str(name)):
        if path.is_file():
            return str(path)
    raise ProfileError(
        named_in, ("geography", key), f"there is no {beside}: put it there, or correct the path"
    )


def _flat(table: Table, prefix: str = "") -> Table:
    """Rejoin dotted catalogue keys, which TOML reads as nested tables unless they are quoted."""
    flat: Table = {}
    for key, value in table.items():
        flat |= _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {f"{prefix}{key}": value}
    return flat


def _blamed(files: list[_File], key: Key, cure: str) -> ProfileError:
    """The error names the last file that sets the key, because that file's value is the one used."""
    return ProfileError(max(reversed(files), key=lambda file: file.depth_of(key)).path, key, cure)
