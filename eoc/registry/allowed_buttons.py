"""Checks that hide a button in a private chat if the bot would refuse that person's tap."""

from collections.abc import Callable

from eoc.core import approvals, authority, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.registry import steps
from eoc.warnings import recipients, relay
from eoc.warnings.kinds import OfficialWarning
from eoc.work import messages, offers, outgoing, requests, task_authority
from eoc.work.kinds import Message, Offer, Request, Task
from locales.phrase import Refusal
from storage.tables import Record

Guard = Callable[[Desk, Record], object]


def would_refuse(desk: Desk, reader: Member, command: str) -> bool:
    name, _, words = command.removeprefix("/").partition(" ")
    ref = words.partition(" ")[0]
    record = desk.session.get(Record, ref) if records.reference_pattern().fullmatch(ref) else None
    guard = record and (
        _GUARDS.get((record.kind, name)) or _FOR_ANY_KIND.get(name) or steps.rules_of(record).guards.get(name)
    )
    if not record or not guard:
        return False
    try:
        with desk.scope(member=reader):
            guard(desk, record)
    except Refusal:
        return True
    return False


def _may_acknowledge_report(desk: Desk, report: Record) -> None:
    if not messages.is_theirs_to_acknowledge(desk, report):
        authority.require_among(desk, authority.chain(desk, records.holder_of(report)), even_observer=True)


def _may_discard(desk: Desk, report: Record) -> None:
    if report.author_id != desk.actor.id:
        messages.require_may_close(desk, report)


def _may_make_task(desk: Desk, record: Record) -> None:
    authority.require(desk, authority.TASKING)
    if record.kind == Request.letter:
        authority.require_may_task(desk, requests.likely_holder(desk, record))


def _may_handle_offer(desk: Desk, offer: Record) -> None:
    authority.require_among(desk, offers.handlers(desk, offer))


_FOR_ANY_KIND: dict[str, Guard] = {
    "approve": steps.require_decider,
    "reject": steps.require_decider,
    "relay": steps.require_decider,
    "passup": approvals.require_decider,
    "maketask": _may_make_task,
}
_GUARDS: dict[tuple[str, str], Guard] = {
    (Message.letter, "ack"): _may_acknowledge_report,
    (Message.letter, "done"): messages.require_may_close,
    (Message.letter, "route"): messages.require_may_reroute,
    (Message.letter, "lower"): messages.require_may_route,
    (Message.letter, "withdraw"): _may_discard,
    (Message.letter, "discard"): _may_discard,
    (Message.letter, "file"): lambda desk, report: authority.require(desk, "route"),
    (Message.letter, "sent"): outgoing.require_may_send,
    (Task.letter, "ack"): task_authority.require_worker,
    (Task.letter, "done"): task_authority.require_worker,
    (Task.letter, "withdraw"): task_authority.require_assigner,
    (Task.letter, "lower"): task_authority.require_assigner,
    (Task.letter, "raise"): task_authority.require_assigner,
    (Request.letter, "done"): requests.require_may_close,
    (Offer.letter, "accept"): offers.require_in_charge,
    (Offer.letter, "received"): _may_handle_offer,
    (Offer.letter, "match"): _may_handle_offer,
    (OfficialWarning.letter, "ack"): recipients.require_awaited,
    (OfficialWarning.letter, "withdraw"): relay.require_may_withdraw,
}
