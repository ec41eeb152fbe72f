"""Tasks (manual 3.4, appendix 8): assigned down the chain of command, and followed until they end."""

from datetime import datetime, timedelta

from neoc_bot.eoc import authority, chases, notices, records, schedules
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record

LIVE = ("assigned", "acknowledged", "in-progress", "blocked")
COMPLETION = "completion"
DUE_SOON = "task-due-soon"
_LONGEST_WARNING = timedelta(hours=1)


def assign(
    desk: Desk,
    to: Party,
    text: str,
    precedence: Precedence | None = None,
    due_at: datetime | None = None,
    parent: str | None = None,
    **details: object,
) -> Record:
    given_from = authority.require_may_task(desk, to)
    _require_ahead(desk, due_at)
    precedence = Precedence.PRIORITY if precedence is None else precedence
    task = records.create(
        desk,
        Kind.TASK,
        "assigned",
        text,
        to,
        precedence,
        due_at=due_at,
        parent=parent,
        is_open=True,
        given_from=given_from,
        **details,
    )
    says = Phrase(
        "receipt.task-by" if due_at else "receipt.task",
        ref=task.ref,
        precedence=precedence.phrase,
        holder=desk.directory.name_of(to),
        due=due_at,
    )
    notices.answer(desk, Notice(says, task, view="receipt"))
    _deliver(desk, task)
    return task


def give_order(desk: Desk, key: str, parent: str | None = None) -> Record:
    """A standing order has no author, so whoever takes urgent messages stands in as its assigner."""
    order, touched = desk.profile.standing_orders[key], desk.touched
    task = records.create(
        desk,
        Kind.TASK,
        "assigned",
        desk.wording().say(order.phrase),
        Party.unit(order.unit),
        Precedence[order.precedence.upper()],
        due_at=desk.now + order.within,
        parent=parent,
        order=key,
        overseer=Party.seat(desk.profile.procedure.urgent_to),
    )
    task.author_id = task.source = None
    records.log(desk, task, "standing-order", due=task.due_at)
    _deliver(desk, task)
    desk.touched = touched
    return task


def acknowledge(desk: Desk, task: Record, note: str) -> None:
    authority.require_among(desk, acceptors(desk, task))
    records.require_status(task, "assigned")
    _move(desk, task, "acknowledged", note)


def progress(desk: Desk, task: Record, note: str) -> None:
    require_worker(desk, task)
    _move(desk, task, "in-progress", note)


def block(desk: Desk, task: Record, note: str) -> None:
    require_worker(desk, task)
    _move(desk, task, "blocked", note)


def complete(desk: Desk, task: Record, note: str) -> None:
    require_worker(desk, task)
    _move(desk, task, "done", note)
    for key, order in desk.profile.standing_orders.items():
        if order.after and order.after == task.details.get("order"):
            give_order(desk, key, task.ref)


def decline(desk: Desk, task: Record, reason: str) -> None:
    require_may_decline(desk, task)
    _move(desk, task, "declined", reason)


def withdraw(desk: Desk, task: Record, reason: str) -> None:
    _require_assigner(desk, task)
    records.require_status(task, *LIVE, "declined")
    call_off(desk, task, reason)


def call_off(desk: Desk, task: Record, reason: str) -> None:
    """Withdraw a task because what authorised it no longer stands."""
    _move(desk, task, "withdrawn", reason)


def reassign(desk: Desk, task: Record, to: Party) -> None:
    """By whoever gave it, or by its holder down to their own staff."""
    before = records.holder_of(task)
    require_may_reassign(desk, task)
    authority.require_may_task(desk, to)
    if to == before and task.status != "declined":
        raise Refusal("refused.same-holder", ref=task.ref, holder=desk.directory.name_of(to))
    chases.stop(desk, task)
    if authority.is_among(desk, [before]):
        records.amend(task, handed_down_by=desk.actor.party)
    task.holder = to
    records.set_status(desk, task, "assigned", is_open=True)
    records.amend(task, acknowledged_by=None, acknowledged_at=None, latest=None)
    told = [*_assigners(task), before]
    records.announce(desk, task, "reassigned", tell=told, holder=desk.directory.name_of(to))
    _deliver(desk, task)


def set_deadline(desk: Desk, task: Record, due_at: datetime) -> None:
    require_may_set_deadline(desk, task)
    _require_ahead(desk, due_at)
    task.due_at = due_at
    chases.stop(desk, task, COMPLETION)
    _watch_deadline(desk, task)
    records.announce(desk, task, "deadline", tell=[giver(task), records.holder_of(task)], due=due_at)


def warn_due_soon(desk: Desk, due_at: datetime, ref: str) -> None:
    task = records.get(desk, ref)
    if task.open and due_at > desk.now and not desk.is_paused(task):
        says = Phrase("chase.due-soon", ref=ref, due=due_at)
        reminder = Notice(says, task, view="reminder", subject=f"{ref} {COMPLETION}", expires_at=due_at)
        notices.tell(desk, [records.holder_of(task)], reminder)


def require_worker(desk: Desk, task: Record) -> None:
    """Reporting on a task that nobody has accepted accepts it, and takes the same authority."""
    authority.require_among(desk, acceptors(desk, task) if task.status == "assigned" else _chain(desk, task))
    records.require_status(task, *LIVE)


