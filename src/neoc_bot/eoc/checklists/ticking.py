"""Ticking items off, and taking a tick back."""

from collections.abc import Collection, Sequence

from sqlmodel import select

from neoc_bot.eoc import authority, notices, records
from neoc_bot.eoc.addresses import whole_chat
from neoc_bot.eoc.checklists import cards, chasing, numbers
from neoc_bot.eoc.checklists.cards import Item
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.records import Overtaken
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Posted, Record

EVERY_ITEM: Sequence[int] = ()


def card_meant(desk: Desk, ref: str = "") -> Record:
    """The one named, or else the speaker's only one."""
    if ref:
        return cards.get(desk, ref)
    own = cards.held_by(desk, cards.speaks_for(desk))
    if len(own) > 1:
        raise Refusal("checklist.which", refs=[card.ref for card in own], ref=own[0].ref)
    if not own:
        raise Refusal("checklist.none-yours")
    return own[0]


def require_may_tick(desk: Desk, card: Record) -> None:
    activators = map(Party.seat, authority.seats_that_may(desk, "activate"))
    authority.require_among(desk, [*authority.chain(desk, records.holder_of(card)), *activators])
    if successor := card.details.get("successor"):
        raise Overtaken("checklist.replaced", ref=card.ref, successor=successor)
    if not cards.is_live(card):
        raise Overtaken("checklist.closed", ref=card.ref)


def mark(desk: Desk, card: Record, chosen: Sequence[int], *, ticked: bool) -> None:
    """Tick or untick the numbered items, on every card that has them."""
    require_may_tick(desk, card)
    items = dict(enumerate(cards.items_of(card), 1))
    if unknown := [number for number in chosen if number not in items]:
        raise Refusal("checklist.no-item", ref=card.ref, number=unknown[0], total=len(items))
    changing = {cards.identity(items[n]) for n in chosen or items if bool(items[n]["ticked_at"]) != ticked}
    if not changing:
        key = "checklist.already-ticked" if ticked else "checklist.not-ticked"
        notices.answer(desk, Notice(Phrase(key, ref=card.ref, progress=cards.progress(card)), card))
        return
    for other in cards.of_incident(desk, card.incident):
        if other is not card and changing & set(map(cards.identity, cards.items_of(other))):
            _change(desk, other, changing, ticked)
    says = _change(desk, card, changing, ticked)
    if not _shows_on_the_card(desk, card):
        notices.answer(desk, Notice(says, card))


def finish(desk: Desk, card: Record, note: str) -> None:
    """The word "done" ticks a whole card, but not when it answers a receipt or has other words with it."""
    chosen = numbers.read(note)
    require_may_tick(desk, card)
    if not chosen and (note or (card.ref in desk.origin.about and not desk.origin.version)):
        raise Overtaken("checklist.which-items", ref=card.ref)
    mark(desk, card, chosen or EVERY_ITEM, ticked=True)


def hear_reply(desk: Desk, card: Record, text: str) -> bool:
    if chosen := numbers.read(text):
        mark(desk, card, chosen, ticked=True)
    return bool(chosen)


def _change(desk: Desk, card: Record, changing: Collection[tuple[str, int]], ticked: bool) -> Phrase:
    items, changed = cards.items_of(card), []
    for place, item in enumerate(items):
        if cards.identity(item) in changing:
            items[place] = _marked(desk, item, ticked)
            changed.append(Phrase("checklist.item", number=place + 1, text=item["text"]))
    records.amend(card, items=items)
    if cards.is_live(card):
        left = bool(cards.unticked(card))
        records.set_status(desk, card, cards.UNFINISHED if left else "done", is_open=left)
        chasing.follow(desk, card)
    event = "ticked" if ticked else "unticked"
    return records.log(desk, card, event, items=changed, progress=cards.progress(card))


def _marked(desk: Desk, item: Item, ticked: bool) -> Item:
    marked = item.copy()
    marked["ticked_by"], marked["ticked_at"] = (desk.actor.name, desk.now) if ticked else ("", None)
    return marked


def _shows_on_the_card(desk: Desk, card: Record) -> bool:
    """A tap needs no receipt if the card that was tapped is about to be edited."""
    posted = select(Posted).where(Posted.card_of == card.ref, Posted.chat == whole_chat(desk.origin.chat))
    return desk.origin.tapped and desk.session.exec(posted).first() is not None
