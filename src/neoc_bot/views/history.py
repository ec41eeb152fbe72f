"""`/show`: a record's card, all that has happened to it, and who got what when."""

from sqlmodel import col, select

from neoc_bot.eoc import journal
from neoc_bot.eoc.addresses import SMS, channel_of
from neoc_bot.eoc.sms import reports
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Entry, Outbound, Record
from neoc_bot.views import cards
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line, Post

_MOST_DELIVERIES = 30
_STATE_BY_OUTCOME = {reports.DELIVERED: "sent", reports.FAILED: "failed"}
# That the gateway took a text does not mean that the phone has it.
_UNREPORTED = {"sent": "unreported"}


def history(page: Page) -> Post:
    record = page.record
    post = cards.card(page, record)
    post.lines.append(page.heading("history.events"))
    for entry in journal.history(page.desk, record.ref):
        post.lines += _event(page, record, entry)
    told = select(Outbound).where(
        Outbound.ref == record.ref, Outbound.party != "", Outbound.state != "dropped"
    )
    deliveries = page.desk.session.exec(told.order_by(col(Outbound.id))).all()
    if deliveries:
        post.lines.append(page.heading("history.deliveries"))
        # A long chase would bury the rest, so of each chat's reminders only the last is listed.
        latest = {(row.chat, row.view, row.view == "reminder" or row.id): row for row in deliveries}
        post.lines += [_delivery(page, row) for row in list(latest.values())[:_MOST_DELIVERIES]]
    return post


def _event(page: Page, record: Record, entry: Entry) -> list[Line]:
    said = Line(f"{page.say.say(entry.at)} {page.say.say(journal.phrase_of(entry))}")
    return [said, Line(f"    “{entry.note}”")] if entry.note and entry.note != record.text else [said]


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
    if channel_of(row.chat) == SMS:
        what = Phrase("history.by-sms", what=what)
        state = _STATE_BY_OUTCOME.get(reports.outcome_of(page.desk, row)) or _UNREPORTED.get(state, state)
    return page.row(who, Phrase(f"history.{state}", what=what, at=row.sent_at or row.created_at))
