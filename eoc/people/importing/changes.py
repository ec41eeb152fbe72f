"""What a staff list would change, and changing it."""

from collections.abc import Iterator
from functools import partial

from eoc.core import import_plan, journal, notices
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.import_plan import Plan
from eoc.core.notices import Notice
from eoc.people import appointments
from eoc.people.importing import powers
from eoc.people.importing.matching import DETAILS, gather, recognise
from eoc.people.importing.rows import ACCOUNT_PREFIX, Change, Listed, read_rows
from formats.sheets.table import Faults, Row
from locales.folding import squash
from locales.phrase import Phrase
from storage.tables import Person


def plan(desk: Desk, rows: list[Row]) -> Plan:
    if not rows:
        raise Faults(Phrase("import.nobody"))
    listed = gather(read_rows(desk.profile, rows))
    enrolled = {person_id: _as_listed(member) for person_id, member in desk.directory.people.items()}
    known = recognise(listed, enrolled)
    compared = [_compare(row, person, known.get(row.number), enrolled) for row, person in listed]
    changes = [change for change in compared if change.details or change.reseated]
    if desk.member:
        powers.require(desk, changes)
    added = len(listed) - len(known)
    totals = import_plan.totals(len(listed), added, len(changes) - added)
    unlisted = [enrolled[key] for key in sorted(enrolled.keys() - known.values())]
    lines = [line for change in changes for line in _describe(desk, change)]
    return Plan(lines, list(_left_behind(changes, unlisted)), totals, partial(_apply, desk, changes, totals))


def _apply(desk: Desk, changes: list[Change], totals: Phrase) -> None:
    if desk.member:
        _tell_those_changed(desk, changes)
    for change in changes:
        listed, person_id = change.listed, change.person_id
        if person_id is None:
            person_id = appointments.enrol(
                desk, listed.name, listed.seats, phone=listed.phone, language=listed.language
            )
        else:
            _update(desk, person_id, change)
        if "telegram_id" in change.details:
            appointments.set_account(desk, person_id, ACCOUNT_PREFIX + listed.telegram_id)
    journal.write(desk, "staff-imported", totals=totals)


def _tell_those_changed(desk: Desk, changes: list[Change]) -> None:
    """Called before the changes, so that an account that is being replaced is still told."""
    for change in changes:
        if member := desk.directory.people.get(change.person_id or 0):
            says = Phrase("import.yours", by=desk.actor.name, changes=list(_describe(desk, change)))
            notices.tell_others(desk, [member.party], Notice(says))


def _update(desk: Desk, person_id: int, change: Change) -> None:
    if change.details:
        person = desk.session.get_one(Person, person_id)
        journal.write(desk, "person-updated", name=person.name, details=_details(change))
        person.sqlmodel_update(change.details)
        desk.directory_changed()
    if change.reseated:
        appointments.set_seats(desk, person_id, change.listed.seats)


def _as_listed(member: Member) -> Listed:
    ids = (
        address.removeprefix(ACCOUNT_PREFIX)
        for address in member.accounts
        if address.startswith(ACCOUNT_PREFIX)
    )
    return Listed(member.name, member.phone, next(ids, ""), member.language, list(member.appointed))


def _compare(row: Row, listed: Listed, person_id: int | None, enrolled: dict[int, Listed]) -> Change:
    before = Listed("", "", "", "", []) if person_id is None else enrolled[person_id]
    given = {detail: getattr(listed, detail) for detail in DETAILS}
    details = {detail: value for detail, value in given.items() if value not in ("", getattr(before, detail))}
    return Change(row, listed, person_id, details, reseated=set(listed.seats) != set(before.seats))


def _describe(desk: Desk, change: Change) -> Iterator[Phrase]:
    name, seats = change.listed.name, appointments.titles(desk, change.listed.seats)
    if change.person_id is None:
        yield Phrase("import.added", name=name, seats=seats)
        return
    before = desk.directory.people[change.person_id]
    if change.details:
        yield Phrase("import.updated", name=before.name, details=_details(change))
    if change.reseated and before.seats:
        yield Phrase(
            "import.reseated", name=name, seats=seats, before=appointments.titles(desk, before.seats)
        )
    elif change.reseated:
        yield Phrase("import.restored", name=name, seats=seats)


def _details(change: Change) -> list[Phrase]:
    return [Phrase("import.detail", column=column, value=value) for column, value in change.details.items()]


def _left_behind(changes: list[Change], unlisted: list[Listed]) -> Iterator[Phrase]:
    """Warn that a corrected Telegram id adds a new person. The old id keeps its seats until it is removed."""
    added = [change.listed for change in changes if change.person_id is None]
    names, phones = {squash(person.name) for person in added}, {person.phone for person in added} - {""}
    for person in unlisted:
        if person.seats and person.telegram_id and (squash(person.name) in names or person.phone in phones):
            yield Phrase("import.left-behind", name=person.name, telegram_id=person.telegram_id)
