"""One chase for each card, which waits for its first unticked item to fall due."""

from eoc.checklists import cards, responsible
from eoc.checklists.kinds import ChecklistCard
from eoc.core import chases, journal, records
from eoc.core.desk import Desk
from storage.tables import Record

TICKS = "ticks"


def follow(desk: Desk, card: Record) -> None:
    """Bring the card's deadline and its chase into line with its items."""
    first = min(cards.unticked(card), key=lambda item: item["due_at"], default=None)
    before, card.due_at = card.due_at, first["due_at"] if first else None
    # While something is still overdue, ticking something else buys no time.
    if before and card.due_at and (before == card.due_at or max(before, card.due_at) <= desk.now):
        return
    chases.stop(desk, card)
    if first and not cards.is_of_an_ended_exercise(desk, card):
        period, due_at = first["chase_every"], first["due_at"]
        first_at = due_at if due_at > desk.now else desk.now + period
        chases.start(desk, card, TICKS, responsible.ladder(desk, card), period=period, first_at=first_at)
        chases.of_record(desk, card)[0].climbed_to = ChecklistCard.of(card).heir


def follow_keepers(desk: Desk, card: Record) -> None:
    """An inherited card is listed as its keeper's. Once its seat is filled, it is theirs no longer."""
    kept_by, holder = responsible.of(desk, card), records.holder_of(card)
    heir = kept_by.rung if kept_by and kept_by.rung != holder else None
    if card.open and heir != ChecklistCard.of(card).heir:
        ChecklistCard.of(card).heir = heir
        if heir:
            names = desk.directory.name_of
            journal.write(desk, "climbed", card, holder=names(holder), reached=names(heir))
        for chase in chases.of_record(desk, card):
            chase.step = -1  # Whoever has it now is reminded before anyone above them.
    for chase in chases.of_record(desk, card):
        if chase.step < 0:
            chase.climbed_to = heir
