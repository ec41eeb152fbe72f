"""The card of a public notice: all that will go out, and where."""

from neoc_bot.eoc import approvals, publishing, records
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts.layout import Layout, author
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line


def _rows(page: Page, notice: Record) -> list[Line]:
    details = notice.details
    lines = page.rows(areas=details.get("areas"), until=notice.due_at, replaces=details.get("replaces"))
    if "about" in details:
        warning = records.get(page.desk, details["about"])
        lines.append(page.row(Phrase("notice.about"), [warning.ref, Phrase(f"status.{warning.status}")]))
    lines += page.rows(sender=author(page, notice))
    if notice.status == approvals.PENDING:
        lines.append(page.row(*publishing.channels_row(page.desk, notice)))
        lines += page.rows(decider=page.name_of(notice.holder))
    return lines


PUBLIC_NOTICE = Layout(_rows)
