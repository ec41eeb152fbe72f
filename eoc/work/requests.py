"""Requests for an action or a resource: decided by the Controller, or met by a unit's manager."""

from datetime import datetime
from typing import Any

from eoc.core import (
    approvals,
    authority,
    chases,
    danger_marks,
    delegation,
    incidents,
    money,
    notices,
    records,
)
from eoc.core.danger import Signs
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import errands, notes, spending, tasks, threads
from eoc.work.kinds import Request, Task
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def make(
    desk: Desk,
    text: str,
    precedence: Precedence | None = None,
    to: Party | None = None,
    *,
    due_at: datetime | None = None,
    **boxes: Any,
) -> Record:
    """`boxes` are the answers to the other boxes of its form."""
    details = Request(**boxes)
    authority.require(desk, authority.ACTING)
    if due_at and due_at < desk.origin.sent_at:
        raise Refusal("refused.time-past", at=due_at)
    incidents.heed_no_duff(desk, text)
    precedence, details.alarm = danger_marks.weigh(desk, text, precedence, Precedence.PRIORITY)
    asked = _decider(desk, to or _unit_for(desk, details.request_kind))
    decider = spending.decider_for(desk, asked, spending.cost_in(desk, text, details.cost))
    if decider != asked:
        details.allocation = details.allocation or Party.unit(desk.directory.unit_of(asked))
    request = records.create(desk, details, Request.Status.PENDING, text, decider, precedence, due_at=due_at)
    holder = desk.directory.name_of(decider)
    says = Phrase("receipt.request", ref=request.ref, precedence=precedence.phrase, holder=holder)
    read_as = {
        "due_at": due_at,
        "commence_at": details.commence_at,
        "cost": money.show(desk.profile.paperwork.currency, details.cost),
    }
    rows: list[tuple[Phrase, object]] = [
        (Phrase(f"field.{name}"), value) for name, value in read_as.items() if value
    ]
    if decider != asked:
        rows.append((Phrase("spending.above-limit-of"), desk.directory.name_of(asked)))
    notices.answer(desk, Notice(danger_marks.explained(request, says), request, view="receipt", rows=rows))
    approvals.ask(desk, request, decider)
    spending.tell_finance(desk, request)
    return request


def pass_up(desk: Desk, request: Record, note: str) -> None:
    approvals.pass_up(desk, request, delegation.approver(desk), note)


def set_precedence(desk: Desk, request: Record, precedence: Precedence) -> None:
    authority.require_among(desk, _concerned(desk, request))
    if not request.open:
        raise records.Overtaken("refused.already", ref=request.ref, status=records.state_of(request))
    event = danger_marks.set_by_a_person(request, precedence)
    told = [*records.askers_of(request), records.holder_of(request)] if event == "lowered" else []
    records.announce(desk, request, event, tell=told, precedence=precedence.phrase)
    _chase_afresh(desk, request, show=event == "raised")


def sound_alarm(desk: Desk, request: Record, signs: Signs) -> None:
    was_urgent = Precedence(request.precedence).urgent
    says = danger_marks.sound(desk, request, signs)
    if not was_urgent:
        notices.answer(desk, Notice(says, request, view="receipt"))
        _chase_afresh(desk, request, show=True)


def watch(desk: Desk, request: Record) -> None:
    if request.status == Request.Status.PENDING:
        approvals.watch(desk, request)
    elif not request.open or threads.has_task_in_hand(desk, request):
        chases.stop(desk, request)
    elif not chases.is_running(desk, request, chases.FULFILMENT):
        owners = authority.chain(desk, owner_of(desk, request))
        chases.start(desk, request, chases.FULFILMENT, owners, period=chases.follow_up_period(desk, request))


def likely_holder(desk: Desk, record: Record) -> Party:
    """The unit that would act on it."""
    if allocation := Request.of(record).allocation:
        return Party(allocation)
    unit = desk.directory.unit_of(records.holder_of(record))
    if unit != desk.directory.unit_of(delegation.approver(desk)):
        return Party.unit(unit)
    return _unit_for(desk, Request.of(record).request_kind) or Party.unit(desk.profile.procedure.messages_to)


def owner_of(desk: Desk, request: Record) -> Party:
    """Who must make sure that an approved request is met. If no unit is responsible, the requester."""
    named = Request.of(request).allocation is not None or _unit_for(desk, Request.of(request).request_kind)
    if named or request.holder != delegation.approver(desk) or Precedence(request.precedence).urgent:
        return likely_holder(desk, request)
    return records.askers_of(request)[-1]


def needs_meeting(desk: Desk, request: Record) -> bool:
    """A kind of request with no unit only asks for permission, so it closes once approved, unless urgent."""
    kind = Request.of(request).request_kind
    if Request.of(request).errand:
        return False
    return not kind or bool(_unit_for(desk, kind)) or Precedence(request.precedence).urgent


def for_its_task(desk: Desk, request: Record) -> Task:
    """The boxes of appendix 8 that whoever does the work needs too."""
    asked = Request.of(request)
    return Task(
        sender=asked.sender or desk.directory.name_of(records.author_of(request)),
        agency=asked.agency,
        contact=asked.contact,
        location=asked.location,
        under=asked.under,
        cost=asked.cost,
        commence_at=asked.commence_at,
        action=asked.action,
        condition=asked.condition,
        timeframe=request.due_at,
    )


