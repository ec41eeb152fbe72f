"""The card of a public notice: all that will go out, and where."""

from eoc.core import records
from eoc.public_notices import publishing
from eoc.public_notices.kinds import PublicNotice
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author
from views.core.page import Page
from views.core.post import Line


def _rows(page: Page, notice: Record) -> list[Line]:
    details = PublicNotice.of(notice)
    lines = page.rows(areas=details.areas, until=notice.due_at, replaces=details.replaces)
    if details.about:
        warning = records.get(page.desk, details.about)
        lines.append(page.row(Phrase("notice.about"), [warning.ref, Phrase(f"status.{warning.status}")]))
    lines += page.rows(sender=author(page, notice))
    if notice.status == PublicNotice.Status.PENDING:
        lines.append(page.row(*publishing.channels_row(page.desk, notice)))
        lines += page.rows(decider=page.name_of(notice.holder))
    return lines


PUBLIC_NOTICE = Layout(PublicNotice, _rows)
