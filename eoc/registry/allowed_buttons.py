"""No button is offered in private to somebody whom it would refuse."""

from collections.abc import Callable

from eoc.core import approvals, authority, records
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.records import Kind
from eoc.registry import steps
from eoc.warnings import recipients, relay
from eoc.work import messages, offers, outgoing, requests, task_authority
from locales.phrase import Refusal
from storage.tables import Record

Guard = Callable[[Desk, Record], object]


def would_refuse(desk: Desk, reader: Member, command: str) -> bool:
    name, _, words = command.removeprefix("/").partition(" ")
    ref = words.partition(" ")[0]
    record = desk.session.get(Record, ref) if records.REFERENCE.fullmatch(ref) else None
    guard = record and (
        _GUARDS.get((record.kind, name)) or _FOR_ANY_KIND.get(name) or steps.rules_of(record).guards.get(name)
    )
    if not record or not guard:
        return False
    actor, desk.member = desk.member, reader
    try:
        guard(desk, record)
    except Refusal:
        return True
    finally:
        desk.member = actor
    return False


def _may_acknowledge_report(desk: Desk, report: Record) -> None:
    if not messages.is_theirs_to_acknowledge(desk, report):
        authority.require_among(desk, authority.chain(desk, records.holder_of(report)), even_observer=True)


def _may_discard(desk: Desk, report: Record) -> None:
    if report.author_id != desk.actor.id:
        messages.require_may_close(desk, report)


def _may_make_task(desk: Desk, record: Record) -> None:
    authority.require(desk, authority.TASKING)
    if record.kind == Kind.REQUEST:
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
    (Kind.MESSAGE, "ack"): _may_acknowledge_report,
    (Kind.MESSAGE, "done"): messages.require_may_close,
    (Kind.MESSAGE, "route"): messages.require_may_reroute,
    (Kind.MESSAGE, "lower"): messages.require_may_route,
    (Kind.MESSAGE, "withdraw"): _may_discard,
    (Kind.MESSAGE, "discard"): _may_discard,
    (Kind.MESSAGE, "file"): lambda desk, report: authority.require(desk, "route"),
    (Kind.MESSAGE, "sent"): outgoing.require_may_send,
    (Kind.TASK, "ack"): task_authority.require_worker,
    (Kind.TASK, "done"): task_authority.require_worker,
    (Kind.TASK, "withdraw"): task_authority.require_assigner,
    (Kind.TASK, "lower"): task_authority.require_assigner,
    (Kind.TASK, "raise"): task_authority.require_assigner,
    (Kind.REQUEST, "done"): requests.require_may_close,
    (Kind.OFFER, "accept"): offers.require_in_charge,
    (Kind.OFFER, "received"): _may_handle_offer,
    (Kind.OFFER, "match"): _may_handle_offer,
    (Kind.WARNING, "ack"): recipients.require_awaited,
    (Kind.WARNING, "withdraw"): relay.require_may_withdraw,
}
