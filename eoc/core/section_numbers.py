"""A second number for an incoming message, by the section that took it in: PF-3 is the police's third."""

import re

from sqlmodel import select

from eoc.core.desk import Desk
from eoc.core.parties import Party
from storage.tables import Record

_TYPED = re.compile(r"(?<!\w)#?(?P<code>[A-Z]{2})-?(?P<count>[0-9]{1,9})\b", re.IGNORECASE)


def give(desk: Desk, holder: Party) -> str | None:
    """The next number of the actor's section or, if a stranger sent the message, of the holder's section."""
    unit = desk.profile.units.get(desk.directory.unit_of(desk.member.party if desk.member else holder))
    return f"{unit.code}-{desk.next_number(unit.code)}" if unit and unit.code else None


def take(desk: Desk, text: str) -> tuple[str, str] | None:
    """The reference of the message whose number starts the text, and the rest of the text.

    A number that has not been given comes back as it is, so that it is refused by name.
    """
    found = _TYPED.match(text)
    if not found or not (number := _number(desk, found)):
        return None
    return _reference(desk, number) or number, text[found.end() :].lstrip(" \t\n:,.")


def as_references(desk: Desk, text: str) -> str:
    """A copy of the text with `M7` in place of `PF-3`. Use it only for parsing, and never store it."""
    return _TYPED.sub(lambda found: _reference(desk, _number(desk, found)) or found[0], text)


def label(record: Record) -> str:
    return f"{record.ref} ({record.section_number})" if record.section_number else record.ref


def _number(desk: Desk, found: re.Match[str]) -> str | None:
    code = found["code"].upper()
    is_ours = any(unit.code == code for unit in desk.profile.units.values())
    return f"{code}-{int(found['count'])}" if is_ours else None


def _reference(desk: Desk, number: str | None) -> str | None:
    numbered = select(Record.ref).where(Record.section_number == number)
    return desk.session.exec(numbered).first() if number else None
