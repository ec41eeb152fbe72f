"""A reply to one of the bot's messages about a record. An unclear reply decides nothing."""

from collections.abc import Sequence
from dataclasses import replace

from eoc.core import authority, conditions, danger, notices, records, section_numbers
from eoc.core.conditions import Leaning
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.core.kinds import Decision
from eoc.core.precedence import Precedence
from eoc.registry import decisions, later_danger, steps, thumbs_up
from eoc.work import attachments, messages, notes, unfiled_words
from eoc.work.kinds import Message, Task
from handlers import command_table
from handlers.command import running as commands
from handlers.command.attempts import refusal_of
from handlers.hearing import kind_replies, reply_words
from handlers.hearing.reply_words import DECISIONS, STEPS
from handlers.readers.basic import PRECEDENCE, REPORTED_PRECEDENCE
from locales.catalogue import vocabulary
from locales.phrase import Phrase
from storage.tables import Record

_OWN_WORDS = {"accept": "approve", "decline": "reject"}


def to_record(
    desk: Desk, record: Record, text: str, files: Sequence[File] = (), *, named: bool = False
) -> None:
    """A reply word is `aimed` at a record under its card or with its reference, but not under a note."""
    aimed = named or desk.origin.version > 0 or record.ref in _references(desk, text)
    attachments.attach(desk, record, files)
    if text.strip():
        if why := refusal_of(desk, lambda: _hear(desk, record, text, aimed)):
            unfiled_words.answer_and_keep(desk, why, text if reply_words.has_own_words(text) else "")
        later_danger.heed(desk, record, text)
    elif files:
        notices.answer(desk, notices.Notice(Phrase("file.attached", ref=record.ref), record))
    else:
        _say_nothing_changed(desk, record)


def note_as_guessed(desk: Desk, record: Record, text: str) -> None:
    """Add the text as a note on a guessed record, with a button to file it as a new report instead."""
    notes.add(desk, record, text)
    buttons = unfiled_words.offer(desk, text, "button.new-report") if len(text.split()) > 1 else []
    notices.answer(desk, replace(notes.receipt(desk, record), buttons=buttons))
    later_danger.heed(desk, record, text)


def to_several(desk: Desk, text: str, files: Sequence[File] = ()) -> None:
    """A reply to a bundle acts on the record that it names. If it names none, ask which."""
    named = [ref for ref in _references(desk, text) if ref in desk.origin.about]
    if len(named) == 1:
        to_record(desk, records.get(desk, named[0]), text, files)
        return
    if thumbs_up.is_all_of(text):
        thumbs_up.react(desk, [records.get(desk, ref) for ref in desk.origin.about])
        return
    deciding = all(records.get(desk, ref).status == Decision.PENDING for ref in desk.origin.about)
    if step := reply_words.meaning(text, (*DECISIONS, *STEPS) if deciding else reply_words.ALL):
        commands.ask_for_rest(desk, command_table.COMMANDS[step], {}, files)
    elif danger.signs_in(desk.profile, text):
        attachments.attach(desk, messages.file(desk, text.strip(), confirmed=False), files)
    else:
        commands.ask_for_rest(desk, command_table.COMMANDS["note"], {"text": text.strip()}, files)


def is_new_flash(desk: Desk, text: str) -> bool:
    """A reply such as "Flash, three trapped" to an unrelated card is a new report, not a note."""
    taken = REPORTED_PRECEDENCE.take(desk, text)
    if not taken or taken[0] != Precedence.FLASH or taken[1] == text or reply_words.is_courtesy(taken[1]):
        return False
    about = (records.get(desk, ref) for ref in desk.origin.about)
    return not all(
        one.kind == Message.letter and one.open and one.precedence == Precedence.FLASH for one in about
    )


def _references(desk: Desk, text: str) -> list[str]:
    return reply_words.references_in(section_numbers.as_references(desk, text))


