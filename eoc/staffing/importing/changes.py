"""What an imported roster would change. It replaces only the shifts and functions that it lists."""

from collections import defaultdict
from dataclasses import dataclass

from eoc.core import journal, notices, roster
from eoc.core.desk import Desk
from eoc.core.import_plan import Plan, listing
from eoc.core.parties import Party
from eoc.core.roster import Span
from eoc.staffing import roster_editing, welfare
from eoc.staffing.importing.rows import Slot, read_rows
from formats.sheets.table import Faults, Row
from locales.phrase import Phrase
from storage.tables import Duty


@dataclass(frozen=True)
class _Changes:
    pattern: str
    shifts: list[Span]
    added: list[Slot]
    dropped: dict[Slot, Duty]


def plan(desk: Desk, rows: list[Row]) -> Plan:
    pattern, read = read_rows(desk, rows)
    listed = [slot for slot in read if not roster.is_over(desk, slot.span)]
    if not listed:
        raise Faults(Phrase("import.all-over" if read else "import.nobody"))
    held = {Slot(roster.span_of(duty), duty.unit, duty.person_id): duty for duty in roster.duties(desk)}
    spans, units, wanted = {slot.span for slot in listed}, {slot.unit for slot in listed}, set(listed)
    standing = set(roster.shifts(desk).values())
    displaced = {old for old in standing - spans if any(_clash(desk, old, new) for new in spans - standing)}
    dropped = {
        slot: duty
        for slot, duty in held.items()
        if slot.span in displaced or (slot.span in spans and slot.unit in units and slot not in wanted)
    }
    added = [slot for slot in listed if slot not in held]
    changes = _Changes(pattern, sorted((standing - displaced) | spans), added, dropped)
    notes = [Phrase("import.over", count=len(read) - len(listed))] if len(read) > len(listed) else []
    staffed = {(slot.span, slot.unit) for slot in (held.keys() - dropped.keys()) | wanted}
    if gaps := [unit for unit in roster.functions(desk) if any((s, unit) not in staffed for s in spans)]:
        notes.append(Phrase("import.gaps", units=[Phrase(f"unit.{unit}") for unit in gaps]))
    totals = Phrase("import.duties", added=len(added), dropped=len(dropped), same=len(listed) - len(added))
    lines = [line for _, line in _describe(desk, changes)]
    return Plan(lines, notes, totals, lambda: _apply(desk, changes, totals))


def _clash(desk: Desk, one: Span, other: Span) -> bool:
    shared = min(one.ends_at, other.ends_at) - max(one.starts_at, other.starts_at)
    return shared > desk.profile.staffing.overlap


def _describe(desk: Desk, changes: _Changes) -> list[tuple[int, Phrase]]:
    """Each line, with its person's id. Removals come first, because they are more often unexpected."""
    return [
        (
            person_id,
            Phrase(
                key,
                name=desk.directory.people[person_id].name,
                unit=Phrase(f"unit.{unit}"),
                start=span.starts_at,
                end=span.ends_at,
            ),
        )
        for key, slots in (("import.taken-off", changes.dropped), ("import.put-on", changes.added))
        for span, unit, person_id in slots
    ]


def _apply(desk: Desk, changes: _Changes, totals: Phrase) -> None:
    for duty in changes.dropped.values():
        desk.session.delete(duty)
    for slot in changes.added:
        roster.put_down(desk, slot.person_id, slot.unit, slot.span)
    if changes.shifts != list(roster.shifts(desk).values()):  # Otherwise the shifts keep their numbers.
        roster.keep(desk, changes.pattern, changes.shifts)
        roster_editing.renew_before(desk, changes.shifts[-1].ends_at)
    says = journal.write(desk, "roster-imported", totals=totals)
    theirs: defaultdict[int, list[Phrase]] = defaultdict(list)
    for person_id, line in _describe(desk, changes):
        theirs[person_id].append(line)
    for person_id, lines in theirs.items():
        notices.tell_others(desk, [Party.person(person_id)], listing(says, lines))
    welfare.warn(desk, welfare.in_roster(desk))
