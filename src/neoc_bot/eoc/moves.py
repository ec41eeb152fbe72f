"""What each step, such as `ack` or `done`, means for each kind of record."""

from collections.abc import Callable

from neoc_bot.eoc import approvals, follow_on, messages, notes, notices, records, requests, tasks
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.records import Kind, Overtaken
from neoc_bot.locales.phrase import Refusal
from neoc_bot.storage.tables import Record

Move = Callable[[Desk, Record, str], None]

MOVES: dict[str, dict[str, Move]] = {
    Kind.MESSAGE: {
        "ack": messages.acknowledge,
        "progress": notes.add_and_confirm,
        "done": messages.close,
        "close": messages.close,
        "withdraw": messages.discard,
    },
    Kind.TASK: {
        "ack": tasks.acknowledge,
        "progress": tasks.progress,
        "blocked": tasks.block,
        "done": follow_on.complete_task,
        "close": follow_on.complete_task,
        "decline": tasks.decline,
        "withdraw": tasks.withdraw,
    },
    Kind.REQUEST: {
        "progress": notes.add_and_confirm,
        "done": requests.complete,
        "close": requests.close,
        "passup": requests.pass_up,
        "withdraw": requests.withdraw,
    },
}

# What follows from a decision, or from its reversal.
AFTER_DECISION: dict[str, Callable[[Desk, Record], None]] = {
    Kind.REQUEST: requests.decided,
}

REASSIGN: dict[str, Callable[[Desk, Record, Party], None]] = {
    Kind.MESSAGE: messages.reroute,
    Kind.TASK: tasks.reassign,
}


# Who may take each step that asks a question first, and when. The step itself checks the same.
GUARDS: dict[str, dict[str, Callable[[Desk, Record], None]]] = {
    Kind.MESSAGE: {
        "close": messages.require_may_close,
        "raise": messages.require_may_route,
        "reassign": messages.require_may_route,
    },
    Kind.TASK: {
        "progress": tasks.require_worker,
        "blocked": tasks.require_worker,
        "close": tasks.require_worker,
        "decline": tasks.require_may_decline,
        "reassign": tasks.require_may_reassign,
        "deadline": tasks.require_may_set_deadline,
    },
    Kind.REQUEST: {"close": requests.require_may_close},
}


def require_may(desk: Desk, move: str, ref: str) -> None:
    record = records.get(desk, ref)
    if guard := GUARDS.get(record.kind, {}).get(move):
        guard(desk, record)
    elif move not in MOVES.get(record.kind, {}):
        raise not_for(record)


def awaits_acknowledgement(record: Record) -> bool:
    return record.open and "ack" in MOVES.get(record.kind, {}) and "acknowledged_at" not in record.details


def make(desk: Desk, move: str, ref: str, note: str = "") -> None:
    record = records.get(desk, ref)
    step = MOVES.get(record.kind, {}).get(move)
    if step is None:
        raise not_for(record)
    _keeping_note(desk, record, note, lambda: step(desk, record, note))


def decide(desk: Desk, ref: str, approved: bool, note: str = "", *, deliberate: bool = False) -> None:
    """A `deliberate` decision, typed by the one who made the last, reverses it. A stray tap never does."""
    record = records.get(desk, ref)
    last = approvals.of_record(desk, record)
    if ref in desk.origin.about and 0 < desk.origin.version < record.version:
        raise Refusal("refused.old-version", ref=ref)
    if deliberate and last and last.decided_by == desk.actor.id and last.approved is not approved:
        reverse(desk, ref, note)
    elif _keeping_note(desk, record, note, lambda: approvals.decide(desk, record, approved, note)):
        AFTER_DECISION[record.kind](desk, record)


def reverse(desk: Desk, ref: str, note: str = "") -> None:
    record = records.get(desk, ref)
    approvals.reverse(desk, record, note)
    AFTER_DECISION[record.kind](desk, record)


def reassign(desk: Desk, ref: str, to: Party) -> None:
    record = records.get(desk, ref)
    if record.kind not in REASSIGN:
        raise not_for(record)
    REASSIGN[record.kind](desk, record, to)


def of_kind(desk: Desk, ref: str, kind: Kind) -> Record:
    record = records.get(desk, ref)
    if record.kind != kind:
        raise not_for(record)
    return record


def not_for(record: Record) -> Refusal:
    pending = record.status == approvals.PENDING
    return Refusal("refused.needs-decision" if pending else "refused.not-for-this", ref=record.ref)


def _keeping_note(desk: Desk, record: Record, note: str, step: Callable[[], None]) -> bool:
    """Take the step. If it comes too late, what the person wrote with it is still kept."""
    try:
        step()
    except Overtaken as late:
        if note:
            notes.add(desk, record, note)
        notices.answer(desk, Notice(late.reason, record))
        return False
    return True