def _hear(desk: Desk, record: Record, text: str, aimed: bool) -> None:
    if thumbs_up.is_all_of(text) and thumbs_up.would_acknowledge(desk, record, aimed):
        steps.make(desk, "ack", record.ref)
    elif not kind_replies.hear(desk, record, text):
        (_to_approval if decisions.is_decidable(desk, record) else _to_work)(desk, record, text, aimed)


def _to_approval(desk: Desk, record: Record, text: str, aimed: bool) -> None:
    question = steps.rules_of(record).question
    own = vocabulary(question.words, _OWN_WORDS).get(text) if question and question.words else None
    decision = _OWN_WORDS[own] if own else reply_words.meaning(text, DECISIONS, record.ref)
    reason = "" if decision else reply_words.reason_for_rejecting(text, record.ref)
    # After the decision, a reply word changes nothing, and its sender is told who decided.
    late = not steps.is_waiting(record) and record.author_id != desk.actor.id
    if reason is not None and (aimed or late):
        decisions.decide(desk, record.ref, decision == "approve", reason)
    elif decisions.may_decide(desk, record) and (own or reply_words.sounds_like_a_decision(text)):
        decisions.doubt(desk, record, text, None if own else reply_words.leaning(text))
    elif conditions.held(record, Leaning.YES) and "?" not in text and decisions.may_decide(desk, record):
        decisions.doubt(desk, record, text, Leaning.YES)  # The text adds to the held condition.
    elif record.status == Decision.APPROVED and reply_words.meaning(text, ("done",), record.ref):
        steps.make(desk, "done", record.ref)
    else:
        _remark(desk, record, text, aimed)


def _to_work(desk: Desk, record: Record, text: str, aimed: bool) -> None:
    step = reply_words.meaning(section_numbers.as_references(desk, text), STEPS, record.ref)
    precedence = PRECEDENCE.read(desk, text) if record.kind == Message.letter else None
    # An assigner's "ok" to their own receipt is only politeness, not the holder's acknowledgement.
    owed = steps.awaits_acknowledgement(record) and record.author_id != desk.actor.id
    if step and step in steps.rules_of(record).moves and (step != "ack" or aimed or owed):
        steps.make(desk, step, record.ref)
    elif precedence is not None:
        messages.set_precedence(desk, record, precedence)
    elif record.kind == Task.letter and record.open and reply_words.starts_with_done(text):
        notes.add(desk, record, text)  # "Done half" is not done, but "done, 200 delivered" may be.
        notices.answer(desk, notices.Notice(Phrase("note.kept-not-done", ref=record.ref), record))
    elif _is_stuck_on(desk, record, text):
        notes.add(desk, record, text)
        says = Phrase("note.kept-not-blocked", ref=record.ref)
        notices.answer(desk, notices.Notice(says, record, view="prompt"))
    else:
        _remark(desk, record, text, aimed)


def _is_stuck_on(desk: Desk, task: Record, text: str) -> bool:
    in_hand = task.kind == Task.letter and task.status in (Task.Status.ACKNOWLEDGED, Task.Status.IN_PROGRESS)
    return (
        in_hand and authority.is_among(desk, [records.holder_of(task)]) and reply_words.says_unfinished(text)
    )


def _remark(desk: Desk, record: Record, text: str, aimed: bool) -> None:
    """Add the text as a note. Skip an "ok" or "thanks" for news, unless it may answer somebody's note."""
    polite = reply_words.is_courtesy(text) or reply_words.meaning(text, ("ack",))
    if polite and not aimed and not notes.written_by_others(desk, record):
        _say_nothing_changed(desk, record)
    else:
        notes.add_and_confirm(desk, record, text)


def _say_nothing_changed(desk: Desk, record: Record) -> None:
    says = Phrase("refused.already", ref=record.ref, status=records.state_of(record))
    notices.answer(desk, notices.Notice(says, record))
