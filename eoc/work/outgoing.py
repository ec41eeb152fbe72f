"""Outgoing messages (manual 3.5.1): vetted, then delivered or sent by hand, and logged."""

from datetime import datetime

from eoc.core import approvals, authority, chases, notices, owning_units, records
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import ALL, Party
from eoc.core.precedence import Precedence
from eoc.work import attachments, notes
from eoc.work.kinds import Outgoing
from locales.phrase import Phrase, Refusal
from storage.tables import Record

SENDING = "sending"
BY_THE_BOT = "bot"
_OUTSIDE = "outside"


def outsider(name: str) -> Party:
    """Somebody whom the centre knows only by name, and so cannot reach through the bot."""
    return Party(f"{_OUTSIDE}:{name}")


def name_of(desk: Desk, recipient: Party) -> Phrase | str:
    return recipient.key if recipient.kind == _OUTSIDE else desk.directory.name_of(recipient)


def recipient_of(message: Record) -> Party:
    return Party(Outgoing.of(message).recipient)


def general_vetter(desk: Desk) -> Party:
    return Party.seat(desk.profile.paperwork.vetted_by or desk.profile.procedure.urgent_to)


def draft(
    desk: Desk,
    recipient: Party,
    text: str,
    precedence: Precedence = Precedence.PRIORITY,
    area: Party | None = None,
    contact: str = "",
) -> None:
    authority.require(desk, authority.ACTING)
    vetter = _vetter(desk, area.key if area else desk.actor.seats[0].unit, recipient)
    details = Outgoing(contact=contact, outgoing=True, recipient=recipient)
    message = records.create(desk, details, Outgoing.Status.PENDING, text, vetter, precedence)
    if approvals.take_as_given(desk, message, vetter):
        _dispatch(desk, message)
        return
    names = {"to": name_of(desk, recipient), "holder": desk.directory.name_of(vetter)}
    notices.answer(desk, Notice(Phrase("outgoing.receipt", ref=message.ref, **names), message))
    approvals.ask(desk, message, vetter)


def log_after(desk: Desk, recipient: Party, text: str, medium: str, at: datetime | None = None) -> None:
    """Log a message that was sent without vetting, and tell whoever would have vetted it."""
    authority.require(desk, authority.ACTING)
    vetter = _vetter(desk, desk.actor.seats[0].unit, recipient)
    unvetted = Phrase("outgoing.unvetted")
    details = Outgoing(authority=unvetted, outgoing=True, recipient=recipient)
    message = records.create(
        desk, details, Outgoing.Status.SENT, text, vetter, Precedence.IMMEDIATE, is_open=False
    )
    _mark_sent(desk, message, medium, at)
    says = records.log(desk, message, "sent-first", authority=unvetted, **_how_sent(desk, message))
    notices.answer(desk, Notice(says, message))
    notices.tell_others(desk, [vetter], Notice(says, message, text))


def mark_sent(desk: Desk, message: Record, medium: str, at: datetime | None = None, note: str = "") -> None:
    require_may_send(desk, message)
    _mark_sent(desk, message, medium, at)
    Outgoing.of(message).action = note
    records.announce(desk, message, "sent", note, tell=_senders(desk, message), **_how_sent(desk, message))


def require_may_send(desk: Desk, message: Record) -> None:
    if not Outgoing.includes(message):
        raise Refusal("refused.not-for-this", ref=message.ref)
    if message.status == Outgoing.Status.PENDING:
        holder = desk.directory.name_of(records.holder_of(message))
        raise Refusal("outgoing.not-vetted", ref=message.ref, holder=holder)
    authority.require_among(desk, _ladder(desk, message))
    records.require_status(message, Outgoing.Status.APPROVED)


def was_left_to_the_bot(message: Record, to: Party) -> bool:
    return Outgoing.of(message).medium == BY_THE_BOT and to == recipient_of(message)


def undelivered(desk: Desk, message: Record) -> None:
    """The message reached none of the recipient's chats, so a person must send it by hand."""
    records.set_status(desk, message, Outgoing.Status.APPROVED, is_open=True)
    Outgoing.of(message).medium = ""
    Outgoing.of(message).went_at = None
    _ask_to_send(desk, message)


def _vetter(desk: Desk, area: str, recipient: Party) -> Party:
    """The general vetter checks messages to everyone or to outsiders, as they speak for the centre."""
    if recipient == ALL or recipient.kind == _OUTSIDE:
        return general_vetter(desk)
    vets_its_own = desk.profile.units[area].kind in desk.profile.paperwork.vetting_kinds
    lead = owning_units.lead(desk, area)
    return lead if vets_its_own and desk.directory.members_of(lead) else general_vetter(desk)


def _decided(desk: Desk, message: Record) -> None:
    if message.status == Outgoing.Status.APPROVED:
        _dispatch(desk, message)
    elif chases.of_record(desk, message):
        chases.stop(desk, message)
        stop = Notice(Phrase("outgoing.do-not-send", ref=message.ref), message, view="event")
        notices.tell_others(desk, [records.holder_of(message)], stop)


def _dispatch(desk: Desk, message: Record) -> None:
    to = recipient_of(message)
    if not notices.tell(desk, [to], notices.card(message)):
        _ask_to_send(desk, message)
        return
    for attachment in attachments.of_record(desk, message):
        notices.tell(desk, [to], attachments.notice_of(message, attachment))
    _mark_sent(desk, message, BY_THE_BOT, None)
    news = Notice(records.log(desk, message, "sent", **_how_sent(desk, message)), message)
    if message.author_id == desk.actor.id:
        notices.answer(desk, news)
    notices.tell_others(desk, [records.author_of(message)], news)


def _ask_to_send(desk: Desk, message: Record) -> None:
    message.open, message.holder = True, _senders(desk, message)[1]
    says = records.log(desk, message, "to-send", to=name_of(desk, recipient_of(message)))
    contact = (
        [(Phrase("field.contact"), Outgoing.of(message).contact)] if Outgoing.of(message).contact else []
    )
    asking = Notice(says, message, message.text, "prompt", rows=contact)
    if desk.member and message.author_id == desk.member.id:
        notices.answer(desk, asking)
    notices.tell_others(desk, _senders(desk, message), asking)
    chases.start(desk, message, SENDING, _ladder(desk, message))


def _mark_sent(desk: Desk, message: Record, medium: str, at: datetime | None) -> None:
    chases.stop(desk, message)
    records.set_status(desk, message, Outgoing.Status.SENT, is_open=False)
    Outgoing.of(message).medium = medium
    Outgoing.of(message).went_at = at or desk.now


def _how_sent(desk: Desk, message: Record) -> dict[str, object]:
    medium = Phrase(f"medium.{Outgoing.of(message).medium}")
    return {"to": name_of(desk, recipient_of(message)), "medium": medium, "at": Outgoing.of(message).went_at}


def _senders(desk: Desk, message: Record) -> list[Party]:
    return [records.author_of(message), owning_units.unit(desk, desk.profile.paperwork.sent_by)]


def _ladder(desk: Desk, message: Record) -> list[Party]:
    drafter, unit = _senders(desk, message)
    return [drafter, *authority.chain(desk, unit)]


def _pass_up(desk: Desk, message: Record, note: str) -> None:
    approvals.pass_up(desk, message, general_vetter(desk), note)


RULES = Rules(
    Outgoing,
    moves={"progress": notes.add_and_confirm, "passup": _pass_up, "withdraw": approvals.withdraw},
    after_decision=_decided,
)
