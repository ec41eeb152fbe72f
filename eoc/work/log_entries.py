"""Entries that people write in the Master Operations Log."""

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work.kinds import LogEntry
from storage.tables import Record


def add(desk: Desk, status: LogEntry.Status, text: str, parent: str | None = None) -> Record:
    unit = Party.unit(desk.actor.seats[0].unit)
    return records.create(
        desk, LogEntry(), status, text, unit, Precedence.ROUTINE, parent=parent, is_open=False
    )
