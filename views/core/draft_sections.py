"""The sections of a drafted document."""

from eoc.core.drafts import Content, Template
from locales.phrase import Phrase
from views.core.page import Page
from views.core.post import Line


def sections(page: Page, template: Template, content: Content) -> list[Line]:
    """The written sections in the profile's order, then any that the profile no longer has."""
    named, written = template.sections(page.desk.profile), content.get("sections", {})
    lines = []
    for key in dict.fromkeys([*named, *written]):
        if key in written:
            heading = page.say.inline(named[key].phrase) if key in named else key
            lines += [Line(f"\n{heading}", bold=True), Line(written[key])]
    return lines


def unwritten(page: Page, template: Template, content: Content) -> list[Line]:
    empty = [key for key in template.sections(page.desk.profile) if key not in content.get("sections", {})]
    return [page.row(Phrase("draft.unwritten"), empty)] if empty else []
