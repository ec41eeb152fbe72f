"""What each row of a staff list says."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from eoc.core.directory import Seat
from eoc.profile import Profile
from formats.channels import BY_INTERNET
from formats.phones import read_phone
from formats.sheets.cells import choose, intact, plain_number
from formats.sheets.table import Columns, Faults, Row, meaning
from locales.catalogue import BOTH, languages, vocabulary
from locales.phrase import Phrase, Refusal

REQUIRED = ("name", "role")
OPTIONAL = ("unit", "phone", "telegram_id", "language")
ACCOUNT_PREFIX = f"{BY_INTERNET}:"

_TELEGRAM_ID = re.compile(r"[1-9]\d{0,15}", re.ASCII)
_LONGEST_TITLE = 16


@dataclass
class Listed:
    """A person as the staff list or the centre records them. An empty field means unknown."""

    name: str
    phone: str
    telegram_id: str
    language: str
    seats: list[Seat]


@dataclass(frozen=True)
class Change:
    row: Row
    listed: Listed
    person_id: int | None
    """None for someone new."""
    details: dict[str, str]
    """The details that are new or different. An empty cell changes nothing."""
    reseated: bool


def columns() -> Columns:
    return Columns(REQUIRED, OPTIONAL)


def read_rows(profile: Profile, rows: list[Row]) -> list[tuple[Row, Listed]]:
    faults: list[Phrase] = []
    read = []
    for row in rows:
        cells: dict[str, str] = {}
        for column, reader in _READERS.items():
            try:
                cells[column] = (
                    reader(profile, row) if row.cells[column] or column in (*REQUIRED, "unit") else ""
                )
            except Refusal as refusal:
                faults.append(row.fault(column, refusal.reason))
        if not faults:
            seat = Seat(cells.pop("role"), cells.pop("unit"))
            read.append((row, Listed(**cells, seats=[seat])))
    if faults:
        raise Faults(*faults)
    return read


def find_role(profile: Profile, typed: str) -> str:
    return choose(typed, profile.role_names, list(profile.roles))


def find_unit(profile: Profile, typed: str, role: str) -> str:
    """A role with a fixed unit needs no unit typed."""
    own = profile.roles[role].unit
    return own if own and not typed else choose(typed, profile.unit_names, list(profile.units))


def _name(profile: Profile, row: Row) -> str:
    if not row.cells["name"]:
        raise Refusal("import.no-name")
    return intact(row.cells["name"])


def _role(profile: Profile, row: Row) -> str:
    title = _title(profile, row.cells["role"])
    return title.role if title else find_role(profile, row.cells["role"])


def _unit(profile: Profile, row: Row) -> str:
    """If the role is unknown, an empty unit is not reported as a second fault."""
    title, typed = _title(profile, row.cells["role"]), row.cells["unit"]
    if not title:
        return typed and choose(typed, profile.unit_names, list(profile.units))
    unit = find_unit(profile, typed or title.unit, title.role)
    if title.unit not in ("", unit):
        raise Refusal("import.other-unit", typed=typed, role=row.cells["role"])
    return unit


def _title(profile: Profile, typed: str) -> Seat | None:
    """A role alone, or written out with its unit before or after it: "Logistics Function Manager"."""
    if role := meaning(profile.role_names, typed):
        return Seat(role, "")
    readings = {
        Seat(role, unit)
        for halves in _halves(typed)
        for one, other in (halves, reversed(halves))
        if (role := profile.role_names.get(one)) and (unit := profile.unit_names.get(other))
    }
    return readings.pop() if len(readings) == 1 else None


def _halves(title: str) -> Iterator[tuple[str, str]]:
    """Each way to split the title in two, with and without an "of the" at the split."""
    parts = re.split(r"[\s@/,(–—-]+", title, maxsplit=_LONGEST_TITLE)
    for cut in range(1, len(parts)):
        first, second = " ".join(parts[:cut]), " ".join(parts[cut:])
        yield first, second
        if joined := vocabulary("words.title", ["of"]).take(second):
            yield first, joined[1]


def _phone(profile: Profile, row: Row) -> str:
    if phone := read_phone(plain_number(row.cells["phone"]), profile.phone_region):
        return phone
    raise Refusal("import.bad-phone", typed=row.cells["phone"])


def _telegram_id(profile: Profile, row: Row) -> str:
    if _TELEGRAM_ID.fullmatch(digits := plain_number(row.cells["telegram_id"])):
        return digits
    raise Refusal("import.bad-id", typed=row.cells["telegram_id"])


def _language(profile: Profile, row: Row) -> str:
    choices = [*languages(), BOTH]
    return choose(row.cells["language"], vocabulary("words.language", choices), choices)


_READERS: dict[str, Callable[[Profile, Row], str]] = {
    "name": _name,
    "role": _role,
    "unit": _unit,
    "phone": _phone,
    "telegram_id": _telegram_id,
    "language": _language,
}
