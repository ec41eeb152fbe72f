"""Refusing an out-of-date button that would lower, close or withdraw a record."""

from eoc.core import danger_marks
from eoc.core.desk import Desk
from eoc.work import messages, task_authority
from eoc.work.kinds import Report, Task
from locales.phrase import Refusal
from storage.tables import Record


def refuse(desk: Desk, record: Record, move: str) -> None:
    if desk.origin.tapped and record.open and _is_stale(desk, record, move):
        raise Refusal("refused.stale-button", ref=record.ref)


def _is_stale(desk: Desk, record: Record, move: str) -> bool:
    alarm, is_report = danger_marks.of(record), Report.includes(record)
    is_renewed_since = record.version > max(desk.origin.version, 1)
    match move:
        case "confirm-lower":  # The menu on a receipt, from before any danger was seen.
            return danger_marks.guessed_from(record) is not None
        case "lower":
            return is_report and alarm is not None and alarm.is_repeated and is_renewed_since
        case "withdraw" if is_report:
            return record.status != Report.Status.UNCONFIRMED or is_renewed_since
        case "withdraw" if record.kind == Task.letter:  # A button on the news that the task stalled.
            return not desk.origin.version and record.status not in task_authority.STALLED
        case "done" | "close":
            return is_report and record.status in messages.UNANSWERED and is_renewed_since
    return False
