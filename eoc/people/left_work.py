"""What somebody leaves unfinished when they lose a seat."""

from collections.abc import Iterable

from eoc.checklists import sending
from eoc.checklists.kinds import ChecklistCard
from eoc.core import chases
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.work import open_records
from storage.tables import Chase, Record


def pass_up(desk: Desk, parties: Iterable[Party]) -> list[Record]:
    """For each of these parties that now has no members, make its open work climb at once."""
    emptied = [party for party in parties if not desk.directory.members_of(party)]
    most = open_records.MOST_COUNTED
    listings = [open_records.held_by(desk, emptied, most), open_records.climbed_to(desk, emptied, most)]
    left = list(open_records.merged(listings, most).records)
    sending.seats_changed(desk)
    for record in (record for record in left if record.kind != ChecklistCard.letter):
        owing = [chase for chase in chases.of_record(desk, record) if chases.rung_of(chase) in emptied]
        for chase in owing[:1]:
            _climb(desk, record, chase)
    return left


def _climb(desk: Desk, record: Record, chase: Chase) -> None:
    """A unit's group may still be there, with nobody in it who can act."""
    due_at = chase.due_at
    chases.climb(desk, record, chase)
    chase.due_at = max(due_at, chase.due_at)  # Nothing is overdue before its deadline.