def require_may_decline(desk: Desk, task: Record) -> None:
    authority.require_among(desk, acceptors(desk, task))
    records.require_status(task, *LIVE)


def require_may_reassign(desk: Desk, task: Record) -> None:
    holder = records.holder_of(task)
    # Those who handed it down or took it over are named as people, and may since have changed seats.
    answerable = [
        Party(task.details[role]) for role in ("overseer", "handed_down_by") if role in task.details
    ]
    still_above = authority.may_task(desk, holder) or not desk.directory.members_of(holder)
    if not authority.is_among(desk, [holder, *(answerable if still_above else ())]):
        _require_assigner(desk, task)
    records.require_status(task, *LIVE, "declined")


def require_may_set_deadline(desk: Desk, task: Record) -> None:
    _require_assigner(desk, task)
    records.require_status(task, *LIVE)


def pass_oversight(desk: Desk, task: Record, outgoing: Party) -> bool:
    """At a handover, the actor hears in future what `outgoing` did as its assigner. False if nothing."""
    roles = {"overseer": giver(task), "handed_down_by": task.details.get("handed_down_by")}
    passed = {role: desk.actor.party for role, party in roles.items() if party == outgoing}
    if not passed or task.holder == desk.actor.party:
        return False
    records.amend(task, **passed)
    return True


def giver(task: Record) -> Party:
    return Party(task.details.get("overseer") or records.author_of(task))


def _assigners(task: Record) -> list[Party]:
    """Whoever gave it, and a holder who handed it down and so still answers for it."""
    handed_down_by = task.details.get("handed_down_by")
    return [giver(task), *([Party(handed_down_by)] if handed_down_by else [])]


def _deliver(desk: Desk, task: Record) -> None:
    notices.tell(desk, [records.holder_of(task)], notices.card(task))
    chases.start(desk, task, chases.ACKNOWLEDGEMENT, _chain(desk, task))
    _watch_deadline(desk, task)


def _watch_deadline(desk: Desk, task: Record) -> None:
    if task.due_at:
        warning = max(timedelta(), min((task.due_at - desk.now) / 4, _LONGEST_WARNING))
        schedules.put(desk, DUE_SOON, schedules.once(task.due_at), task.ref, lead=warning)
        chases.start(desk, task, COMPLETION, _chain(desk, task), first_at=task.due_at)


def _move(desk: Desk, task: Record, status: str, note: str) -> None:
    is_open = status in LIVE
    chases.stop(desk, task, *([chases.ACKNOWLEDGEMENT] if is_open else []))
    if task.status == "assigned" and status != "withdrawn":
        records.amend(task, acknowledged_by=desk.actor.name, acknowledged_at=desk.now)
    records.set_status(desk, task, status, is_open=is_open)
    records.amend(task, latest=note or task.details.get("latest"))
    holder, told = records.holder_of(task), _assigners(task)
    if task.author_id in desk.directory.on_shift:
        told.append(records.author_of(task))  # They may be back, after handing it over.
    if not desk.directory.members_of(told[0]):
        told += _chain(desk, task)[1:2]  # Whoever assigned it has left.
    if status == "withdrawn" or (not is_open and not authority.is_among(desk, [holder])):
        told.append(holder)
    records.announce(desk, task, status, note, tell=told)


def _chain(desk: Desk, task: Record) -> list[Party]:
    return authority.chain(desk, records.holder_of(task))


def acceptors(desk: Desk, task: Record) -> list[Party]:
    """Nobody accepts for an agency or a cluster but its own lead, so long as it has one."""
    holder = records.holder_of(task)
    if _needs_consent(desk, task):
        lead = Party.seat(desk.profile.lead_of(holder.key)) if holder.kind == "unit" else holder
        if desk.directory.members_of(lead):
            return [lead]
    return _chain(desk, task)


def may_reword(desk: Desk, task: Record) -> bool:
    """It must still be the actor's order to give, and an agency is held only to what it accepted."""
    agreed = task.status != "assigned" and _needs_consent(desk, task)
    is_theirs = authority.is_among(desk, overseers(desk, task))
    return task.open and not agreed and is_theirs and authority.may_task(desk, records.holder_of(task))


def require_may_hand_on(desk: Desk, task: Record) -> None:
    """Nobody is rid of their own orders, or a superior's, by passing them out of the centre."""
    holder = records.holder_of(task)
    if authority.is_among(desk, [holder]) or not authority.may_task(desk, holder):
        authority.require_among(desk, [*overseers(desk, task), *_chain(desk, task)[1:]])


def _needs_consent(desk: Desk, task: Record) -> bool:
    unit = desk.profile.units.get(desk.directory.unit_of(records.holder_of(task)))
    return unit is not None and desk.profile.unit_kinds[unit.kind].consents


def _require_assigner(desk: Desk, task: Record) -> None:
    authority.require(desk, authority.TASKING)
    authority.require_among(desk, overseers(desk, task))


def overseers(desk: Desk, task: Record) -> list[Party]:
    """Whoever now sits in the seat that it was given from, and those above."""
    return authority.chain(desk, Party(task.details.get("given_from") or giver(task)))


def _require_ahead(desk: Desk, due_at: datetime | None) -> None:
    # Against when it was said: a task that an outage held up is overdue, not void.
    if due_at and due_at < desk.origin.sent_at:
        raise Refusal("refused.time-past", at=due_at)
