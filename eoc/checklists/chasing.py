"""One chase for each card, which starts when its earliest unticked item is due."""

from eoc.checklists import cards, responsible
from eoc.checklists.kinds import ChecklistCard
from eoc.core import chases, journal, records
from eoc.core.desk import Desk
from storage.tables import Record

TICKS = "ticks"


def follow(desk: Desk, card: Record) -> None:
    """Update the card's deadline and chase to match its unticked items."""
    first = min(cards.unticked(card), key=lambda item: item["due_at"], default=None)
    before, card.due_at = card.due_at, first["due_at"] if first else None
    # While any item is still overdue, ticking another item does not delay the next reminder.
    if before and card.due_at and (before == card.due_at or max(before, card.due_at) <= desk.now):
        return
    chases.stop(desk, card)
    if first and not cards.is_of_an_ended_exercise(desk, card):
        period, due_at = first["chase_every"], first["due_at"]
        first_at = due_at if due_at > desk.now else desk.now + period
        chases.start(desk, card, TICKS, responsible.ladder(desk, card), period=period, first_at=first_at)
        chases.of_record(desk, card)[0].climbed_to = ChecklistCard.of(card).heir


def follow_keepers(desk: Desk, card: Record) -> None:
    """Record who inherits the card while its holder has nobody, and clear that when the seat is filled."""
    kept_by, holder = responsible.of(desk, card), records.holder_of(card)
    heir = kept_by.rung if kept_by and kept_by.rung != holder else None
    if card.open and heir != ChecklistCard.of(card).heir:
        ChecklistCard.of(card).heir = heir
        if heir:
            names = desk.directory.name_of
            journal.write(desk, "climbed", card, holder=names(holder), reached=names(heir))
        for chase in chases.of_record(desk, card):
            chase.step = -1  # Remind the new keeper before anyone above them.
    for chase in chases.of_record(desk, card):
        if chase.step < 0:
            chase.climbed_to = heir
