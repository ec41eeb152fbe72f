"""Reminders of overdue items: one for each person, however many cards are late."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlmodel import col, select

from eoc.checklists import cards, personal, responsible
from eoc.checklists.chasing import TICKS
from eoc.core import journal, notices, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from eoc.core.parties import Party
from locales.phrase import Phrase
from storage.tables import Chase, Record


def remind(desk: Desk, chase: Chase) -> None:
    """Also handles the incident's other checklist chases that are due, so each person gets one reminder."""
    if chase.due_at > desk.now:
        return
    incident = records.get(desk, chase.ref).incident
    due = select(Chase, Record).where(
        Chase.ref == Record.ref, Chase.owed == TICKS, Chase.due_at <= desk.now, Record.incident == incident
    )
    fact = f"checklists reminded {incident}"
    left_until = {person: at for person, at in desk.recall(fact, {}).items() if at > desk.now}
    late: dict[Member, list[tuple[Chase, Record]]] = {}
    for one, card in desk.session.exec(due.order_by(col(Record.number))).all():
        for member in _advance(desk, one, card, left_until):
            late.setdefault(member, []).append((one, card))
    hands = responsible.hands(desk, incident)
    for member, owed in late.items():
        notice = _for_person(desk, member, [card for _, card in owed], hands.get(member, []))
        notices.tell(desk, [member.party], notice)
        left_until[str(member.id)] = min(one.due_at for one, _ in owed)
    desk.remember(fact, left_until)


def _advance(desk: Desk, chase: Chase, card: Record, left_until: dict[str, datetime]) -> list[Member]:
    """Move a chase one step up its ladder, remind that step's groups, and return the people to remind."""
    chase.due_at = desk.now + timedelta(seconds=chase.period)
    ladder, kept_by = list(map(Party, chase.ladder)), responsible.of(desk, card)
    lowest = ladder.index(kept_by.rung) if kept_by and kept_by.rung in ladder else 0
    step = min(max(chase.step + 1, lowest), len(ladder) - 1)
    heights = (*range(step, len(ladder)), *reversed(range(step)))
    height = next((height for height in heights if notices.chats_of(desk, ladder[height])), None)
    if height is None or desk.is_paused(card):
        return []
    rung = ladder[height]
    groups, people = responsible.groups_of(desk, rung), _people_on(desk, rung, kept_by)
    free = [member for member in people if str(member.id) not in left_until]
    if people and not free and not groups:
        # These people were just reminded. Wait for their next reminder, so that the chase does not skip them.
        chase.due_at = min(left_until[str(member.id)] for member in people)
        return []
    if height > max(chase.step, lowest):
        names = desk.directory.name_of
        journal.write(desk, "climbed", card, holder=names(ladder[0]), reached=names(rung))
    chase.step = max(height, chase.step)
    chase.climbed_to = ladder[chase.step] if chase.step else None
    for group in groups:
        notices.post(desk, group, _of_card(desk, card, "chase.ticks"), party=rung)
    return free


def _people_on(desk: Desk, rung: Party, kept_by: responsible.Keepers | None) -> list[Member]:
    """The people to remind privately. A unit's lead is included, as a group message is easy to miss."""
    is_kept_there = kept_by and kept_by.rung == rung
    there = responsible.on_duty(desk, kept_by) if kept_by and is_kept_there else None
    people = [
        member
        for member in there or desk.directory.answering_for(rung, desk.now)
        if responsible.is_outside_groups(desk, rung, member)
    ]
    if rung.kind == "unit" and rung.key in desk.profile.units:
        people += desk.directory.answering_for(Party.seat(desk.profile.lead_of(rung.key)), desk.now)
    return list(filter(desk.directory.private_chats, dict.fromkeys(people)))


def _for_person(desk: Desk, member: Member, late: Sequence[Record], hand: Sequence[Record]) -> Notice:
    """The reminder numbers the items of one card only, so that a number in a reply has one meaning."""
    climbed = [card for card in late if card not in hand]
    rows = [(desk.directory.name_of(records.holder_of(card)), _pointer(desk, card)) for card in climbed]
    if len(climbed) < len(late):
        return _of_card(desk, personal.card_for(desk, member, hand), "chase.ticks", rows)
    if len(climbed) == 1:
        return _of_card(desk, climbed[0], "chase.ticks.climbed")
    incident = records.get(desk, late[0].incident or "")
    says, rank = Phrase("checklist.escalated"), notices.rank_of(late[0])
    return Notice(says, incident, rank=rank, subject=f"{incident.ref} {TICKS}", rows=rows)


def _of_card(desk: Desk, card: Record, key: str, rows: Sequence[tuple[Phrase | str, object]] = ()) -> Notice:
    due = min(item["due_at"] for item in cards.unticked(card))
    says = Phrase(key, ref=card.ref, holder=desk.directory.name_of(records.holder_of(card)), due=due)
    return Notice(says, card, view="reminder", subject=f"{card.ref} {TICKS}", rows=rows)


def _pointer(desk: Desk, card: Record) -> Phrase:
    count = sum(cards.is_overdue(desk, card, item) for item in cards.items_of(card))
    return Phrase("checklist.escalated-unit", count=count, ref=card.ref)
