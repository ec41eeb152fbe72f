"""Requests for an action or a resource: decided by the Controller, or met by a unit's manager."""

from datetime import datetime
from typing import Any

from neoc_bot.eoc import approvals, authority, delegation, money, notes, notices, records, tasks
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.rules import Rules
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record

# The boxes of appendix 8 that whoever does the work needs too.
_CARRIED = ("sender", "agency", "contact", "location", "under", "cost", "commence_at", "action")


def make(
    desk: Desk,
    text: str,
    precedence: Precedence | None = None,
    to: Party | None = None,
    *,
    request_kind: str = "",
    due_at: datetime | None = None,
    allocation: Party | None = None,
    **carried: Any,
) -> Record:
    authority.require(desk, authority.ACTING)
    if due_at and due_at < desk.origin.sent_at:
        raise Refusal("refused.time-past", at=due_at)
    precedence = Precedence.PRIORITY if precedence is None else precedence
    decider = _decider(desk, to or _unit_for(desk, request_kind))
    details: dict[str, Any] = carried | {"request_kind": request_kind, "allocation": allocation}
    request = records.create(
        desk, Kind.REQUEST, approvals.PENDING, text, decider, precedence, due_at=due_at, **details
    )
    holder = desk.directory.name_of(decider)
    says = Phrase("receipt.request", ref=request.ref, precedence=precedence.phrase, holder=holder)
    read_as = {
        "due_at": due_at,
        "commence_at": carried.get("commence_at"),
        "cost": money.show(desk.profile.paperwork.currency, carried.get("cost")),
    }
    rows = [(Phrase(f"field.{name}"), value) for name, value in read_as.items() if value]
    notices.answer(desk, Notice(says, request, view="receipt", rows=rows))
    approvals.ask(desk, request, decider)
    return request


def pass_up(desk: Desk, request: Record, note: str) -> None:
    approvals.pass_up(desk, request, delegation.approver(desk), note)


def for_its_task(desk: Desk, request: Record) -> dict[str, Any]:
    """The details that a task made from it starts with."""
    requester = {"sender": desk.directory.name_of(records.author_of(request))}
    carried = {name: request.details[name] for name in _CARRIED if name in request.details}
    return requester | carried | {"timeframe": request.due_at}


def withdraw(desk: Desk, request: Record, reason: str) -> None:
    approvals.withdraw(desk, request, reason)
    _call_off_tasks(desk, request, reason)


def complete(desk: Desk, request: Record, note: str) -> None:
    """A unit's manager may meet a request outright, which approves it."""
    if request.status == approvals.PENDING and request.holder != delegation.approver(desk):
        approvals.decide(desk, request, True, "")
    close(desk, request, note)


def close(desk: Desk, request: Record, note: str) -> None:
    require_may_close(desk, request)
    fulfil(desk, request, note)


def require_may_close(desk: Desk, request: Record) -> None:
    """Closing is never a decision: whoever says it may as well mean "drop it"."""
    if request.status == approvals.PENDING:
        raise Refusal("refused.needs-decision", ref=request.ref)
    authority.require_among(
        desk, [records.author_of(request), *authority.chain(desk, records.holder_of(request))]
    )
    records.require_status(request, "approved")


def fulfil(desk: Desk, request: Record, note: str) -> None:
    records.set_status(desk, request, "done", is_open=False)
    records.amend(request, latest=note or request.details.get("latest"))
    records.announce(desk, request, "done", note, tell=records.askers_of(request))


def decided(desk: Desk, request: Record) -> None:
    if request.status == "rejected":
        _call_off_tasks(desk, request, "")


def tasked(desk: Desk, request: Record, task: Record) -> None:
    records.amend(request, task=task.ref)
    says = records.log(
        desk, request, "tasked", task=task.ref, holder=desk.directory.name_of(Party(task.holder))
    )
    notices.tell_others(desk, records.askers_of(request), Notice(says, request, view="event"))


def task_stalled(desk: Desk, request: Record, task: Record, note: str) -> None:
    """Its task is blocked, declined or withdrawn, and the requester must not go on waiting unawares."""
    records.amend(request, latest=note or request.details.get("latest"))
    says = records.log(desk, request, "task-stalled", note, task=task.ref, state=records.state_of(task))
    unaware = [asker for asker in records.askers_of(request) if asker != tasks.giver(task)]
    notices.tell_others(desk, unaware, Notice(says, request, note, "event"))


def _call_off_tasks(desk: Desk, request: Record, reason: str) -> None:
    for task in records.children(desk, request):
        if task.open:
            tasks.call_off(desk, task, reason)


def _unit_for(desk: Desk, request_kind: str) -> Party | None:
    kind = desk.profile.paperwork.request_kinds.get(request_kind)
    return Party.unit(kind.unit) if kind else None


def _decider(desk: Desk, to: Party | None) -> Party:
    if to is None or to.key not in desk.profile.units:
        return delegation.approver(desk)
    lead = Party.seat(desk.profile.lead_of(to.key))
    # The approver's own unit has no one else to decide for it, and what a lead must ask for is beyond them.
    is_top = to.key == desk.directory.unit_of(delegation.approver(desk))
    return delegation.approver(desk) if is_top or authority.is_among(desk, [lead]) else lead


RULES = Rules(
    moves={
        "progress": notes.add_and_confirm,
        "done": complete,
        "close": close,
        "passup": pass_up,
        "withdraw": withdraw,
    },
    guards={"close": require_may_close},
    after_decision=decided,
)
