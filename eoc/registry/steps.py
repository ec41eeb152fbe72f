"""What each step, such as `ack` or `done`, means for each kind of record."""

from collections.abc import Callable
from functools import cache

from eoc.core import approvals, conditions, danger_marks, discovery, notices, records, seen_versions
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.kinds import Decision, Details, Kind, kind_of
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.core.records import Overtaken
from eoc.work import (
    notes,
    stale_taps,
    tasks,
)
from eoc.work.kinds import Offer, Report, Task
from locales.phrase import Refusal
from storage.tables import Record


def rules_of(record: Record) -> Rules:
    kind = kind_of(record)
    return _declared().get(kind) or Rules(kind)


@cache
def _declared() -> dict[Kind, Rules]:
    return {rules.kind: rules for rules in discovery.instances_in("eoc", Rules)}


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
        and record.kind != Offer.letter
        and "ack" in rules_of(record).moves
        and (Details.of(record).acknowledged_at is None or tasks.has_unread_update(record))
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
    # A second "done" on a finished record is not urgent news.
    is_old_news = move in ("done", "close") and record.status in (Task.Status.DONE, Report.Status.CLOSED)
    keeping_note(desk, record, note, lambda: step(desk, record, note), Rank.ROUTINE if is_old_news else None)


def is_waiting(record: Record) -> bool:
    """Whether the record waits for a decision."""
    question = rules_of(record).question
    return record.status == Decision.PENDING or (question is not None and record.status == question.waiting)


def require_decider(desk: Desk, record: Record) -> None:
    question = rules_of(record).question
    is_its_own = question and record.status != Decision.PENDING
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
    if not kind.includes(record):
        raise not_for(record)
    return record


def not_for(record: Record) -> Refusal:
    pending = record.status == Decision.PENDING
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
