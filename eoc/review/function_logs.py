"""Each function's own log (appendix 9): the part of the journal that its people wrote."""

from collections.abc import Sequence

from sqlmodel import col, select

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.work.kinds import LogEntry
from storage.tables import Entry, Record

BY_HAND = "new-log"


def unit_of(desk: Desk, entry: Entry) -> str:
    """A typed log entry belongs to the unit that it was written for. Others go by the actor's main seat."""
    if entry.event == BY_HAND and entry.ref:
        return records.holder_of(records.get(desk, entry.ref)).key
    return desk.directory.unit_of(Party.person(entry.actor_id))


def latest(desk: Desk, unit: str, most: int) -> Sequence[Entry]:
    """Oldest first."""
    staff = [member.id for member in desk.directory.members if member.seats[0].unit == unit]
    written = select(Record.ref).where(Record.kind == LogEntry.letter, Record.holder == Party.unit(unit))
    is_written = (col(Entry.event) == BY_HAND) & col(Entry.ref).in_(written)
    is_action = (col(Entry.event) != BY_HAND) & col(Entry.actor_id).in_(staff)
    found = select(Entry).where(is_written | is_action, Entry.exercise == desk.exercise)
    return desk.session.exec(found.order_by(col(Entry.number).desc()).limit(most)).all()[::-1]
