"""A SitRep as its readers get it: a short summary that names nobody, and the PDF."""

from neoc_bot.eoc import records, sitreps
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.sitrep_facts import RELEASED
from neoc_bot.locales.phrase import Phrase
from neoc_bot.locales.wording import Wording
from neoc_bot.views import cards
from neoc_bot.views.apart import apart
from neoc_bot.views.documents import pdf
from neoc_bot.views.documents.sitrep import document, sign_offs
from neoc_bot.views.layouts.sitreps import outline
from neoc_bot.views.page import Page, View
from neoc_bot.views.post import Drawing, Line, Post


def summary(page: Page) -> Post:
    """Of people's own words it has only those that stand with the headline figures."""
    sitrep = page.record
    facts, written = sitrep.details["facts"], sitrep.details["content"].get("sections", {})
    leading = [key for key, part in page.desk.profile.sitrep.sections.items() if "headlines" in part.shows]
    return Post(
        [
            cards.title(page, sitrep),
            *([Line(facts["response"])] if facts["response"] else []),
            *(Line(f"\n{written[key]}") for key in leading if key in written),
            Line(""),
            *outline(page, sitrep, facts),
            Line(""),
            *(page.row(label, value) for label, value in sign_offs(sitrep, facts)),
        ]
    )


def paper(page: Page) -> Post:
    sitrep = page.record
    is_released = sitrep.status == RELEASED
    name = f"sitrep-{sitreps.number_of(sitrep)}-{sitrep.ref}{'' if is_released else '-draft'}.pdf"
    caption = Phrase("sitrep.caption" if is_released else "sitrep.draft-caption", ref=sitrep.ref)
    draw = apart(page.desk, page.say, _draw, sitrep.ref)
    return Post([Line(page.say.say(caption))], drawing=Drawing(name, draw))


def _draw(desk: Desk, say: Wording, ref: str) -> bytes:
    return pdf.render(document(desk, say, records.get(desk, ref)))


VIEWS: dict[str, View] = {"sitrep": summary, "sitrep-paper": paper}
