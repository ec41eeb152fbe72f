"""The journal in chat: all that has happened to a record and who got what when, or a function's own log."""

from sqlmodel import col, select

from eoc.chats import sms_receipts
from eoc.chats.sms_receipts import Outcome
from eoc.core import journal
from eoc.review import function_logs
from formats.channels import abilities_of
from locales.phrase import Phrase
from storage.tables import Entry, Outbound
from views.core import cards
from views.core.page import Page
from views.core.post import Line, Post, snippet

_MOST_DELIVERIES = 30
_MOST_ENTRIES = 20
_STATE_BY_OUTCOME = {Outcome.DELIVERED: "sent", Outcome.FAILED: "failed"}
# The gateway accepting a text does not mean that the phone received it.
_UNREPORTED = {"sent": "unreported"}


def history(page: Page) -> Post:
    record = page.record
    post = cards.card(page, record)
    post.lines.append(page.heading("history.events"))
    for entry in journal.history(page.desk, record.ref):
        post.lines += _event(page, entry, "" if entry.note == record.text else entry.note)
    told = select(Outbound).where(
        Outbound.ref == record.ref, Outbound.party != "", Outbound.state != "dropped"
    )
    deliveries = page.desk.session.exec(told.order_by(col(Outbound.id))).all()
    if deliveries:
        post.lines.append(page.heading("history.deliveries"))
        # List only each chat's last reminder, or a long Chase would hide the other deliveries.
        latest = {(row.chat, row.view, row.view == "reminder" or row.id): row for row in deliveries}
        post.lines += [_delivery(page, row) for row in list(latest.values())[:_MOST_DELIVERIES]]
    return post


def function_log(page: Page) -> Post:
    lines: list[Line] = []
    for entry in function_logs.latest(page.desk, page.notice.says.values["key"], _MOST_ENTRIES):
        lines += _event(
            page, entry, entry.note if entry.event == function_logs.BY_HAND else snippet(entry.note)
        )
    return Post([page.headline(), *(lines or [Line(page.say("function-log.empty"))])])


def _event(page: Page, entry: Entry, note: str) -> list[Line]:
    said = Line(f"{page.say.say(entry.at)} {page.say.say(journal.phrase_of(entry))}")
    return [said, Line(f"    “{note}”")] if note else [said]


def _delivery(page: Page, row: Outbound) -> Line:
    directory = page.desk.directory
    member, group = directory.by_account.get(row.chat), directory.groups.get(row.chat)
    who = (
        member.name
        if member
        else Phrase("history.group", audience=page.name_of(group.audience))
        if group
        else page.name_of(row.party)
    )
    what = Phrase(f"history.{row.view if row.view in ('card', 'reminder', 'attachment') else 'news'}")
    state = row.state
    if abilities_of(row.chat).by_phone_number:
        what = Phrase("history.by-sms", what=what)
        state = _STATE_BY_OUTCOME.get(sms_receipts.outcome_of(page.desk, row)) or _UNREPORTED.get(
            state, state
        )
        if state == "failed" and (row.due_at or row.state == "waiting"):
            state = "resending"
    return page.row(who, Phrase(f"history.{state}", what=what, at=row.sent_at or row.created_at))
