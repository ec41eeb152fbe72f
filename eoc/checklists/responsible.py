"""Who keeps a unit's card: the unit's own people or, if it has none, the next party up the chain."""

from typing import NamedTuple

from eoc.checklists import cards
from eoc.core import authority, notices, records
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.parties import Party
from storage.tables import Record


class Keepers(NamedTuple):
    rung: Party
    people: list[Member]


def of(desk: Desk, card: Record) -> Keepers | None:
    """None if nobody up the chain can be reached."""
    rungs = ladder(desk, card)
    for rung in rungs[:1] if cards.is_of_an_ended_exercise(desk, card) else rungs:
        if (people := _people(desk, rung)) and notices.chats_of(desk, rung):
            return Keepers(rung, people)
    return None


def ladder(desk: Desk, card: Record) -> list[Party]:
    return authority.chain(desk, records.holder_of(card))


def hands(desk: Desk, incident: str | None) -> dict[Member, list[Record]]:
    """The live cards that each person keeps."""
    held: dict[Member, list[Record]] = {}
    for card in filter(cards.is_live, cards.of_incident(desk, incident)):
        keepers = of(desk, card)
        for member in keepers.people if keepers else ():
            held.setdefault(member, []).append(card)
    return held


def on_duty(desk: Desk, keepers: Keepers) -> list[Member]:
    answering = desk.directory.answering_for(keepers.rung, desk.now)
    return [member for member in keepers.people if member in answering] or keepers.people


def groups_of(desk: Desk, party: Party) -> list[str]:
    return list(filter(is_group, notices.chats_of(desk, party)))


def is_outside_groups(desk: Desk, party: Party, member: Member) -> bool:
    return bool(set(member.accounts) & set(notices.chats_of(desk, party)))


def _people(desk: Desk, rung: Party) -> list[Member]:
    """A role with its own lists, like the Safety Officer, keeps the unit's card only if nobody else can."""
    members = desk.directory.members_of(rung)
    if rung.kind != "unit" or rung.key not in desk.profile.units:
        return members
    lead = [desk.profile.lead_of(rung.key)]
    own = [m for m in members if rung.key in cards.holders_for(desk, m) or desk.directory.holds(m, lead)]
    return own if any(map(desk.directory.private_chats, own)) else members
