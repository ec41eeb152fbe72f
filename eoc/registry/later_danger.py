"""Danger in words that come after a record was made: a note, a reply, an edit, or the words with a step."""

from eoc.core import authority, danger, danger_marks, incidents, open_questions, records
from eoc.core.danger import Signs
from eoc.core.desk import Desk
from eoc.core.kinds import Decision, Details
from eoc.core.precedence import Precedence
from eoc.registry import real_in_exercise
from eoc.work import messages, requests, task_authority, tasks, threads
from eoc.work.kinds import Message, Report, Request, Task
from storage.tables import Record


def heed(desk: Desk, record: Record, text: str) -> None:
    """Raise the record if somebody can be asked to acknowledge it. If not, file the words as a new report."""
    if record.exercise and not desk.centre.drill and incidents.says_no_duff(text):
        real_in_exercise.heed(desk, record, text)
    if desk.danger_heeded or not (signs := _signs_in(desk, record, text)):
        return
    desk.danger_heeded, touched = True, desk.touched
    if record.kind == Task.letter:
        _heed_on_task(desk, record, text, signs)
    elif Report.includes(record):
        if not _is_echo(desk, record, text, signs) and not _is_already_in_their_hands(desk, record, text):
            messages.sound_alarm(desk, record, signs)
    elif record.kind == Request.letter and record.status == Decision.PENDING:
        if not _is_echo(desk, record, text, signs):
            requests.sound_alarm(desk, record, signs)
    elif record.kind != Request.letter or not _is_echo(desk, record, text, signs):
        messages.file(desk, text, about=record)
    desk.touched = touched or desk.touched


def _signs_in(desk: Desk, record: Record, text: str) -> Signs:
    """ "Two still inside" and "yes, three" show danger only with what was said before them."""
    if (signs := danger.signs_in(desk.profile, text)) or not text.strip():
        return signs
    if record.kind not in (Message.letter, Task.letter) or Precedence(record.precedence).urgent:
        return signs
    question = open_questions.last_asked(desk, record) if danger.says_yes(desk.profile, text) else ""
    if asked := danger.signs_asked_about(desk.profile, question):
        return asked
    is_from_reporter = record.author_id == desk.actor.id and record.kind == Message.letter
    together = danger.signs_in(desk.profile, f"{record.text}. {text}") if is_from_reporter else signs
    return together if not together.kinds <= danger_marks.known_kinds(desk, record) else signs


def _heed_on_task(desk: Desk, task: Record, text: str, signs: Signs) -> None:
    matter, is_worker = threads.matter_of(desk, task), authority.is_among(desk, [records.holder_of(task)])
    if _is_echo(desk, task, text, signs) or (matter and _is_echo(desk, matter, text, signs)):
        return
    if not is_worker and task.open and task.status in task_authority.LIVE:
        if not Precedence(task.precedence).urgent:
            threads.tell_of_raising(desk, task, danger_marks.sound(desk, task, signs))
        tasks.await_acknowledgement_of_update(desk, task)
    elif matter and matter.kind == Message.letter:
        Details.of(matter).latest = text
        messages.sound_alarm(desk, matter, signs)
    else:
        messages.file(desk, text, about=task)


def _is_echo(desk: Desk, record: Record, text: str, signs: Signs) -> bool:
    """True if someone other than the reporter only repeats known danger: "going to the trapped family"."""
    is_weighed = Precedence(record.precedence).urgent or danger_marks.of(record) is not None
    from_reporter = record.kind != Task.letter and record.author_id == desk.actor.id
    is_known = is_weighed and signs.kinds <= danger_marks.known_kinds(desk, record)
    return is_known and not from_reporter and not danger.says_worse(desk.profile, text)


def _is_already_in_their_hands(desk: Desk, report: Record, text: str) -> bool:
    """The actor just closed the report with these words, or would have to acknowledge their own note."""
    if report.status not in messages.LIVE:
        ended = (Report.of(report).status_by, Report.of(report).status_at)
        return ended == (desk.actor.name, desk.now) and not danger.says_worse(desk.profile, text)
    return Precedence(report.precedence).urgent and messages.is_theirs_to_acknowledge(desk, report)
