"""A whole card, every unit's progress, and the lists that go with each shift."""

from eoc.checklists import cards
from eoc.core import records
from locales.phrase import Phrase
from storage.tables import Record
from views.checklists.card import OVERDUE, TICKED, TO_DO, WHOLE
from views.core import notices
from views.core.page import Page, View
from views.core.post import Line, Post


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
