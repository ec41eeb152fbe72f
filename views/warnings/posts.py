"""The warnings in force."""

from eoc.warnings import dropped, relay
from locales.phrase import Phrase
from views.core import cards
from views.core.page import Page
from views.core.post import Line, Post, snippet
from views.warnings import area_lines

_MOST_DROPPED = 15


def warnings(page: Page) -> Post:
    """Show each warning in full, because a part of one could mislead."""
    in_force = relay.in_force(page.desk)
    lines = area_lines.in_force(page, in_force)
    for warning in in_force:
        lines += [Line(""), *cards.card(page, warning).lines]
    return Post([page.headline(), *lines] if lines else [Line(page.say("warning.none"))])


def dropped_alerts(page: Page) -> Post:
    found = dropped.newest_first(page.desk)[:_MOST_DROPPED]
    lines = [
        Line(f"\n{page.say.inline([one.at, one.sender, one.title])}\n{page.say.say(one.why)}")
        for one in found
    ]
    return Post([page.headline(), *lines] if lines else [Line(page.say("warning.none-dropped"))])


def headlines(page: Page) -> list[Line]:
    lines = []
    for warning in relay.in_force(page.desk):
        until = f" · {page.row(Phrase('field.until'), warning.due_at).text}" if warning.due_at else ""
        lines.append(
            Line(f"{cards.title(page, warning).text}{until}\n    {snippet(warning.text)} /show_{warning.ref}")
        )
    return [page.heading("warning.in-force"), *lines] if lines else []
