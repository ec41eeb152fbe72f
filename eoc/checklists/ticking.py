"""Ticking and unticking items."""

from collections.abc import Collection, Sequence

from sqlmodel import select

from eoc.checklists import cards, chasing, personal, responsible
from eoc.checklists.kinds import ChecklistCard, Item
from eoc.core import authority, notices, records
from eoc.core.addresses import is_group, whole_chat
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.records import Overtaken
from locales import number_lists
from locales.phrase import Phrase, Refusal
from storage.tables import Posted, Record

EVERY_ITEM: Sequence[int] = ()


def card_meant(desk: Desk, ref: str = "") -> Record:
    """The card named by `ref`, or else the actor's only card."""
    if ref:
        return cards.get(desk, ref)
    own = _own(desk)
    if len(own) > 1:
        raise Refusal("checklist.which", refs=[card.ref for card in own], ref=own[0].ref)
    if not own:
        raise Refusal("checklist.none-yours")
    return own[0]


def _own(desk: Desk) -> list[Record]:
    own, live = cards.held_by(desk, cards.speaks_for(desk)), cards.live(desk)
    if cards.unit_spoken_in(desk) or not live:
        return own
    if card := personal.existing(desk, live[0].incident, desk.actor):
        return [card]
    return own or responsible.hands(desk, live[0].incident).get(desk.actor, [])


def _tickers(desk: Desk, card: Record) -> list[Party]:
    return [*responsible.ladder(desk, card), *map(Party.seat, authority.seats_that_may(desk, "activate"))]


def _require_units_allow(desk: Desk, card: Record, changing: Collection[tuple[str, int]]) -> None:
    """Check authority on the units' cards, because the person may have lost the seat that gave an item."""
    units = list(filter(cards.is_live, cards.of_incident(desk, card.incident)))
    for identity in changing:
        having = (unit for unit in units if identity in map(cards.identity, cards.items_of(unit)))
        authority.require_among(desk, [party for unit in having for party in _tickers(desk, unit)])


def require_may_tick(desk: Desk, card: Record) -> None:
    authority.require_among(desk, _tickers(desk, card))
    if successor := ChecklistCard.of(card).successor:
        raise Overtaken("checklist.replaced", ref=card.ref, successor=successor)
    if not cards.is_live(card):
        raise Overtaken("checklist.closed", ref=card.ref)


def mark(desk: Desk, card: Record, chosen: Sequence[int], *, ticked: bool) -> None:
    """Tick or untick the numbered items, on every card that has them."""
    require_may_tick(desk, card)
    items = cards.numbered(card)
    if gone := [number for number in chosen if number in ChecklistCard.of(card).gaps]:
        raise Refusal("checklist.item-gone", ref=card.ref, number=gone[0])
    if unknown := [number for number in chosen if number not in items]:
        raise Refusal(
            "checklist.no-item", ref=card.ref, number=unknown[0], total=len(ChecklistCard.of(card).items)
        )
    changing = {cards.identity(items[n]) for n in chosen or items if bool(items[n]["ticked_at"]) != ticked}
    if not changing:
        key = "checklist.already-ticked" if ticked else "checklist.not-ticked"
        notices.answer(desk, Notice(Phrase(key, ref=card.ref, progress=cards.progress(card)), card))
        return
    if cards.is_personal(card):
        _require_units_allow(desk, card, changing)
    for other in cards.every(desk, card.incident):
        if other is card or not changing & set(map(cards.identity, cards.items_of(other))):
            continue
        _change(desk, other, changing, ticked)
        if cards.is_personal(other):
            notices.refresh_cards(desk, other)
        else:
            _log(desk, other, changing, ticked)
    _change(desk, card, changing, ticked)
    says = _log(desk, card, changing, ticked)
    if not _shows_on_the_card(desk, card):
        notices.answer(desk, Notice(says, card))


def finish(desk: Desk, card: Record, note: str) -> None:
    """A plain "done" ticks every item. It is refused with other words, or on a partly shown card."""
    chosen, beside = number_lists.read(note)
    require_may_tick(desk, card)
    shown_whole = desk.origin.version and (is_group(desk.origin.chat) or not cards.is_long(card))
    if beside or (not chosen and card.ref in desk.origin.about and not shown_whole):
        raise Overtaken("checklist.which-items", ref=card.ref)
    mark(desk, card, chosen or EVERY_ITEM, ticked=True)


def _change(desk: Desk, card: Record, changing: Collection[tuple[str, int]], ticked: bool) -> None:
    items = ChecklistCard.of(card).items
    ChecklistCard.of(card).items = [
        _marked(desk, i, ticked) if cards.identity(i) in changing else i for i in items
    ]
    if not cards.is_live(card):
        return
    left, is_units = bool(cards.unticked(card)), not cards.is_personal(card)
    records.set_status(
        desk,
        card,
        ChecklistCard.Status.UNFINISHED if left else ChecklistCard.Status.DONE,
        is_open=left and is_units,
    )
    if is_units:
        chasing.follow(desk, card)
    elif not any(cards.is_overdue(desk, card, item) for item in cards.items_of(card)):
        notices.withdraw(desk, card.ref, f"{card.ref} {chasing.TICKS}")


def _log(desk: Desk, card: Record, changing: Collection[tuple[str, int]], ticked: bool) -> Phrase:
    changed = [
        _named(desk, card, number, item)
        for number, item in cards.numbered(card).items()
        if cards.identity(item) in changing
    ]
    event = "ticked" if ticked else "unticked"
    return records.log(desk, card, event, items=changed, progress=cards.progress(card))


def _named(desk: Desk, card: Record, number: int, item: Item) -> Phrase:
    if not cards.is_personal(card):
        return Phrase("checklist.item", number=number, text=item["text"])
    units = cards.units_of(desk, card, item)
    return Phrase("checklist.item-of", number=number, text=item["text"], title=item["title"], units=units)


def _marked(desk: Desk, item: Item, ticked: bool) -> Item:
    marked = item.copy()
    marked["ticked_by"], marked["ticked_at"] = (desk.actor.name, desk.now) if ticked else ("", None)
    return marked


def _shows_on_the_card(desk: Desk, card: Record) -> bool:
    """A tap needs no receipt if the tapped card is about to be edited."""
    posted = select(Posted).where(Posted.card_of == card.ref, Posted.chat == whole_chat(desk.origin.chat))
    on_card = desk.origin.tapped and desk.origin.version > 0
    return on_card and desk.session.exec(posted).first() is not None


RULES = Rules(ChecklistCard, moves={"done": finish})
