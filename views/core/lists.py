"""Records as lines of a list, each with a command to tap."""

from eoc.core.precedence import Precedence
from eoc.registry import steps
from eoc.work import open_records
from eoc.work.open_records import Listing
from locales.phrase import Phrase
from storage.tables import Record
from views.core.cards import MARKS, pointer
from views.core.page import Page
from views.core.post import Line


def next_step(record: Record) -> str:
    """A list never offers a decision: the decider must see the whole request first."""
    return f"/{'ack' if steps.awaits_acknowledgement(record) else 'show'}_{record.ref}"


def item(page: Page, record: Record, *, answerable: bool = True, step: str = "") -> Line:
    facts: list[object] = [page.name_of(record.holder), Phrase(f"status.{record.status}")]
    facts += [Phrase("list.due", due=record.due_at)] if record.due_at else []
    step = step or (next_step(record) if answerable else f"/show_{record.ref}")
    mark = MARKS[Precedence(record.precedence)]
    return Line(f"{mark} {record.ref} {pointer(page, record)}\n    {page.say.inline(facts)} {step}")


def section(page: Page, key: str, listing: Listing, *, answerable: bool = False) -> list[Line]:
    if not listing.total:
        return []
    lines = [heading(page, key, count(listing))]
    lines += [item(page, record, answerable=answerable) for record in listing.records]
    if listing.total > len(listing.records):
        lines.append(Line(page.say("list.more", shown=len(listing.records), total=count(listing))))
    return lines


def heading(page: Page, key: str, how_many: int | str) -> Line:
    return Line(f"\n{page.say.inline(Phrase(key))} ({how_many})", bold=True)


def count(listing: Listing) -> str:
    return (
        f"{open_records.MOST_COUNTED}+" if listing.total >= open_records.MOST_COUNTED else str(listing.total)
    )
