"""The cards of a request, an offer of assistance and an outgoing message."""

from eoc.core import delegation, money
from eoc.core.kinds import Decision
from eoc.core.precedence import Precedence
from eoc.work import outgoing, threads
from eoc.work.kinds import Offer, Outgoing, Request, Task
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author, may_task
from views.core.page import Page
from views.core.post import Button, Line


def form_rows(page: Page, record: Record) -> list[Line]:
    """Details from a request's form or a plan. They appear on the request's card and on its task's card."""
    details = Task.of(record)
    return page.rows(
        requester=details.sender,
        agency=details.agency,
        contact=details.contact,
        location=details.location,
        timeframe=details.timeframe if details.timeframe != record.due_at else None,
        commence_at=details.commence_at,
        under=details.under,
        cost=money.show(page.desk.profile.paperwork.currency, details.cost),
        action=details.action,
        plan_priority=details.priority,
    )


def _request_rows(page: Page, record: Record) -> list[Line]:
    details = Request.of(record)
    kind = page.desk.profile.paperwork.request_kinds.get(details.request_kind)
    return [
        *page.rows(sender=author(page, record), request_kind=kind and kind.phrase, due_at=record.due_at),
        *([Line(page.say("errand.on-card"))] if details.errand and record.open else []),
        *form_rows(page, record),
        *page.rows(
            allocation=page.name_of(details.allocation) if details.allocation is not None else None,
            offers=details.offers,
            decider=page.name_of(record.holder),
        ),
    ]


def _request_steps(page: Page, record: Record) -> list[str]:
    if record.status == Decision.PENDING:
        return [] if record.holder == delegation.approver(page.desk) else ["passup"]
    if (
        record.status != Decision.APPROVED
        or Request.of(record).errand
        or threads.live_tasks(page.desk, record)
    ):
        return []
    return [*(["maketask"] if may_task(page) else []), *(["done"] if record.open else [])]


def _offer_rows(page: Page, offer: Record) -> list[Line]:
    details = Offer.of(offer)
    return page.rows(
        sender=details.sender or author(page, offer),
        contact=details.contact,
        value=money.show(page.desk.profile.paperwork.currency, details.value),
        communicator=author(page, offer) if details.sender else None,
        to=page.name_of(offer.holder),
        requests=details.requests,
    )


def _offer_buttons(page: Page, offer: Record) -> list[list[Button]]:
    steps = {Offer.Status.OFFERED: ("accept", "decline"), Offer.Status.ACCEPTED: ("received", "match")}.get(
        Offer.Status(offer.status), ()
    )
    return [[page.button(f"offer-{step}", f"/{step} {offer.ref}") for step in steps]] if steps else []


def _outgoing_rows(page: Page, message: Record) -> list[Line]:
    details = Outgoing.of(message)
    return page.rows(
        to=outgoing.name_of(page.desk, outgoing.recipient_of(message)),
        contact=details.contact,
        sender=author(page, message),
        decider=page.name_of(message.holder) if message.status == Outgoing.Status.PENDING else None,
        medium=Phrase(f"medium.{details.medium}") if details.medium else None,
        received_at=details.went_at,
        action=details.action,
    )


def _outgoing_steps(page: Page, message: Record) -> list[str]:
    below = message.status == Outgoing.Status.PENDING and message.holder != outgoing.general_vetter(page.desk)
    return ["passup"] if below else []


def _outgoing_buttons(page: Page, message: Record) -> list[list[Button]]:
    if message.status != Outgoing.Status.APPROVED:
        return []
    return [[page.button(f"sent-{way}", f"/sent {message.ref} {way}")] for way in ("radio", "phone", "email")]


def _outgoing_title(page: Page, message: Record) -> Phrase:
    precedence = Precedence(message.precedence).phrase
    if Outgoing.of(message).medium == outgoing.BY_THE_BOT:
        return Phrase("outgoing.title-delivered", precedence=precedence)
    key = "outgoing.title-pending" if message.status == Outgoing.Status.PENDING else "outgoing.title"
    return Phrase(key, precedence=precedence)


REQUEST = Layout(Request, _request_rows, _request_steps)
OFFER = Layout(Offer, _offer_rows, buttons=_offer_buttons)
OUTGOING = Layout(Outgoing, _outgoing_rows, _outgoing_steps, _outgoing_buttons, _outgoing_title)
