"""The card of a request."""

from neoc_bot.eoc import approvals, delegation
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts.layout import Layout, author, may_task
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line


def _request_rows(page: Page, record: Record) -> list[Line]:
    return page.rows(sender=author(page, record), decider=page.name_of(record.holder))


def _request_steps(page: Page, record: Record) -> list[str]:
    if record.status == approvals.PENDING:
        return [] if record.holder == delegation.approver(page.desk) else ["passup"]
    return (
        ["maketask"]
        if record.status == "approved" and "task" not in record.details and may_task(page)
        else []
    )


REQUEST = Layout(_request_rows, _request_steps)
OFFER = Layout()
OUTGOING = Layout()
