"""What one kind of record puts on its card."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from eoc.core import authority, discovery
from eoc.core.kinds import Kind, kind_of
from locales.phrase import Phrase
from storage.tables import Record
from views.core.page import Page
from views.core.post import Button, Line


@dataclass(frozen=True)
class Layout:
    """Found automatically if assigned to a name in a `views` module whose name contains `card`."""

    kind: Kind
    rows: Callable[[Page, Record], list[Line]] = lambda page, record: []
    """Lines between the record's text and its status."""
    steps: Callable[[Page, Record], list[str]] = lambda page, record: []
    """Commands to offer as buttons, each labelled by `button.<command>` and given the reference."""
    buttons: Callable[[Page, Record], list[list[Button]]] = lambda page, record: []
    title: Callable[[Page, Record], Phrase] | None = None
    """Replaces the precedence and kind in the card's first line."""
    marked: bool = False
    """Show the precedence's coloured mark even with a custom `title`."""
    reminder: Callable[[Page, Record], list[Line]] | None = None
    """What a reminder shows under its headline, in place of the card."""
    summary: Callable[[Page, Record], list[Line]] = lambda page, record: []
    """Lines before the record's text."""
    gist: Callable[[Page, Record], str] | None = None
    """The short text that a reminder repeats, instead of the record's first words."""


def layout_of(record: Record) -> Layout:
    kind = kind_of(record)
    return _declared().get(kind) or Layout(kind)


@cache
def _declared() -> dict[Kind, Layout]:
    return {layout.kind: layout for layout in discovery.instances_in("views", Layout, "card")}


def author(page: Page, record: Record) -> Phrase | str:
    member = page.desk.directory.people.get(record.author_id or 0)
    if member is None:
        return Phrase("party.bot")
    # In a drill, people's names are already their titles.
    seat = "" if page.desk.centre.drill else page.desk.directory.title_of(member)
    return Phrase("party.person", name=member.name, seat=page.say.inline(seat)) if seat else member.name


def may_task(page: Page) -> bool:
    return page.reader is None or authority.may(page.desk, page.reader, authority.TASKING)
