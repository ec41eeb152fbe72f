"""What each step, such as `ack` or `done`, means for each kind of record."""

from collections.abc import Callable

from eoc import checklists
from eoc.boards import updating as boards
from eoc.core import approvals, conditions, danger_marks, notices, records, seen_versions
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.core.records import Kind, Overtaken
from eoc.planning import meetings, plans
from eoc.public_notices import drafting
from eoc.sitreps import lifecycle
from eoc.staffing import callouts, deployments, handovers
from eoc.warnings import rules as warning_rules
from eoc.work import (
    derived_tasks,
    messages,
    notes,
    offers,
    outgoing,
    requests,
    stale_taps,
    task_authority,
    tasks,
)
from locales.phrase import Refusal
from storage.tables import Record

RULES: dict[str, Rules] = {
    Kind.MESSAGE: Rules(
        moves={
            "ack": messages.acknowledge,
            "progress": notes.add_and_confirm,
            "done": messages.close,
            "close": messages.close,
            "withdraw": messages.discard,
        },
        guards={
            "close": messages.require_may_close,
            "reassign": messages.require_may_reroute,
        },
        reassign=messages.reroute,
        set_precedence=messages.set_precedence,
        watch=messages.watch,
    ),
    Kind.TASK: Rules(
        moves={
            "ack": tasks.acknowledge,
            "progress": tasks.progress,
            "blocked": derived_tasks.telling_requester(tasks.block),
            "done": derived_tasks.complete_task,
            "close": derived_tasks.complete_task,
            "decline": derived_tasks.telling_requester(tasks.decline),
            "withdraw": derived_tasks.telling_requester(tasks.withdraw),
        },
        guards={
            "progress": task_authority.require_worker,
            "blocked": task_authority.require_worker,
            "close": task_authority.require_worker,
            "decline": task_authority.require_may_decline,
            "reassign": task_authority.require_may_reassign,
            "deadline": task_authority.require_may_set_deadline,
        },
        reassign=derived_tasks.reassign_task,
        set_precedence=derived_tasks.set_precedence_of_task,
        reopen=derived_tasks.reopen_task,
        watch=tasks.watch,
    ),
    Kind.REQUEST: requests.RULES,
    Kind.OFFER: offers.RULES,
    Kind.SITREP: lifecycle.RULES,
    Kind.WARNING: warning_rules.RULES,
    Kind.PUBLIC_NOTICE: drafting.RULES,
    Kind.PLAN: plans.RULES,
    Kind.HANDOVER: handovers.RULES,
    Kind.CALLOUT: callouts.RULES,
    Kind.CHECKLIST: checklists.RULES,
    Kind.DEPLOYMENT: deployments.RULES,
    Kind.MEETING: meetings.RULES,
    Kind.UPDATE: Rules(moves={"withdraw": boards.withdraw}),
}


def rules_of(record: Record) -> Rules:
    if record.kind == Kind.MESSAGE and record.details.get("outgoing"):
        return outgoing.RULES
    return RULES.get(record.kind) or Rules()


def require_may(desk: Desk, move: str, ref: str) -> None:
    record = records.get(desk, ref)
    stale_taps.refuse(desk, record, move)
    if guard := rules_of(record).guards.get(move):
        guard(desk, record)
    elif move not in rules_of(record).moves:
        raise not_for(record)


def awaits_acknowledgement(record: Record) -> bool:
    # Accepting an offer needs the whole offer in view, so lists do not invite it.
    return (
        record.open
        and record.kind != Kind.OFFER
        and "ack" in rules_of(record).moves
        and ("acknowledged_at" not in record.details or tasks.has_unread_update(record))
    )


def make(desk: Desk, move: str, ref: str, note: str = "") -> None:
    record = records.get(desk, ref)
    step = rules_of(record).moves.get(move)
    if step is None:
        raise not_for(record)
    stale_taps.refuse(desk, record, move)
    if move in rules_of(record).decisive and is_waiting(record):
        if seen_versions.ask_again_if_unseen(desk, record):
            return
        if move == "ack":  # An offer's "accept".
            note = conditions.attach(record, note)
    # A second person who says that it is over has nothing urgent to tell.
    is_old_news = move in ("done", "close") and record.status in ("done", "closed")
    keeping_note(desk, record, note, lambda: step(desk, record, note), Rank.ROUTINE if is_old_news else None)


def is_waiting(record: Record) -> bool:
    """For a decision."""
    question = rules_of(record).question
    return record.status == approvals.PENDING or (question is not None and record.status == question.waiting)


def require_decider(desk: Desk, record: Record) -> None:
    question = rules_of(record).question
    is_its_own = question and record.status != approvals.PENDING
    (question.require_decider if question and is_its_own else approvals.require_decider)(desk, record)


def set_precedence(desk: Desk, ref: str, precedence: Precedence) -> None:
    record = records.get(desk, ref)
    if not (change := rules_of(record).set_precedence):
        raise not_for(record)
    if precedence > record.precedence:
        stale_taps.refuse(desk, record, "confirm-lower")
    change(desk, record, precedence)


def lower(desk: Desk, ref: str) -> None:
    """Take back the bot's guess that a life is in danger."""
    record = records.get(desk, ref)
    change, before = rules_of(record).set_precedence, danger_marks.guessed_from(record)
    if not change or before is None:
        raise Refusal("refused.not-guessed", ref=ref, precedence=Precedence(record.precedence).phrase)
    stale_taps.refuse(desk, record, "lower")
    change(desk, record, before)


def reassign(desk: Desk, ref: str, to: Party) -> None:
    record = records.get(desk, ref)
    if not (hand_to := rules_of(record).reassign):
        raise not_for(record)
    hand_to(desk, record, to)


def of_kind(desk: Desk, ref: str, kind: Kind) -> Record:
    record = records.get(desk, ref)
    if record.kind != kind:
        raise not_for(record)
    return record


def not_for(record: Record) -> Refusal:
    pending = record.status == approvals.PENDING
    return Refusal("refused.needs-decision" if pending else "refused.not-for-this", ref=record.ref)


def keeping_note(
    desk: Desk, record: Record, note: str, step: Callable[[], None], rank: Rank | None = None
) -> bool:
    """Take the step. If it comes too late, what the person wrote with it is still kept."""
    try:
        step()
    except Overtaken as late:
        if note:
            notes.add(desk, record, note, rank=rank)
        notices.answer(desk, Notice(late.reason, record))
        return False
    return True
