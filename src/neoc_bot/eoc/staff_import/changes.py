"""What a staff list would change, and changing it."""

from collections.abc import Iterator
from dataclasses import dataclass

from neoc_bot.eoc import journal, people
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.directory import Member
from neoc_bot.eoc.staff_import.matching import DETAILS, gather, recognise
from neoc_bot.eoc.staff_import.rows import OPTIONAL, REQUIRED, TELEGRAM, Listed, read_rows
from neoc_bot.locales.folding import squash
from neoc_bot.locales.phrase import Phrase
from neoc_bot.locales.sheets import Faults, read_sheet
from neoc_bot.storage.tables import Person


@dataclass(frozen=True)
class Change:
    listed: Listed
    person_id: int | None
    """None for someone new."""
    details: dict[str, str]
    """Those that are new or differ. An empty cell changes nothing."""
    reseated: bool


@dataclass(frozen=True)
class Plan:
    changes: list[Change]
    report: list[Phrase]
    """A line for each change, then any warnings, then the totals."""


def plan(desk: Desk, content: bytes) -> Plan:
    """Changes nothing. Raises `Faults`."""
    sheet = read_sheet(content, REQUIRED, OPTIONAL)
    if not sheet.rows:
        raise Faults(Phrase("import.nobody"))
    listed = gather(read_rows(desk.profile, sheet.rows))
    enrolled = {person_id: _as_listed(member) for person_id, member in desk.directory.people.items()}
    known = recognise(listed, enrolled)
    compared = [_compare(person, known.get(row.number), enrolled) for row, person in listed]
    changes = [change for change in compared if change.details or change.reseated]
    added = len(listed) - len(known)
    report = [
        *(line for change in changes for line in _describe(desk, change)),
        *_left_behind(changes, [person for key, person in enrolled.items() if key not in known.values()]),
        *([Phrase("import.ignored", headings=sheet.ignored)] if sheet.ignored else []),
        Phrase("import.totals", added=added, changed=len(changes) - added, same=len(listed) - len(changes)),
    ]
    return Plan(changes, report)


def apply(desk: Desk, planned: Plan) -> None:
    """In the transaction that made the plan. The caller has checked its authority."""
    for change in planned.changes:
        listed, person_id = change.listed, change.person_id
        if person_id is None:
            person_id = people.enrol(
                desk, listed.name, listed.seats, phone=listed.phone, language=listed.language
            )
        else:
            _update(desk, person_id, change)
        if "telegram_id" in change.details:
            people.set_account(desk, person_id, TELEGRAM + listed.telegram_id)
    if planned.changes:
        journal.write(desk, "staff-imported", totals=planned.report[-1])


def _update(desk: Desk, person_id: int, change: Change) -> None:
    if change.details:
        person = desk.session.get_one(Person, person_id)
        journal.write(desk, "person-updated", name=person.name, details=_details(change))
        person.sqlmodel_update(change.details)
        desk.directory_changed()
    if change.reseated:
        people.set_seats(desk, person_id, change.listed.seats)


def _as_listed(member: Member) -> Listed:
    ids = (address.removeprefix(TELEGRAM) for address in member.accounts if address.startswith(TELEGRAM))
    return Listed(member.name, member.phone, next(ids, ""), member.language, list(member.seats))


def _compare(listed: Listed, person_id: int | None, enrolled: dict[int, Listed]) -> Change:
    before = Listed("", "", "", "", []) if person_id is None else enrolled[person_id]
    given = {detail: getattr(listed, detail) for detail in DETAILS}
    details = {detail: value for detail, value in given.items() if value not in ("", getattr(before, detail))}
    return Change(listed, person_id, details, reseated=set(listed.seats) != set(before.seats))


def _describe(desk: Desk, change: Change) -> Iterator[Phrase]:
    name, seats = change.listed.name, people.titles(desk, change.listed.seats)
    if change.person_id is None:
        yield Phrase("import.added", name=name, seats=seats)
        return
    before = desk.directory.people[change.person_id]
    if change.details:
        yield Phrase("import.updated", name=before.name, details=_details(change))
    if change.reseated and before.seats:
        yield Phrase("import.reseated", name=name, seats=seats, before=people.titles(desk, before.seats))
    elif change.reseated:
        yield Phrase("import.restored", name=name, seats=seats)


def _details(change: Change) -> list[Phrase]:
    return [Phrase("import.detail", column=column, value=value) for column, value in change.details.items()]


def _left_behind(changes: list[Change], unlisted: list[Listed]) -> Iterator[Phrase]:
    """A corrected id makes a new person, and the old id keeps its authority until somebody removes it."""
    added = [change.listed for change in changes if change.person_id is None]
    names, phones = {squash(person.name) for person in added}, {person.phone for person in added} - {""}
    for person in unlisted:
        if person.seats and person.telegram_id and (squash(person.name) in names or person.phone in phones):
            yield Phrase("import.left-behind", name=person.name, telegram_id=person.telegram_id)
