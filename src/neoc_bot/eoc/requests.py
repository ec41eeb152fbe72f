"""Requests for an action or a resource: decided by the Controller, or met by a unit's manager."""

from neoc_bot.eoc import approvals, authority, chases, delegation, notes, notices, records, tasks
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.rules import Rules
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record


def make(desk: Desk, text: str, precedence: Precedence | None = None, to: Party | None = None) -> Record:
    authority.require(desk, authority.ACTING)
    precedence = Precedence.PRIORITY if precedence is None else precedence
    decider = _decider(desk, to)
    request = records.create(desk, Kind.REQUEST, approvals.PENDING, text, decider, precedence)
    holder = desk.directory.name_of(decider)
    says = Phrase("receipt.request", ref=request.ref, precedence=precedence.phrase, holder=holder)
    notices.answer(desk, Notice(says, request, view="receipt"))
    approvals.ask(desk, request, decider)
    return request


def pass_up(desk: Desk, request: Record, note: str) -> None:
    """A manager hands the Controller what is beyond their own authority."""
    records.require_status(request, approvals.PENDING)
    approvals.require_decider(desk, request)
    top = delegation.approver(desk)
    if request.holder == top:
        raise Refusal("refused.same-holder", ref=request.ref, holder=desk.directory.name_of(top))
    request.holder = top
    records.amend(request, latest=note)
    records.announce(
        desk,
        request,
        "passed-up",
        note,
        tell=[records.author_of(request)],
        holder=desk.directory.name_of(top),
    )
    approvals.ask(desk, request, top)


def withdraw(desk: Desk, request: Record, reason: str) -> None:
    authority.require_among(desk, [records.author_of(request)])
    records.require_status(request, approvals.PENDING, "approved")
    chases.stop(desk, request)
    records.set_status(desk, request, "withdrawn", is_open=False)
    records.announce(desk, request, "withdrawn", reason, tell=[records.holder_of(request)])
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
    records.announce(desk, request, "done", note, tell=[records.author_of(request)])


def decided(desk: Desk, request: Record) -> None:
    if request.status == "rejected":
        _call_off_tasks(desk, request, "")


def tasked(desk: Desk, request: Record, task: Record) -> None:
    records.amend(request, task=task.ref)
    says = records.log(
        desk, request, "tasked", task=task.ref, holder=desk.directory.name_of(Party(task.holder))
    )
    notices.tell_others(desk, [records.author_of(request)], Notice(says, request, view="event"))


def _call_off_tasks(desk: Desk, request: Record, reason: str) -> None:
    for task in records.children(desk, request):
        if task.open:
            tasks.call_off(desk, task, reason)


def _decider(desk: Desk, to: Party | None) -> Party:
    if to is None or to.key not in desk.profile.units:
        return delegation.approver(desk)
    # The approver's own unit has no one else to decide for it.
    is_top = to.key == desk.directory.unit_of(delegation.approver(desk))
    return delegation.approver(desk) if is_top else Party.seat(desk.profile.lead_of(to.key))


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
