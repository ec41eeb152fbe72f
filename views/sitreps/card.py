"""The card of a SitRep, which is for those who write and approve it."""

from eoc.sitreps import facts as sitrep_facts
from eoc.sitreps import lifecycle, unit_input
from eoc.sitreps.figures import Data
from eoc.sitreps.kinds import SitRep
from eoc.sitreps.redaction import Screen
from locales.phrase import Phrase
from storage.tables import Record
from views.core import draft_sections as draft_layouts
from views.core.card_layout import Layout
from views.core.page import Page
from views.core.post import Button, Line
from views.sitreps.paper_parts import remarks_on, value_of


def title(page: Page, sitrep: Record) -> Phrase:
    key = "sitrep.title" if sitrep.status == SitRep.Status.RELEASED else "sitrep.draft-title"
    return Phrase(key, number=lifecycle.number_of(sitrep))


def outline(page: Page, sitrep: Record, facts: Data) -> list[Line]:
    """The period, what is in force, and the headline figures."""
    period = f"{page.say.inline(facts['since'])} – {page.say.inline(facts['until'])}"
    lines = page.rows(operational_period=period) + [page.row(*standing) for standing in facts["standing"]]
    headlines, number = [total for total in facts["totals"] if total["headline"]], lifecycle.number_of(sitrep)
    for total in headlines:
        if total["value"] is not None:
            remarks = page.say.inline(remarks_on(total, number))
            lines.append(page.row(total["label"], f"{value_of(total)}{f' ({remarks})' if remarks else ''}"))
    unknown = [total["label"] for total in headlines if total["value"] is None]
    return lines + ([page.row(Phrase("sitrep.unknown"), unknown)] if unknown else [])


def _rows(page: Page, sitrep: Record) -> list[Line]:
    content = SitRep.of(sitrep).content
    lines = outline(page, sitrep, sitrep_facts.outline(page.desk, sitrep))
    lines += [*draft_layouts.sections(page, lifecycle.SITREP, content), Line("")]
    if sitrep.status == SitRep.Status.RELEASED:
        return lines
    lines += draft_layouts.unwritten(page, lifecycle.SITREP, content) + page.rows(due_at=sitrep.due_at)
    if awaited := unit_input.awaited(sitrep):
        lines.append(page.row(Phrase("sitrep.awaited"), awaited))
    if found := Screen(page.desk).found_in("\n".join(content.get("sections", {}).values())):
        lines.append(Line(page.say("sitrep.personal", ref=sitrep.ref, found=found)))
    if sitrep.status == SitRep.Status.PENDING:
        lines += page.rows(decider=page.name_of(sitrep.holder))
    return lines


def _buttons(page: Page, sitrep: Record) -> list[list[Button]]:
    offered = [page.button("sitrep-paper", f"/sitrep {sitrep.ref}")]
    if page.notice.says.key == f"chase.{unit_input.INPUT}":
        offered.append(page.button("nothing", f"/sitrep {sitrep.ref} nothing"))
    elif sitrep.status in lifecycle.WRITABLE:
        offered.append(page.button("submit", f"/sitrep {sitrep.ref} submit"))
    return [offered]


def _reminder(page: Page, sitrep: Record) -> list[Line]:
    """The person who must decide needs to see the whole SitRep."""
    if sitrep.status != SitRep.Status.PENDING:
        return []
    heading = Line(page.say.inline(title(page, sitrep)), bold=True)
    return [heading, *_rows(page, sitrep), Line(page.say("card.how-to-decide"))]


SITREP = Layout(SitRep, _rows, buttons=_buttons, title=title, reminder=_reminder)
