"""The card of a record: understood from its first line, always showing the present state."""

from datetime import timedelta

from neoc_bot.eoc import approvals, records, section_numbers
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts import layout_of
from neoc_bot.views.page import Page
from neoc_bot.views.post import Button, Line, Post

MARKS = {
    Precedence.FLASH: "🔴",
    Precedence.IMMEDIATE: "🟠",
    Precedence.PRIORITY: "🟡",
    Precedence.ROUTINE: "⚪",
}
_LATE_AFTER = timedelta(minutes=5)


def card(page: Page, record: Record) -> Post:
    layout, details = layout_of(record), record.details
    lines = [
        title(page, record),
        *layout.summary(page, record),
        *([Line(record.text)] if record.text else []),
        Line(""),
        *layout.rows(page, record),
    ]
    if is_late(record):
        lines.append(Line(page.say("card.late", sent=record.sent_at, filed=record.filed_at)))
    lines += page.rows(
        attachments=details.get("attachments"),
        corrected=details.get("corrected_at"),
        parent=record.parent,
        task=details.get("task"),
        status=records.state_of(record),
        authority=details.get("authority") if record.status != approvals.PENDING else None,
        latest=details.get("latest"),
    )
    if record.status == approvals.PENDING:
        lines.append(Line(page.say("card.how-to-decide")))
    return Post(lines, buttons(page, record))


def is_late(record: Record) -> bool:
    return record.filed_at - record.sent_at > _LATE_AFTER


def title(page: Page, record: Record) -> Line:
    if own := layout_of(record).title:
        mark = MARKS[Precedence(record.precedence)] if layout_of(record).marked else "📋"
        return Line(f"{mark} {record.ref} {page.say.inline(own(page, record))}", bold=True)
    precedence = Precedence(record.precedence)
    kind = Phrase(f"kind.{Kind(record.kind).name.lower()}")
    key = "card.title-pending" if record.status == approvals.PENDING else "card.title"
    what = page.say.inline(Phrase(key, kind=kind))
    ref = section_numbers.label(record)
    return Line(f"{MARKS[precedence]} {ref} {page.say.inline(precedence.phrase)} · {what}", bold=True)


def buttons(page: Page, record: Record) -> list[list[Button]]:
    steps = layout_of(record).steps(page, record)
    if record.status == approvals.PENDING:
        steps = ["approve", "reject", *steps]
    offered = [page.button(step, f"/{step} {record.ref}") for step in steps]
    width = 2 if len(page.say.languages) == 1 else 1 if len(offered) < 3 else 2
    rows = [offered[start : start + width] for start in range(0, len(offered), width)]
    return rows + layout_of(record).buttons(page, record)
