"""Issuing lists to units, and closing them when the centre stands down."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from eoc.checklists import cards, chasing, responsible, sending
from eoc.checklists.kinds import ChecklistCard, Item
from eoc.core import authority, chases, notices, records, roster
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.profile.checklists import ALL_FUNCTIONS, Checklist, Duty
from locales.phrase import Phrase
from storage.tables import Record


def issue(desk: Desk, name: str, *, starting: Sequence[str] = ()) -> None:
    """Issue the named list, if any. Each function in `starting` also gets its own initial list."""
    incident = records.get(desk, desk.incident or "")
    earlier = cards.of_incident(desk, incident.ref)
    issued = {item["list"] for card in earlier for item in cards.items_of(card)}
    shares: dict[Party, list[Item]] = {}
    for item in (*_listed(desk, incident, name), *_initial(desk, starting)):
        for unit in item["units"] if item["list"] not in issued else ():
            shares.setdefault(cards.party_for(desk, unit), []).append(item)
    live = {card.holder: card for card in earlier if cards.is_live(card)}
    dealt = [_deal(desk, incident, holder, items, live.get(holder)) for holder, items in shares.items()]
    sending.send(desk, incident.ref, dealt)
    _say_who_inherits(desk, incident, dealt)


def close_all(desk: Desk, incident: Record) -> None:
    """At stand-down, close the incident's cards and stop chasing them."""
    for card in filter(cards.is_live, cards.of_incident(desk, incident.ref)):
        _end(desk, card, ChecklistCard.Status.CLOSED)
        records.log(desk, card, "checklist-closed", progress=cards.progress(card))
    for card in filter(cards.is_live, cards.personal(desk, incident.ref)):
        _end(desk, card, ChecklistCard.Status.CLOSED)
        notices.withdraw(desk, card.ref, f"{card.ref} {chasing.TICKS}")
        notices.refresh_cards(desk, card)


def withdraw_since(desk: Desk, incident: Record, since: datetime) -> None:
    """Withdraw the stand-down list when a stand-down is undone. The next stand-down issues it again."""
    for card in (*cards.of_incident(desk, incident.ref), *cards.personal(desk, incident.ref)):
        if card.filed_at >= since and ChecklistCard.of(card).ended_at is None:
            _end(desk, card, ChecklistCard.Status.CLOSED)
            ChecklistCard.of(card).items = []
            records.log(desk, card, "withdrawn")


def _listed(desk: Desk, incident: Record, name: str) -> Iterator[Item]:
    if not name:
        return
    listed = desk.profile.checklists.lists[name]
    is_known = Incident.of(incident).mode in desk.profile.activation.modes
    functions = roster.functions(desk) if is_known else (desk.profile.procedure.messages_to,)
    yield from _items(desk, name, listed.phrase, listed, functions)


def _initial(desk: Desk, starting: Sequence[str]) -> Iterator[Item]:
    rules = desk.profile.checklists
    for holder, own in rules.own.items():
        if (own.starts_with or holder) in starting:
            duties = [
                Duty.model_validate({"by": [holder], **named.wording})
                for named in rules.written_out(own.initial)
            ]
            listed = Checklist(en=holder, within=own.within, items=tuple(duties))
            yield from _items(desk, f"initial-{holder}", Phrase("checklist.initial"), listed, ())


def _items(
    desk: Desk, name: str, title: Phrase, listed: Checklist, functions: Sequence[str]
) -> Iterator[Item]:
    for position, duty in enumerate(listed.items, 1):
        units = (unit for by in duty.by for unit in (functions if by == ALL_FUNCTIONS else (by,)))
        yield Item(
            units=list(dict.fromkeys(units)),
            list=name,
            position=position,
            title=title,
            text=duty.phrase,
            begin_only=listed.begin_only,
            sent_at=desk.origin.sent_at,
            filed_at=desk.now,
            due_at=desk.now + (duty.within or listed.within),
            chase_every=listed.chase_every or desk.profile.checklists.chase_every,
            ticked_by="",
            ticked_at=None,
        )


def _deal(desk: Desk, incident: Record, holder: Party, items: list[Item], old: Record | None) -> Record:
    """Create a card with the new items and the unticked items of the holder's old card."""
    carried = cards.unticked(old) if old else []
    card = records.create(
        desk, ChecklistCard(items=carried + items), ChecklistCard.Status.UNFINISHED, incident.text, holder
    )
    # No author or source: the activator should not have to follow up the card, or change it by an edit.
    card.author_id = card.source = None
    ChecklistCard.of(card).acknowledged_at = desk.now  # A card needs no acknowledgement.
    chasing.follow(desk, card)
    titles = {item["list"]: item["title"] for item in items}
    records.log(desk, card, "checklist-issued", lists=list(titles.values()), count=len(carried + items))
    if old:
        _end(desk, old, ChecklistCard.Status.REPLACED)
        ChecklistCard.of(old).successor = card.ref
        ChecklistCard.of(old).items = [item for item in cards.items_of(old) if item["ticked_at"]]
        records.log(desk, old, "checklist-replaced", successor=card.ref, count=len(carried))
    return card


def _end(desk: Desk, card: Record, status: ChecklistCard.Status) -> None:
    chases.stop(desk, card)
    ChecklistCard.of(card).ended_at = desk.now
    if card.status == ChecklistCard.Status.UNFINISHED:
        records.set_status(desk, card, status, is_open=False)


def _say_who_inherits(desk: Desk, incident: Record, dealt: Sequence[Record]) -> None:
    """Tell the activator, in one line, which cards were passed up, except those passed to the activator."""
    kept = [(records.holder_of(c), responsible.of(desk, c)) for c in dealt if chases.of_record(desk, c)]
    went = [(holder, by.rung if by else None) for holder, by in kept if not by or by.rung != holder]
    if news := [(holder, to) for holder, to in went if not (to and authority.is_among(desk, [to]))]:
        holders = authority.names(desk, [holder for holder, _ in news])
        reached = authority.names(desk, [to for _, to in news if to])
        key = "checklist.passed-up" if all(to for _, to in news) else "checklist.undelivered"
        notices.answer(desk, Notice(Phrase(key, holders=holders, reached=reached), incident))
