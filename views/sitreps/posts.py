"""A SitRep as its readers get it: a short summary that names nobody, and the PDF."""

from eoc.core import records
from eoc.core.desk import Desk
from eoc.sitreps import lifecycle
from eoc.sitreps.kinds import SitRep
from locales.phrase import Phrase
from locales.wording import Wording
from views.core import cards
from views.core.in_subprocess import apart
from views.core.page import Page, View
from views.core.post import Drawing, Line, Post
from views.paper import pdf
from views.sitreps.card import outline
from views.sitreps.paper import document, sign_offs


def summary(page: Page) -> Post:
    """Of the written sections, include only those that show the headline figures."""
    sitrep = page.record
    facts, written = dict(SitRep.of(sitrep).facts), SitRep.of(sitrep).content.get("sections", {})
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
    is_released = sitrep.status == SitRep.Status.RELEASED
    name = f"sitrep-{lifecycle.number_of(sitrep)}-{sitrep.ref}{'' if is_released else '-draft'}.pdf"
    caption = Phrase("sitrep.caption" if is_released else "sitrep.draft-caption", ref=sitrep.ref)
    draw = apart(page.desk, page.say, _draw, sitrep.ref)
    return Post([Line(page.say.say(caption))], drawing=Drawing(name, draw))


def _draw(desk: Desk, say: Wording, ref: str) -> bytes:
    return pdf.render(document(desk, say, records.get(desk, ref)))


VIEWS: dict[str, View] = {"sitrep": summary, "sitrep-paper": paper}
