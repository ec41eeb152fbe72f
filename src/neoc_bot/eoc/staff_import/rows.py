"""What each row of a staff list says."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from neoc_bot.eoc.directory import Seat
from neoc_bot.eoc.profile import Profile
from neoc_bot.locales.catalogue import BOTH, languages, vocabulary
from neoc_bot.locales.folding import Vocabulary
from neoc_bot.locales.phones import read_phone
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.locales.sheets import Faults, Row

REQUIRED = ("name", "role", "unit")
OPTIONAL = ("phone", "telegram_id", "language")
TELEGRAM = "telegram:"

_TELEGRAM_ID = re.compile(r"[1-9]\d{0,15}|[1-9]\d{0,2}([, ])\d{3}(\1\d{3}){0,4}", re.ASCII)
# What a spreadsheet makes of a long number: 6.7677E+09 has lost digits, 6767700101.0 has not.
_ROUNDED = re.compile(r"\d([.,]\d+)?e\+?\d+", re.IGNORECASE)
_NO_FRACTION = re.compile(r"(?<=\d)\.00?$")
# A letter that a code page could not hold, or UTF-8 that was read as Windows-1252, where ʻ becomes Ê».
_GARBLED = re.compile("[?\\ufffd]|[ÂÃÄÅÊ][\\xa1-\\xbf‚€“”œŒ]|â€")


@dataclass
class Listed:
    """A person as the list, or the centre, has them. What is empty is not known."""

    name: str
    phone: str
    telegram_id: str
    language: str
    seats: list[Seat]


def read_rows(profile: Profile, rows: list[Row]) -> list[tuple[Row, Listed]]:
    faults: list[Phrase] = []
    read = []
    for row in rows:
        cells: dict[str, str] = {}
        for column, reader in _READERS.items():
            try:
                cells[column] = reader(profile, row) if row.cells[column] or column in REQUIRED else ""
            except Refusal as refusal:
                faults.append(row.fault(column, refusal.reason))
        if not faults:
            seat = Seat(cells.pop("role"), cells.pop("unit"))
            read.append((row, Listed(**cells, seats=[seat])))
    if faults:
        raise Faults(*faults)
    return read


def find_role(profile: Profile, typed: str) -> str:
    return _choose(typed, profile.role_names, list(profile.roles))


def find_unit(profile: Profile, typed: str, role: str) -> str:
    """A role that has a place of its own needs no unit."""
    own = profile.roles[role].unit
    return own if own and not typed else _choose(typed, profile.unit_names, list(profile.units))


def _choose(typed: str, names: Vocabulary[str], choices: list[str]) -> str:
    if not typed:
        raise Refusal("import.empty-choice", choices=choices)
    if found := names.get(typed):
        return found
    if nearest := names.nearest(typed):
        raise Refusal("import.misspelt", typed=typed, nearest=nearest)
    raise Refusal("import.unknown", typed=typed, choices=choices)


def _name(profile: Profile, row: Row) -> str:
    name = row.cells["name"]
    if not name:
        raise Refusal("import.no-name")
    if _GARBLED.search(name):
        raise Refusal("import.letters-lost", typed=name)
    return name


def _role(profile: Profile, row: Row) -> str:
    return find_role(profile, row.cells["role"])


def _unit(profile: Profile, row: Row) -> str:
    """With no role to go by, an empty unit is not yet a fault."""
    role, typed = profile.role_names.get(row.cells["role"]), row.cells["unit"]
    if role:
        return find_unit(profile, typed, role)
    return typed and _choose(typed, profile.unit_names, list(profile.units))


def _phone(profile: Profile, row: Row) -> str:
    if phone := read_phone(_number(row.cells["phone"]), profile.phone_region):
        return phone
    raise Refusal("import.bad-phone", typed=row.cells["phone"])


def _telegram_id(profile: Profile, row: Row) -> str:
    if _TELEGRAM_ID.fullmatch(digits := _number(row.cells["telegram_id"])):
        return re.sub("[, ]", "", digits)
    raise Refusal("import.bad-id", typed=row.cells["telegram_id"])


def _language(profile: Profile, row: Row) -> str:
    choices = [*languages(), BOTH]
    return _choose(row.cells["language"], vocabulary("words.language", choices), choices)


def _number(cell: str) -> str:
    if _ROUNDED.fullmatch(cell):
        raise Refusal("import.rounded", typed=cell)
    return _NO_FRACTION.sub("", cell)


_READERS: dict[str, Callable[[Profile, Row], str]] = {
    "name": _name,
    "role": _role,
    "unit": _unit,
    "phone": _phone,
    "telegram_id": _telegram_id,
    "language": _language,
}