def withdraw(desk: Desk, request: Record, reason: str) -> None:
    approvals.withdraw(desk, request, reason)
    _call_off_tasks(desk, request, reason)


def complete(desk: Desk, request: Record, note: str) -> None:
    """A unit's manager may meet a request outright, which approves it."""
    if request.status == Request.Status.PENDING and request.holder != delegation.approver(desk):
        if spending.goes_higher(desk, request):
            return
        approvals.decide(desk, request, True, "")
        spending.tell_finance(desk, request)
    close(desk, request, note)


def close(desk: Desk, request: Record, note: str) -> None:
    require_may_close(desk, request)
    fulfil(desk, request, note)


def require_may_close(desk: Desk, request: Record) -> None:
    """Closing never approves a pending request, because "close" may also mean "cancel"."""
    if request.status == Request.Status.PENDING:
        raise Refusal("refused.needs-decision", ref=request.ref)
    authority.require_among(desk, _concerned(desk, request))
    records.require_status(request, Request.Status.APPROVED)


def fulfil(desk: Desk, request: Record, note: str) -> None:
    chases.stop(desk, request)
    records.set_status(desk, request, Request.Status.DONE, is_open=False)
    Request.of(request).latest = note or Request.of(request).latest
    threads.ended(
        desk, request, records.announce(desk, request, "done", note, tell=records.askers_of(request))
    )


def reopen(desk: Desk, request: Record, before: str) -> None:
    """A request that was withdrawn or rejected must be decided again."""
    was_undecided = request.status == Request.Status.HANDED_ON and before == Request.Status.PENDING
    if was_undecided or request.status in (Request.Status.WITHDRAWN, Request.Status.REJECTED):
        if request.status == Request.Status.REJECTED:
            approvals.require_may_reverse(desk, request)
        else:
            is_taken_back = request.status == Request.Status.WITHDRAWN
            authority.require_among(
                desk, records.askers_of(request) if is_taken_back else _concerned(desk, request)
            )
        Request.of(request).condition = ""
        request.version += 1
        records.set_status(desk, request, Request.Status.PENDING, is_open=True)
        approvals.ask(desk, request, records.holder_of(request))
    else:
        owners = authority.chain(desk, owner_of(desk, request))
        authority.require_among(desk, [*_concerned(desk, request), *owners])
        records.set_status(desk, request, Request.Status.APPROVED, is_open=True)
        watch(desk, request)


def decided(desk: Desk, request: Record) -> None:
    spending.tell_finance(desk, request)
    errands.decided(desk, request)
    if request.status == Request.Status.REJECTED:
        _call_off_tasks(desk, request, "")
    watch(desk, request)
    if request.open and (owner := owner_of(desk, request)) not in records.askers_of(request):
        says = Phrase("request.yours-to-meet", ref=request.ref, holder=desk.directory.name_of(owner))
        # A lead who approves their own unit's request already has its buttons, and needs no notice.
        if not authority.is_among(desk, [owner]):
            notices.tell_others(desk, [owner], Notice(says, request, view="reminder"))


def tasked(desk: Desk, request: Record, task: Record) -> None:
    Request.of(request).task = task.ref
    says = records.log(
        desk, request, "tasked", task=task.ref, holder=desk.directory.name_of(Party(task.holder))
    )
    notices.tell_others(desk, records.askers_of(request), Notice(says, request, view="event"))


def _chase_afresh(desk: Desk, request: Record, *, show: bool) -> None:
    chases.stop(desk, request)
    if show and request.status == Request.Status.PENDING:
        approvals.ask(desk, request, records.holder_of(request))
    elif show:
        notices.tell_others(desk, [owner_of(desk, request)], notices.card(request))
        threads.raise_tasks(desk, request)
    watch(desk, request)


def _concerned(desk: Desk, request: Record) -> list[Party]:
    owners = (
        authority.chain(desk, owner_of(desk, request)) if request.status == Request.Status.APPROVED else []
    )
    return [*records.askers_of(request), *authority.chain(desk, records.holder_of(request)), *owners]


def _call_off_tasks(desk: Desk, request: Record, reason: str) -> None:
    for task in records.children(desk, request):
        if task.open:
            tasks.call_off(desk, task, reason)


def _unit_for(desk: Desk, request_kind: str) -> Party | None:
    kind = desk.profile.paperwork.request_kinds.get(request_kind)
    return Party.unit(kind.unit) if kind and kind.unit else None


def _decider(desk: Desk, to: Party | None) -> Party:
    if to is None or to.key not in desk.profile.units:
        return delegation.approver(desk)
    lead = Party.seat(desk.profile.lead_of(to.key))
    # The approver decides requests to their own unit, and a lead's requests to the lead's own unit.
    is_top = to.key == desk.directory.unit_of(delegation.approver(desk))
    return delegation.approver(desk) if is_top or authority.is_among(desk, [lead]) else lead


RULES = Rules(
    Request,
    moves={
        "progress": notes.add_and_confirm,
        "done": complete,
        "close": close,
        "passup": pass_up,
        "withdraw": withdraw,
    },
    guards={"close": require_may_close},
    decisive=("done",),
    takes_conditions=True,
    goes_higher=spending.goes_higher,
    reopen=reopen,
    after_decision=decided,
    needs_meeting=needs_meeting,
    set_precedence=set_precedence,
    watch=watch,
)
