"""The card of a unit's checklist."""

from itertools import groupby

from neoc_bot.eoc.checklists import cards
from neoc_bot.eoc.checklists.cards import Item
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts.layout import Layout
from neoc_bot.views.page import Page
from neoc_bot.views.post import Button, Line

TICKED, OVERDUE, TO_DO = "✅", "⏰", "⬜"
_BUTTONS_IN_A_ROW = 6


def _rows(page: Page, card: Record) -> list[Line]:
    if successor := card.details.get("successor"):
        return [Line(page.say("checklist.moved", successor=successor))]
    lines = _sections(page, card, list(enumerate(cards.items_of(card), 1)))
    how = "checklist.how" if _is_kept_up_to_date(page) else "checklist.how-by-reply"
    return [*lines, *([Line(page.say(how))] if card.open else []), Line(page.say.say(cards.progress(card)))]


def _reminder(page: Page, card: Record) -> list[Line]:
    """All that is left, since "done" in reply ticks all that is left."""
    if not card.open:
        return _rows(page, card)
    left = [(number, item) for number, item in enumerate(cards.items_of(card), 1) if not item["ticked_at"]]
    return [*_sections(page, card, left), Line(page.say("checklist.how-by-reply"))]


def _sections(page: Page, card: Record, numbered: list[tuple[int, Item]]) -> list[Line]:
    lines = []
    for heading, items in groupby(numbered, lambda pair: _heading(pair[1])):
        lines.append(Line(page.say.say(heading), bold=True))
        lines += [Line(f"{_mark(page, card, item)} {n}. {page.say.say(item['text'])}") for n, item in items]
        lines.append(Line(""))
    return lines


def _heading(item: Item) -> Phrase:
    key = "checklist.begin-by" if item["begin_only"] else "checklist.due"
    return Phrase(key, title=item["title"], due=item["due_at"])


def _mark(page: Page, card: Record, item: Item) -> str:
    return TICKED if item["ticked_at"] else OVERDUE if cards.is_overdue(page.desk, card, item) else TO_DO


def _buttons(page: Page, card: Record) -> list[list[Button]]:
    if successor := card.details.get("successor"):
        return [[page.button("open-checklist", f"/checklist {successor}")]]
    if not cards.is_live(card):
        return []
    if not _is_kept_up_to_date(page):
        return [[page.button("open-checklist", f"/checklist {card.ref}")]]
    # A ticked item keeps its button, so that the others do not move under a thumb.
    buttons = [
        Button(f"✓{n}", f"/untick {card.ref} {n}")
        if item["ticked_at"]
        else Button(str(n), f"/tick {card.ref} {n}")
        for n, item in enumerate(cards.items_of(card), 1)
    ]
    return [buttons[start : start + _BUTTONS_IN_A_ROW] for start in range(0, len(buttons), _BUTTONS_IN_A_ROW)]


def _is_kept_up_to_date(page: Page) -> bool:
    """Only the card itself is edited, so only there would a tap on a number be seen to work."""
    return page.notice.view in ("card", "edit")


CHECKLIST = Layout(
    _rows,
    buttons=_buttons,
    title=lambda page, card: Phrase("checklist.title", holder=page.name_of(card.holder)),
    reminder=_reminder,
)
