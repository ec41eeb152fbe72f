"""The personal card of somebody who keeps the cards of several units.

It holds copies of the units' items, and its item numbers never change. The units' cards remain the official
record: only they are chased, listed as open and exported.
"""

from collections.abc import Sequence

from eoc.checklists import cards
from eoc.checklists.kinds import ChecklistCard
from eoc.core import notices, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from storage.tables import Record


def existing(desk: Desk, incident: str | None, member: Member) -> Record | None:
    theirs = (card for card in cards.personal(desk, incident) if card.holder == member.party)
    return next(filter(cards.is_live, theirs), None)


def card_for(desk: Desk, member: Member, hand: Sequence[Record]) -> Record:
    """The member's updated personal card. If there is none and `hand` has one unit's card, that card."""
    card = existing(desk, hand[0].incident, member)
    if not card and len(hand) == 1:
        return hand[0]
    # Cards already sent and the member's own unit come first, to keep the numbers that the member knows.
    own = [*cards.holders_for(desk, member), *(records.holder_of(one).key for one in hand)]
    known = dealt(desk, hand[0].incident).get(str(member.id), [])
    hand = sorted(hand, key=lambda one: (one.ref not in known, own.index(records.holder_of(one).key)))
    card = card or _open(desk, member, hand[0])
    fill(desk, card, hand)
    return card


def fill(desk: Desk, card: Record, hand: Sequence[Record]) -> None:
    """Copy the items of `hand` to the card. New items go at the end, and removed items leave a gap."""
    wanted = {cards.identity(item): item for one in hand for item in cards.items_of(one)}
    details = ChecklistCard.of(card)
    items = list(({cards.identity(item): item for item in details.items} | wanted).values())
    gaps = [n for n, item in enumerate(items, 1) if cards.identity(item) not in wanted]
    units = sorted(records.holder_of(one).key for one in hand)
    if (details.items, details.gaps, details.units) != (items, gaps, units):
        details.items, details.gaps, details.units = items, gaps, units
        card.status = ChecklistCard.Status.UNFINISHED if cards.unticked(card) else ChecklistCard.Status.DONE
        notices.refresh_cards(desk, card)


def dealt(desk: Desk, incident: str | None) -> dict[str, list[str]]:
    """For each person's id, the refs of the units' cards that the person has been told about."""
    return dict(desk.recall(f"checklists dealt {incident}", {}))


def note_dealt(desk: Desk, incident: str | None, refs: dict[str, list[str]]) -> None:
    desk.remember(f"checklists dealt {incident}", refs)


def _open(desk: Desk, member: Member, like: Record) -> Record:
    touched = desk.touched
    with desk.within(like):
        card = records.create(
            desk,
            ChecklistCard(items=[]),
            ChecklistCard.Status.UNFINISHED,
            like.text,
            member.party,
            is_open=False,
        )
        card.author_id = card.source = None
        card.sent_at = card.filed_at
        desk.touched = touched
        return card
