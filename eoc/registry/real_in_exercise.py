"""Something filed as part of an exercise turns out to be real."""

from eoc.core import approvals, authority, chases, incidents, records
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.warnings import relay
from eoc.warnings.kinds import OfficialWarning
from eoc.work import messages, task_authority, tasks
from eoc.work.kinds import Report, Request, Task
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def make_real(desk: Desk, ref: str, note: str = "") -> None:
    """Anyone may do this. But an order or an approval from the exercise must be given again for real."""
    record = records.get(desk, ref)
    if record.kind == OfficialWarning.letter and authority.may(desk, desk.actor, "warn"):
        relay.make_real(desk, record, note)
    elif not record.exercise or desk.centre.drill:
        raise Refusal("refused.not-an-exercise" if not record.exercise else "refused.not-for-this", ref=ref)
    elif Report.includes(record):
        messages.await_acknowledgement(record)
        _leave_exercise(desk, record, note)
        records.renew(desk, record)
        messages.deliver(desk, record)
    elif record.kind == Request.letter and record.status in (Decision.PENDING, Decision.APPROVED):
        _leave_exercise(desk, record, note)
        record.version += 1
        records.set_status(desk, record, Decision.PENDING, is_open=True)
        approvals.ask(desk, record, records.holder_of(record))
    elif record.kind == Task.letter and _is_theirs_to_order(desk, record):
        _leave_exercise(desk, record, note)
        tasks.give_afresh(desk, record)
    else:
        _file_as_real(desk, record, note)


def heed(desk: Desk, record: Record, text: str) -> None:
    """A note seems to say that the record is real. That is a guess, so it makes a report, never an order."""
    if Report.includes(record):
        make_real(desk, record.ref)
    else:
        _file_as_real(desk, record, text)


def _is_theirs_to_order(desk: Desk, task: Record) -> bool:
    may_task = authority.may_task(desk, records.holder_of(task)) and not desk.origin.forgeable
    return may_task and authority.is_among(desk, task_authority.overseers(desk, task))


def _leave_exercise(desk: Desk, record: Record, note: str) -> None:
    incidents.suspend_exercise(desk, Phrase("exercise.for-no-duff"))
    chases.stop(desk, record)
    record.incident, record.exercise = desk.incident, False
    records.announce(desk, record, "made-real", note, tell=[records.author_of(record)])


def _file_as_real(desk: Desk, record: Record, note: str) -> None:
    incidents.suspend_exercise(desk, Phrase("exercise.for-no-duff"))
    messages.file(desk, "\n".join(filter(None, (note, record.text))), confirmed=False, about=record)
