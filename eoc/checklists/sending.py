"""Sending each person one card, when lists are issued and when people change seats."""

from collections.abc import Sequence

from eoc.checklists import cards, chasing, personal, responsible
from eoc.core import incidents, notices, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from locales.phrase import Phrase
from storage.tables import Record


def seats_changed(desk: Desk) -> None:
    """Move items to the people now responsible. A person is sent their card only if they gain work."""
    if incident := incidents.latest(desk):
        send(desk, incident.ref)


def send(desk: Desk, incident: str, issued: Sequence[Record] = ()) -> None:
    for card in issued:
        for group in responsible.groups_of(desk, holder := records.holder_of(card)):
            notices.post(desk, group, notices.card(card), party=holder)
    hands, before = responsible.hands(desk, incident), personal.dealt(desk, incident)
    for card in filter(cards.is_live, cards.personal(desk, incident)):
        member = desk.directory.people[int(records.holder_of(card).key)]
        personal.card_for(desk, member, hands[member]) if member in hands else personal.fill(desk, card, [])
    dealt = {}
    for member, hand in hands.items():
        had = [card for card in hand if card.ref in before.get(str(member.id), ())]
        gained = [card for card in hand if card not in had and _is_for_now(desk, card, member)]
        if any(map(cards.unticked, gained)):
            _send_own(desk, member, personal.card_for(desk, member, hand), issued)
        dealt[str(member.id)] = [card.ref for card in (*had, *gained)]
    personal.note_dealt(desk, incident, dealt)
    for card in filter(cards.is_live, cards.of_incident(desk, incident)):
        chasing.follow_keepers(desk, card)


def _is_for_now(desk: Desk, card: Record, member: Member) -> bool:
    found = responsible.of(desk, card)
    return bool(found and member in responsible.on_duty(desk, found) and desk.directory.private_chats(member))


def _send_own(desk: Desk, member: Member, card: Record, issued: Sequence[Record]) -> None:
    chats, holder = desk.directory.private_chats(member), records.holder_of(card)
    if card in issued and desk.directory.includes(holder, member):  # Skip if the group just got it.
        chats = [chat for chat in chats if chat in notices.chats_of(desk, holder)]
    for chat in chats:
        notice = Notice(Phrase("card"), card, view="card", subject=f"{card.ref} card")
        notices.post(desk, chat, notice, party=member.party)
