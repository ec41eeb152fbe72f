"""Every approval and rejection goes through here, for every kind of record and on every channel."""

from functools import partial

from eoc.core import approvals, conditions, notices, records, seen_versions, sms_codes
from eoc.core.conditions import Leaning
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.core.notices import Notice
from eoc.registry import steps
from eoc.work import notes
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def is_decidable(desk: Desk, record: Record) -> bool:
    """The record waits for a decision, or has a decision that could be reversed."""
    return steps.is_waiting(record) or approvals.of_record(desk, record) is not None


def may_decide(desk: Desk, record: Record) -> bool:
    try:
        steps.require_decider(desk, record)
    except Refusal:
        return False
    return steps.is_waiting(record)


def decide(desk: Desk, ref: str, approved: bool, note: str = "", *, deliberate: bool = False) -> None:
    """A `deliberate` (typed) opposite decision by the last decider reverses theirs. A tap never does."""
    record = records.get(desk, ref)
    last = approvals.of_record(desk, record)
    if steps.is_waiting(record):
        _decide(desk, record, approved, note)
    elif ref in desk.origin.about and 0 < desk.origin.version < record.version:
        raise Refusal("refused.old-version", ref=ref)
    elif deliberate and last and last.decided_by == desk.actor.id and last.approved is not approved:
        reverse(desk, ref, note)
    elif steps.rules_of(record).question and not last:
        steps.keeping_note(desk, record, note, partial(records.require_status, record))
    else:
        steps.keeping_note(desk, record, note, partial(approvals.decide, desk, record, approved, note))


def reverse(desk: Desk, ref: str, note: str = "") -> None:
    record = records.get(desk, ref)
    rules = steps.rules_of(record)
    if rules.takes_conditions and record.status == Decision.REJECTED:
        note = conditions.attach(record, note)
    approvals.reverse(desk, record, note, needs_meeting=rules.needs_meeting(desk, record))
    rules.after_decision(desk, record)


def doubt(desk: Desk, record: Record, text: str, leaning: Leaning | None) -> None:
    """Handle a decider's unclear reply. Their words go to the asker, and may be kept for the decision."""
    steps.require_decider(desk, record)
    if leaning is None:
        records.log(desk, record, "doubt", text)
        approvals.heard_from_decider(desk, record)
    else:
        if leaning is Leaning.NO or (leaning is Leaning.YES and steps.rules_of(record).takes_conditions):
            conditions.hold(record, text, leaning)
        notes.add(desk, record, text, event="undecided-note")
    says = Phrase("decision.unclear" if leaning is None else "decision.words-passed-on", ref=record.ref)
    notices.answer(desk, Notice(says, record, record.text, view="prompt"))


def _decide(desk: Desk, record: Record, approved: bool, note: str) -> None:
    rules = steps.rules_of(record)
    steps.require_decider(desk, record)
    if seen_versions.ask_again_if_unseen(desk, record):
        if note:
            notes.add(desk, record, note, event="undecided-note")
        return
    if desk.origin.forgeable:
        raise sms_codes.how_to_decide(desk, record)
    if approved and rules.goes_higher(desk, record):
        return
    if not approved:
        note = conditions.reason(record, note)
    elif rules.takes_conditions:
        note = conditions.attach(record, note)
    if rules.question and record.status != Decision.PENDING:
        (rules.question.yes if approved else rules.question.no)(desk, record, note)
    else:
        approvals.decide(desk, record, approved, note, needs_meeting=rules.needs_meeting(desk, record))
        rules.after_decision(desk, record)
