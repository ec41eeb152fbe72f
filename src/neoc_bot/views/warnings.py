"""The warnings in force."""

from neoc_bot.eoc.warnings import relay
from neoc_bot.locales.phrase import Phrase
from neoc_bot.views import cards
from neoc_bot.views.lists import snippet
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line, Post


def warnings(page: Page) -> Post:
    """Each one whole: a warning is not to be read in part."""
    lines: list[Line] = []
    for warning in relay.in_force(page.desk):
        lines += [Line(""), *cards.card(page, warning).lines]
    return Post([page.headline(), *lines] if lines else [Line(page.say("warning.none"))])


def headlines(page: Page) -> list[Line]:
    lines = []
    for warning in relay.in_force(page.desk):
        until = f" · {page.row(Phrase('field.until'), warning.due_at).text}" if warning.due_at else ""
        lines.append(
            Line(f"{cards.title(page, warning).text}{until}\n    {snippet(warning.text)} /show_{warning.ref}")
        )
    return [page.heading("warning.in-force"), *lines] if lines else []
