"""A unit's card: the items on it, and which card a person means."""

from collections.abc import Sequence

from sqlmodel import col, select

from eoc.checklists.kinds import ChecklistCard, Item
from eoc.core import incidents, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.incidents import Incident
from eoc.core.parties import Party
from locales.phrase import Phrase, Refusal
from storage.tables import Record

FEW = 6
"""How many unticked items a card shows in a private chat."""


def identity(item: Item) -> tuple[str, int]:
    """Unique within an incident, because each list is issued at most once per incident."""
    return item["list"], item["position"]


def numbered(card: Record) -> dict[int, Item]:
    """An item's number is its place in the card's details, from 1. A person's card may have gaps."""
    gaps = ChecklistCard.of(card).gaps
    return {number: item for number, item in enumerate(ChecklistCard.of(card).items, 1) if number not in gaps}


def items_of(card: Record) -> list[Item]:
    return list(numbered(card).values())


def is_personal(card: Record) -> bool:
    return records.holder_of(card).kind == "person"


def is_long(card: Record) -> bool:
    """Whether a private chat may have been shown only part of the card."""
    return is_personal(card) or len(items_of(card)) > FEW


def units_of(desk: Desk, card: Record, item: Item) -> list[Phrase | str]:
    """The names of the units for which this item is on a person's card."""
    units = [unit for unit in item["units"] if unit in ChecklistCard.of(card).units]
    return [desk.directory.name_of(party_for(desk, unit)) for unit in units]


def unticked(card: Record) -> list[Item]:
    return [item for item in items_of(card) if not item["ticked_at"]]


def is_overdue(desk: Desk, card: Record, item: Item) -> bool:
    return is_live(card) and not item["ticked_at"] and item["due_at"] <= desk.now


def is_live(card: Record) -> bool:
    """Neither replaced nor closed. A finished card is still live, because a tick can be undone."""
    return ChecklistCard.of(card).ended_at is None


def progress(card: Record) -> Phrase:
    total = len(items_of(card))
    return Phrase("checklist.progress", done=total - len(unticked(card)), total=total)


def party_for(desk: Desk, holder: str) -> Party:
    return Party.unit(holder) if holder in desk.profile.units else Party.seat(holder)


def of_incident(desk: Desk, incident: str | None) -> list[Record]:
    """The units' cards, without the personal cards."""
    return [card for card in every(desk, incident) if not is_personal(card)]


def personal(desk: Desk, incident: str | None) -> list[Record]:
    return list(filter(is_personal, every(desk, incident)))


def every(desk: Desk, incident: str | None) -> Sequence[Record]:
    found = select(Record).where(Record.incident == incident, Record.kind == ChecklistCard.letter)
    return desk.session.exec(found.order_by(col(Record.number))).all()


def is_of_an_ended_exercise(desk: Desk, card: Record) -> bool:
    incident = records.get(desk, card.incident or "")
    return bool(Incident.of(incident).practice) and incident.status == Incident.Status.CLOSED


def live(desk: Desk) -> list[Record]:
    """The units' live cards in the current incident, or in the last incident if none is running."""
    incident = incidents.latest(desk)
    return [card for card in of_incident(desk, incident.ref) if is_live(card)] if incident else []


def get(desk: Desk, ref: str) -> Record:
    card = records.get(desk, ref)
    if card.kind != ChecklistCard.letter:
        raise Refusal("checklist.not-one", ref=ref)
    return card


def speaks_for(desk: Desk) -> list[str]:
    return [unit] if (unit := unit_spoken_in(desk)) else holders_for(desk, desk.actor)


def holders_for(desk: Desk, member: Member) -> list[str]:
    """For each of the member's seats: the role if it has its own lists, otherwise the unit."""
    holders = desk.profile.checklists.holders
    return list(dict.fromkeys(seat.role if seat.role in holders else seat.unit for seat in member.seats))


def unit_spoken_in(desk: Desk) -> str:
    """The unit that owns this group chat. Empty if the actor only has a role's own card in that unit."""
    group = desk.directory.group_at(desk.origin.chat)
    if not group or group.audience.key not in desk.profile.checklists.holders:
        return ""
    own = holders_for(desk, desk.actor)
    if group.audience.key not in own and any(_sits_in(desk, one, group.audience) for one in own):
        return ""
    return group.audience.key


def held_by(desk: Desk, holders: Sequence[str]) -> list[Record]:
    return [card for card in live(desk) if records.holder_of(card).key in holders]


def _sits_in(desk: Desk, holder: str, unit: Party) -> bool:
    """Whether the holder is a role inside the unit, as the Safety Officer is inside Control."""
    return holder not in desk.profile.units and desk.directory.unit_of(Party.seat(holder)) == unit.key
