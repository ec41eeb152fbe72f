"""The card of a public notice: all that will go out, and where."""

from eoc.core import approvals, records
from eoc.public_notices import publishing
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author
from views.core.page import Page
from views.core.post import Line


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
