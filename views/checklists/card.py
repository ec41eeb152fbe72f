"""The card of a checklist, a unit's or a person's."""

from datetime import timedelta
from itertools import groupby

from eoc.checklists import cards
from eoc.checklists.kinds import ChecklistCard, Item
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout
from views.core.page import Page
from views.core.post import Button, Line

TICKED, OVERDUE, TO_DO = "✅", "⏰", "⬜"
WHOLE = "whole-checklist"
"""The view of every item. It may take several messages, so it is never edited."""
_BUTTONS_IN_A_ROW = 6
_MOST_BUTTONS = 90  # Telegram allows 100.
_JUST_TICKED = timedelta(minutes=10)


def _rows(page: Page, card: Record) -> list[Line]:
    if successor := ChecklistCard.of(card).successor:
        return [Line(page.say("checklist.moved", successor=successor))]
    how = "checklist.how" if _has_numbers_to_tap(page) else "checklist.how-by-reply"
    return [
        *_sections(page, card, _shown(page, card)),
        *([Line(page.say(how))] if _has_work(card) else []),
        Line(page.say.say(cards.progress(card))),
    ]


def _reminder(page: Page, card: Record) -> list[Line]:
    if not _has_work(card):
        return _rows(page, card)
    left = {number: item for number, item in _shown(page, card).items() if not item["ticked_at"]}
    return [*_sections(page, card, left), Line(page.say("checklist.how-by-reply"))]


def _has_work(card: Record) -> bool:
    return cards.is_live(card) and bool(cards.unticked(card))


def _shown(page: Page, card: Record) -> dict[int, Item]:
    """In private, only the next few items. Items just ticked stay, so that the buttons do not move."""
    items = cards.numbered(card)
    if not page.reader or page.notice.view not in ("card", "edit", "reminder") or len(items) <= cards.FEW:
        return items
    soonest = sorted(items, key=lambda n: items[n]["due_at"])
    left = [n for n in soonest if not items[n]["ticked_at"]]
    ticked = sorted((at, n) for n in items if (at := items[n]["ticked_at"]))
    fresh = [n for at, n in ticked[-cards.FEW :] if page.desk.now - at < _JUST_TICKED]
    return {n: items[n] for n in soonest if n in (*left[: cards.FEW], *fresh)}


def _sections(page: Page, card: Record, shown: dict[int, Item]) -> list[Line]:
    lines = []
    for heading, items in groupby(shown.items(), lambda pair: _heading(page, card, pair[1])):
        lines.append(Line(page.say.say(heading), bold=True))
        lines += [Line(f"{_mark(page, card, item)} {n}. {page.say.say(item['text'])}") for n, item in items]
        lines.append(Line(""))
    if more := sum(n not in shown and not item["ticked_at"] for n, item in cards.numbered(card).items()):
        lines.append(Line(page.say("checklist.more", count=more, ref=card.ref)))
    return lines


def _heading(page: Page, card: Record, item: Item) -> Phrase:
    key, title = "checklist.begin-by" if item["begin_only"] else "checklist.due", item["title"]
    if cards.is_personal(card):
        title = Phrase("checklist.list-of", title=title, units=cards.units_of(page.desk, card, item))
    return Phrase(key, title=title, due=item["due_at"])


def _mark(page: Page, card: Record, item: Item) -> str:
    return TICKED if item["ticked_at"] else OVERDUE if cards.is_overdue(page.desk, card, item) else TO_DO


def _buttons(page: Page, card: Record) -> list[list[Button]]:
    if successor := ChecklistCard.of(card).successor:
        return [[page.button("open-checklist", f"/checklist {successor}")]]
    if not cards.is_live(card):
        return []
    if not _has_numbers_to_tap(page):
        return [[page.button("open-checklist", f"/checklist {card.ref}")]]
    shown = _shown(page, card)
    buttons = [
        Button(f"✓{n}", f"/untick {card.ref} {n}")
        if item["ticked_at"]
        else Button(str(n), f"/tick {card.ref} {n}")
        for n, item in shown.items()
    ][:_MOST_BUTTONS]
    rows = [buttons[start : start + _BUTTONS_IN_A_ROW] for start in range(0, len(buttons), _BUTTONS_IN_A_ROW)]
    if len(shown) < len(cards.numbered(card)):
        rows.append([page.button("whole-checklist", f"/checklist {card.ref}")])
    return rows


def _has_numbers_to_tap(page: Page) -> bool:
    return page.notice.view in ("card", "edit", WHOLE)


CHECKLIST = Layout(
    ChecklistCard,
    _rows,
    buttons=_buttons,
    title=lambda page, card: Phrase("checklist.title", holder=page.name_of(card.holder)),
    reminder=_reminder,
)
