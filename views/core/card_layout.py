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
    """Give it a name in a module of `views` that has `card` in its own name, and it is found."""

    kind: Kind
    rows: Callable[[Page, Record], list[Line]] = lambda page, record: []
    """Between its text and its status."""
    steps: Callable[[Page, Record], list[str]] = lambda page, record: []
    """Commands to offer as buttons, each labelled by `button.<command>` and given the reference."""
    buttons: Callable[[Page, Record], list[list[Button]]] = lambda page, record: []
    """Any other buttons."""
    title: Callable[[Page, Record], Phrase] | None = None
    """In place of its precedence and kind."""
    marked: bool = False
    """Its own title still has the colour of its precedence."""
    reminder: Callable[[Page, Record], list[Line]] | None = None
    """What a reminder shows under its headline, in place of the card."""
    summary: Callable[[Page, Record], list[Line]] = lambda page, record: []
    """Before its text."""
    gist: Callable[[Page, Record], str] | None = None
    """What a reminder repeats of it, in place of its first words."""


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
    # A drill's cast is named by title already.
    seat = "" if page.desk.centre.drill else page.desk.directory.title_of(member)
    return Phrase("party.person", name=member.name, seat=page.say.inline(seat)) if seat else member.name


def may_task(page: Page) -> bool:
    return page.reader is None or authority.may(page.desk, page.reader, authority.TASKING)
