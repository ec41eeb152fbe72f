"""The cards of a request, an offer of assistance and an outgoing message."""

from eoc.core import approvals, delegation, money
from eoc.core.precedence import Precedence
from eoc.work import offers, outgoing, threads
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author, may_task
from views.core.page import Page
from views.core.post import Button, Line


def form_rows(page: Page, record: Record) -> list[Line]:
    """What a request's form or a plan says of the work, on its own card and on its task's."""
    details = record.details
    return page.rows(
        requester=details.get("sender"),
        agency=details.get("agency"),
        contact=details.get("contact"),
        location=details.get("location"),
        timeframe=details.get("timeframe") if details.get("timeframe") != record.due_at else None,
        commence_at=details.get("commence_at"),
        under=details.get("under"),
        cost=money.show(page.desk.profile.paperwork.currency, details.get("cost")),
        action=details.get("action"),
        plan_priority=details.get("priority"),
    )


def _request_rows(page: Page, record: Record) -> list[Line]:
    details = record.details
    kind = page.desk.profile.paperwork.request_kinds.get(details.get("request_kind", ""))
    return [
        *page.rows(sender=author(page, record), request_kind=kind and kind.phrase, due_at=record.due_at),
        *([Line(page.say("errand.on-card"))] if "errand" in details and record.open else []),
        *form_rows(page, record),
        *page.rows(
            allocation=page.name_of(details["allocation"]) if "allocation" in details else None,
            offers=details.get("offers"),
            decider=page.name_of(record.holder),
        ),
    ]


def _request_steps(page: Page, record: Record) -> list[str]:
    if record.status == approvals.PENDING:
        return [] if record.holder == delegation.approver(page.desk) else ["passup"]
    if record.status != "approved" or "errand" in record.details or threads.live_tasks(page.desk, record):
        return []
    return [*(["maketask"] if may_task(page) else []), *(["done"] if record.open else [])]


def _offer_rows(page: Page, offer: Record) -> list[Line]:
    details = offer.details
    return page.rows(
        sender=details.get("sender") or author(page, offer),
        contact=details.get("contact"),
        value=money.show(page.desk.profile.paperwork.currency, details.get("value")),
        communicator=author(page, offer) if "sender" in details else None,
        to=page.name_of(offer.holder),
        requests=details.get("requests"),
    )


def _offer_buttons(page: Page, offer: Record) -> list[list[Button]]:
    steps = {offers.OFFERED: ("accept", "decline"), "accepted": ("received", "match")}.get(offer.status, ())
    return [[page.button(f"offer-{step}", f"/{step} {offer.ref}") for step in steps]] if steps else []


def _outgoing_rows(page: Page, message: Record) -> list[Line]:
    details = message.details
    return page.rows(
        to=outgoing.name_of(page.desk, outgoing.recipient_of(message)),
        contact=details.get("contact"),
        sender=author(page, message),
        decider=page.name_of(message.holder) if message.status == approvals.PENDING else None,
        medium=Phrase(f"medium.{details['medium']}") if "medium" in details else None,
        received_at=details.get("went_at"),
        action=details.get("action"),
    )


def _outgoing_steps(page: Page, message: Record) -> list[str]:
    below = message.status == approvals.PENDING and message.holder != outgoing.general_vetter(page.desk)
    return ["passup"] if below else []


def _outgoing_buttons(page: Page, message: Record) -> list[list[Button]]:
    if message.status != "approved":
        return []
    return [[page.button(f"sent-{way}", f"/sent {message.ref} {way}")] for way in ("radio", "phone", "email")]


def _outgoing_title(page: Page, message: Record) -> Phrase:
    precedence = Precedence(message.precedence).phrase
    if message.details.get("medium") == outgoing.BY_THE_BOT:
        return Phrase("outgoing.title-delivered", precedence=precedence)
    key = "outgoing.title-pending" if message.status == approvals.PENDING else "outgoing.title"
    return Phrase(key, precedence=precedence)


REQUEST = Layout(_request_rows, _request_steps)
OFFER = Layout(_offer_rows, buttons=_offer_buttons)
OUTGOING = Layout(_outgoing_rows, _outgoing_steps, _outgoing_buttons, _outgoing_title)
