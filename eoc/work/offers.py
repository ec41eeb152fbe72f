"""The Offers of Assistance Log (manual 3.5.3): each offer is answered, received, and matched to a need."""

from collections.abc import Sequence

from sqlmodel import col, select

from eoc.core import authority, chases, notices, owning_units, records, seen_versions
from eoc.core.desk import Desk
from eoc.core.kind_rules import Question, Rules
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import notes
from eoc.work.kinds import Offer, Request
from locales.phrase import Phrase, Refusal
from storage.tables import Record

ANSWER = "offer-answer"
_UNMET = (Request.Status.PENDING, Request.Status.APPROVED)


def log(desk: Desk, text: str, sender: str = "", contact: str = "", value: int | None = None) -> None:
    authority.require(desk, authority.ACTING)
    keeper = owning_units.unit(desk, desk.profile.paperwork.offers_to)
    offer = records.create(
        desk,
        Offer(sender=sender, contact=contact, value=value),
        Offer.Status.OFFERED,
        text,
        keeper,
        Precedence.ROUTINE,
    )
    says = Phrase("offer.receipt", ref=offer.ref, holder=desk.directory.name_of(keeper))
    notices.answer(desk, Notice(says, offer))
    _ask(desk, offer)


def reopen(desk: Desk, offer: Record, before: str) -> None:
    require_in_charge(desk, offer)
    records.set_status(desk, offer, Offer.Status(before), is_open=True)
    if before == Offer.Status.OFFERED:
        Offer.of(offer).acknowledged_by = ""
        Offer.of(offer).acknowledged_at = None
        _ask(desk, offer)


def _ask(desk: Desk, offer: Record) -> None:
    keeper = records.holder_of(offer)
    seen_versions.note_asking(desk, offer)
    notices.tell(desk, [keeper], notices.card(offer))
    chases.start(desk, offer, ANSWER, authority.chain(desk, keeper))
    for chase in chases.of_record(desk, offer):
        chases.climb_if_unreachable(desk, offer, chase)


def accept(desk: Desk, offer: Record, note: str) -> None:
    require_in_charge(desk, offer)
    records.require_status(offer, Offer.Status.OFFERED)
    _answer(desk, offer, Offer.Status.ACCEPTED, note)


def decline(desk: Desk, offer: Record, reason: str) -> None:
    require_may_decline(desk, offer)
    _answer(desk, offer, Offer.Status.DECLINED, reason)


def receive(desk: Desk, offer: Record, note: str) -> None:
    _require_accepted(desk, offer)
    records.require_status(offer, Offer.Status.ACCEPTED)
    Offer.of(offer).arrived_at = desk.now
    _move(desk, offer, Offer.Status.RECEIVED, note)


def withdraw(desk: Desk, offer: Record, reason: str) -> None:
    """The donor has taken it back."""
    authority.require_among(desk, [records.author_of(offer), *handlers(desk, offer)])
    records.require_status(offer, Offer.Status.OFFERED, Offer.Status.ACCEPTED)
    _move(desk, offer, Offer.Status.WITHDRAWN, reason)


def match(desk: Desk, offer: Record, request: Record) -> None:
    """Record which request the offer is for. This neither decides the request nor closes it."""
    details = Offer.of(offer)
    _require_accepted(desk, offer)
    records.require_status(offer, Offer.Status.ACCEPTED, Offer.Status.RECEIVED)
    records.require_status(request, *_UNMET)
    if offer.exercise != request.exercise:
        raise Refusal("offer.exercise-and-real", ref=offer.ref, request=request.ref)
    if request.ref in details.requests:
        raise Refusal("offer.already-matched", ref=offer.ref, request=request.ref)
    Request.of(request).offers = [*Request.of(request).offers, offer.ref]
    records.log(desk, request, "matched", offer=offer.ref, request=request.ref)
    details.requests = [*details.requests, request.ref]
    told = [records.author_of(offer), *records.askers_of(request), records.holder_of(request)]
    records.announce(desk, offer, "matched", tell=told, offer=offer.ref, request=request.ref)


def unmet_requests(desk: Desk, most: int) -> Sequence[Record]:
    """Pending and approved requests, newest first."""
    found = select(Record).where(
        Record.kind == Request.letter, col(Record.status).in_(_UNMET), Record.exercise == desk.exercise
    )
    return desk.session.exec(found.order_by(col(Record.number).desc()).limit(most)).all()


def require_may_decline(desk: Desk, offer: Record) -> None:
    require_in_charge(desk, offer)
    records.require_status(offer, Offer.Status.OFFERED, Offer.Status.ACCEPTED)


def _answer(desk: Desk, offer: Record, status: Offer.Status, note: str) -> None:
    Offer.of(offer).acknowledged_by = desk.actor.name
    Offer.of(offer).acknowledged_at = desk.now
    _move(desk, offer, status, note)


def _move(desk: Desk, offer: Record, status: Offer.Status, note: str) -> None:
    details = Offer.of(offer)
    chases.stop(desk, offer)
    records.set_status(desk, offer, status, is_open=status == Offer.Status.ACCEPTED)
    details.latest = note or details.latest
    requests = (records.get(desk, ref) for ref in details.requests)
    counting_on_it = [asker for request in requests for asker in records.askers_of(request)]
    records.announce(desk, offer, status, note, tell=[records.author_of(offer), *counting_on_it])


def handlers(desk: Desk, offer: Record) -> list[Party]:
    return authority.chain(desk, records.holder_of(offer))


def require_in_charge(desk: Desk, offer: Record) -> None:
    """An answer commits the centre, so only the unit's lead and those above may give it."""
    lead = owning_units.lead(desk, records.holder_of(offer).key)
    authority.require_among(desk, authority.chain(desk, lead))


def _require_accepted(desk: Desk, offer: Record) -> None:
    authority.require_among(desk, handlers(desk, offer))
    if offer.status == Offer.Status.OFFERED:
        raise Refusal("offer.not-accepted", ref=offer.ref)


RULES = Rules(
    Offer,
    moves={
        "ack": accept,
        "decline": decline,
        "received": receive,
        "withdraw": withdraw,
        "progress": notes.add_and_confirm,
    },
    guards={"decline": require_may_decline},
    question=Question(Offer.Status.OFFERED, accept, decline, require_in_charge, "words.offer"),
    decisive=("ack", "decline"),
    takes_conditions=True,
    reopen=reopen,
)
