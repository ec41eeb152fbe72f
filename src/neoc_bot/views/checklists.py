"""A whole card, every unit's progress, and the lists that go with each shift."""

from neoc_bot.eoc import records
from neoc_bot.eoc.checklists import cards
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views import notices
from neoc_bot.views.layouts.checklists import OVERDUE, TICKED, TO_DO, WHOLE
from neoc_bot.views.page import Page, View
from neoc_bot.views.post import Line, Post


def overview(page: Page) -> Post:
    found = [records.get(page.desk, ref) for ref in page.notice.says.values["refs"]]
    return Post([page.headline(), *(_progress(page, card) for card in found)])


def routine(page: Page) -> Post:
    items = page.notice.says.values["items"]
    return Post([page.headline(), *(Line(f"• {page.say.say(item)}") for item in items)])


def _progress(page: Page, card: Record) -> Line:
    items, left = cards.items_of(card), cards.unticked(card)
    overdue = sum(cards.is_overdue(page.desk, card, item) for item in left)
    late = f", {page.say.inline(Phrase('checklist.overdue', count=overdue))}" if overdue else ""
    mark, holder = (
        OVERDUE if overdue else TO_DO if left else TICKED,
        page.say.inline(page.name_of(card.holder)),
    )
    return Line(f"{mark} {holder}: {len(items) - len(left)}/{len(items)}{late} /checklist_{card.ref}")


VIEWS: dict[str, View] = {"checklists": overview, "routine": routine, WHOLE: notices.card}
