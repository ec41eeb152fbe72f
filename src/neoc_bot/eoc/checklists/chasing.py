"""One chase for each card, which waits for its first unticked item to fall due."""

from neoc_bot.eoc import authority, chases, notices, records
from neoc_bot.eoc.checklists import cards
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.parties import Party
from neoc_bot.storage.tables import Record

TICKS = "ticks"


def follow(desk: Desk, card: Record) -> None:
    """Bring the card's deadline and its chase into line with its items."""
    first = min(cards.unticked(card), key=lambda item: item["due_at"], default=None)
    before, card.due_at = card.due_at, first["due_at"] if first else None
    # While something is still overdue, ticking something else buys no time.
    if before and card.due_at and (before == card.due_at or max(before, card.due_at) <= desk.now):
        return
    chases.stop(desk, card)
    if first and not _is_of_an_ended_exercise(desk, card):
        period, due_at = first["chase_every"], first["due_at"]
        first_at = due_at if due_at > desk.now else desk.now + period
        chases.start(desk, card, TICKS, _ladder(desk, card), period=period, first_at=first_at)


def pass_up(desk: Desk, card: Record) -> Party | None:
    """Send a card that cannot reach its holder to the first above them who can be reached, if anyone can."""
    for chase in chases.of_record(desk, card):
        # Nothing is late yet. When it is, the chase starts at the bottom, which may by then be staffed.
        waiting = chase.step, chase.due_at
        chases.climb_if_unreachable(desk, card, chase)
        chase.step, chase.due_at = waiting
    return next((rung for rung in _ladder(desk, card) if notices.chats_of(desk, rung)), None)


def _ladder(desk: Desk, card: Record) -> list[Party]:
    return authority.chain(desk, records.holder_of(card))


def _is_of_an_ended_exercise(desk: Desk, card: Record) -> bool:
    incident = records.get(desk, card.incident or "")
    return bool(incident.details.get("practice")) and incident.status == "closed"
