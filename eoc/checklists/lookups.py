"""Showing a card, every unit's progress, or the lists that go with each shift."""

from dataclasses import replace
from typing import Literal

from eoc.checklists import cards, personal, responsible
from eoc.core import notices
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def show_own(desk: Desk) -> None:
    """Show the actor's card, or the overview if there is none. Control also gets an overview button."""
    card = _own(desk)
    if not card:
        show_all(desk)
        return
    control = desk.directory.unit_of(Party.seat(desk.profile.procedure.approver))
    overview = [[(Phrase("button.every-checklist"), "/checklist all")]]
    notices.answer(desk, replace(_whole(desk, card), buttons=overview * (control in cards.speaks_for(desk))))


def show_all(desk: Desk) -> None:
    if not (live := cards.live(desk)):
        raise Refusal("checklist.none")
    desk.join(live[0])
    says = Phrase("checklist.overview", name=live[0].text, refs=[card.ref for card in live])
    notices.answer(desk, Notice(says, view="checklists"))


def show_of(desk: Desk, party: Party) -> None:
    if not (found := cards.held_by(desk, [_holder_for(desk, party)])):
        raise Refusal("checklist.none-for", holder=desk.directory.name_of(party))
    notices.answer(desk, _whole(desk, found[0]))


def show_card(desk: Desk, ref: str) -> None:
    notices.answer(desk, _whole(desk, cards.get(desk, ref)))


def show_routine(desk: Desk, which: Literal["ongoing", "end"], party: Party | None = None) -> None:
    """These lists repeat every shift, so they are only shown and never ticked."""
    rules = desk.profile.checklists
    asked = [_holder_for(desk, party)] if party else cards.speaks_for(desk)
    lists = {key: own.ongoing if which == "ongoing" else own.end for key, own in rules.own.items()}
    if not (holders := [holder for holder in asked if lists.get(holder)]):
        raise Refusal("checklist.no-routine", which=which, keys=[key for key in lists if lists[key]])
    for holder in holders:
        items = [named.phrase for named in rules.written_out(lists[holder])]
        name = desk.directory.name_of(cards.party_for(desk, holder))
        says = Phrase("checklist.routine", which=Phrase(f"checklist.{which}"), holder=name, items=items)
        notices.answer(desk, Notice(says, view="routine"))


def _own(desk: Desk) -> Record | None:
    live = cards.live(desk)
    hands = responsible.hands(desk, live[0].incident) if live and not cards.unit_spoken_in(desk) else {}
    if hand := hands.get(desk.actor):
        return personal.card_for(desk, desk.actor, hand)
    return next(iter(cards.held_by(desk, cards.speaks_for(desk))), None)


def _whole(desk: Desk, card: Record) -> Notice:
    """A notice that shows every item: the normal card if that is enough, otherwise the full list."""
    if cards.is_personal(card) or (cards.is_long(card) and not is_group(desk.origin.chat)):
        return Notice(Phrase("card"), card, view="whole-checklist")
    return notices.card(card)


def _holder_for(desk: Desk, party: Party) -> str:
    return party.key if party.key in desk.profile.checklists.holders else desk.directory.unit_of(party)
