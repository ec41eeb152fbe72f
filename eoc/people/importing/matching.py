"""Matching rows to people: by Telegram id, then phone, then name. Different ids are different people."""

from collections.abc import Mapping
from typing import TypeVar

from eoc.people.importing.rows import Listed
from formats.sheets.table import Faults, Row
from locales.folding import squash
from locales.phrase import Phrase

K = TypeVar("K")

MARKS = ("telegram_id", "phone", "name")
DETAILS = (*MARKS, "language")


def gather(rows: list[tuple[Row, Listed]]) -> list[tuple[Row, Listed]]:
    """Each person once, with all their appointments, in the order of the list."""
    by_number = {row.number: row for row, _ in rows}
    people: dict[int, Listed] = {}
    faults: list[Phrase] = []
    # Rows with an id or a phone go first, so that the order of the rows does not change the result.
    for row, listed in sorted(rows, key=lambda pair: (not pair[1].telegram_id, not pair[1].phone)):
        same = next(filter(None, (_alike(listed, people, mark) for mark in MARKS)), [])
        # Within one list, a name with two phones is two people, unless an id says otherwise.
        same = [
            number for number in same if listed.telegram_id or not _differ(listed, people[number], "phone")
        ]
        if not same:
            people[row.number] = listed
        elif len(same) > 1:
            faults.append(row.fault("name", Phrase("import.ambiguous", name=listed.name)))
        elif clash := [detail for detail in DETAILS if _differ(listed, people[same[0]], detail)]:
            faults.append(row.fault(clash[0], Phrase("import.clash", other=same[0])))
        else:
            _absorb(people[same[0]], listed)
    if faults:
        raise Faults(*sorted(faults, key=lambda fault: fault.values["row"]))
    return [(by_number[number], people[number]) for number in sorted(people)]


def recognise(listed: list[tuple[Row, Listed]], enrolled: Mapping[int, Listed]) -> dict[int, int]:
    """The ids of people already enrolled, by row. All rows are matched by id first, then phone, then name."""
    unclaimed, known, faults = dict(enrolled), dict[int, int](), dict[int, Phrase]()
    for mark in MARKS:
        waiting = {row.number: person for row, person in listed if row.number not in known}
        for row, person in listed:
            if row.number in known or not (same := _alike(person, unclaimed, mark)):
                continue
            rivals = _alike(unclaimed[same[0]], waiting, mark)
            if len(same) == 1 and rivals == [row.number]:
                known[row.number] = same[0]
                del unclaimed[same[0]], waiting[row.number]
            elif row.number in rivals:
                faults[row.number] = row.fault(mark, Phrase("import.ambiguous", name=person.name))
    if unresolved := [fault for number, fault in sorted(faults.items()) if number not in known]:
        raise Faults(*unresolved)
    return known


def _alike(person: Listed, others: Mapping[K, Listed], mark: str) -> list[K]:
    """The people with the same value for `mark`. Prefers those with the same name, then those with a seat."""
    wanted = _value(person, mark)
    same = [key for key, other in others.items() if wanted and _value(other, mark) == wanted]
    same = [key for key in same if not _differ(person, others[key], "telegram_id")]
    same = [key for key in same if not _differ(person, others[key], "name")] or same
    return [key for key in same if others[key].seats] or same


def _differ(one: Listed, other: Listed, detail: str) -> bool:
    return len({_value(one, detail), _value(other, detail)} - {""}) > 1


def _value(person: Listed, detail: str) -> str:
    value: str = getattr(person, detail)
    return squash(value) if detail == "name" else value


def _absorb(person: Listed, row: Listed) -> None:
    person.phone = person.phone or row.phone
    person.language = person.language or row.language
    person.seats += [seat for seat in row.seats if seat not in person.seats]
