"""What an enrolled person sends in private that is neither a command nor a reply. It is never dropped."""

from collections.abc import Sequence
from datetime import timedelta

from sqlmodel import select

from eoc.core import authority, danger, notices, open_questions, records, section_numbers
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.core.kinds import Decision
from eoc.core.precedence import Precedence
from eoc.people import invitations
from eoc.registry import my_work, steps
from eoc.staffing import callouts, deployments
from eoc.work import attachments, messages
from eoc.work.kinds import Message, Task
from handlers import command_table
from handlers.command import confirming
from handlers.command import running as commands
from handlers.hearing import bulletins, replies, reply_words
from handlers.readers import callout_answers
from handlers.readers.basic import PRECEDENCE, REPORTED_PRECEDENCE, urgent_opening
from locales.folding import squash
from locales.phrase import Phrase, Refusal
from storage.tables import Record

_STILL_ON_THEIR_MIND = timedelta(minutes=10)
_STILL_BEING_ASKED = timedelta(hours=1)
_LOOKUPS = ("mine", "tasks", "status", "digest")
_ORDERS = ("task", "request")


def hear(desk: Desk, text: str, files: Sequence[File] = ()) -> None:
    if not files:
        _hear_words(desk, text.strip())
    elif not text.strip() and (question := open_questions.put_to_actor(desk)):
        replies.to_record(desk, records.get(desk, question.ref), "", files)
    elif not text.strip() and (latest := _latest_message(desk, _STILL_ON_THEIR_MIND)):
        replies.to_record(desk, latest, "", files)
    elif about := _record_named_in(desk, text.strip()):
        replies.to_record(desk, *about, files, named=True)
    elif text.strip() or not deployments.check_in_at(desk, files):
        file(desk, text, files, urgency_of(desk, text))


def file(
    desk: Desk,
    text: str,
    files: Sequence[File] = (),
    precedence: Precedence | None = None,
    *,
    forwarded: bool = False,
) -> None:
    if not files and bulletins.suspect(desk, text, forwarded=forwarded):
        return
    record = messages.file(desk, text.strip(), precedence, confirmed=precedence is not None)
    attachments.attach(desk, record, files)


def hear_news(desk: Desk, text: str) -> None:
    """Add the text to the record that it names, or else file it. This makes no step, so is never refused."""
    if about := _record_named_in(desk, text):
        replies.note_as_guessed(desk, *about)
    else:
        file(desk, text, precedence=urgency_of(desk, text))


def overhear(desk: Desk, text: str, files: Sequence[File]) -> None:
    """Ignore conversation in a linked group, unless it is a call for help or starts with a reference."""
    meant = section_numbers.as_references(desk, text.strip())
    refs, leading = reply_words.references_in(meant), reply_words.leading_reference(meant)
    is_known = len(refs) == 1 and desk.session.get(Record, refs[0]) is not None
    opening = urgent_opening(desk, text)
    if is_known and reply_words.meaning(meant, ref=refs[0]):
        replies.to_record(desk, records.get(desk, refs[0]), text, files, named=True)
    elif leading and leading[1] and (record := desk.session.get(Record, leading[0])):
        replies.to_record(desk, record, leading[1], files, named=True)
    elif opening and opening[0] == Precedence.FLASH:
        file(desk, text, files, Precedence.FLASH)
    elif not text.rstrip().endswith("?") and danger.signs_in(desk.profile, text):
        if is_known:
            replies.to_record(desk, records.get(desk, refs[0]), text, files)
        else:
            file(desk, text, files)


def is_overheard(desk: Desk, chat: str) -> bool:
    """Was the message sent in a linked group?"""
    return desk.origin.chat == chat and desk.directory.group_at(chat) is not None


def is_a_cry_for_help(desk: Desk, text: str) -> bool:
    return urgency_of(desk, text) == Precedence.FLASH or bool(danger.signs_in(desk.profile, text))


def _hear_words(desk: Desk, text: str) -> None:
    meant = section_numbers.as_references(desk, text)
    refs = reply_words.references_in(meant, spaced=True)
    precedence = PRECEDENCE.read(desk, text)
    private = not is_group(desk.origin.chat)
    if precedence is not None and (latest := _latest_message(desk, _STILL_BEING_ASKED)):
        messages.set_precedence(desk, latest, precedence)
    elif len(refs) == 1 and reply_words.meaning(meant, ref=refs[0]):
        replies.to_record(desk, records.get(desk, refs[0]), text, named=True)
    elif private and invitations.was_issued(desk, text):
        if desk.origin.forgeable:
            raise Refusal("sms.never", command="start")
        invitations.accept(desk, desk.origin.chat, "", text)  # Never file a code: anyone could then use it.
    elif confirming.hear_bare_answer(desk, text) or _looks_up(desk, meant):
        return
    elif about := _record_named_in(desk, meant):
        replies.to_record(desk, *about, named=True)
    elif not _answers_a_question(desk, text):
        _hear_unprompted(desk, text)


def _answers_a_question(desk: Desk, text: str) -> bool:
    if urgency_of(desk, text) is not None:
        return False
    question = open_questions.put_to_actor(desk)
    if deployment := deployments.being_asked(desk):
        replies.to_record(desk, deployment, text)
    elif (given := callout_answers.explicit(desk, text)) and len(asking := callouts.awaiting(desk)) == 1:
        callouts.answer(desk, asking[0], given)
    elif (
        question
        and not reply_words.is_courtesy(text)
        and command_table.named(text) is not command_table.COMMANDS["help"]
    ):
        replies.note_as_guessed(desk, records.get(desk, question.ref), text)
    else:
        return False
    return True


def _hear_unprompted(desk: Desk, text: str) -> None:
    if reply_words.is_courtesy(text):
        if not is_group(desk.origin.chat):
            notices.answer(desk, Phrase("reply.courtesy"))
    elif reply_words.meaning(text):
        _ask_which(desk, text)
    elif about := _record_meant_by(desk, text):
        replies.note_as_guessed(desk, about, text)
    else:
        _file_words(desk, text)


def _record_meant_by(desk: Desk, text: str) -> Record | None:
    """Guess the record: the last report for "Sorry, Popua not Sopu", the one new task for "ok, going"."""
    if reply_words.starts_a_correction(text):
        return _latest_message(desk, _STILL_BEING_ASKED)
    waiting = my_work.by(desk, desk.actor).work.records if reply_words.starts_with_ack(text) else ()
    new = [one for one in waiting if one.kind == Task.letter and steps.awaits_acknowledgement(one)]
    return new[0] if len(new) == 1 and not danger.signs_in(desk.profile, text) else None


def _record_named_in(desk: Desk, text: str) -> tuple[Record, str] | None:
    """The record that the text starts with, or mentions if the sender made or holds it; and the words."""
    refs, leading = reply_words.references_in(text), reply_words.leading_reference(text)
    if leading and leading[1] and (record := desk.session.get(Record, leading[0])):
        return record, leading[1]
    record = desk.session.get(Record, refs[0]) if len(refs) == 1 and urgency_of(desk, text) is None else None
    is_theirs = record and authority.is_among(desk, [records.author_of(record), records.holder_of(record)])
    return (record, text) if record and is_theirs else None


def urgency_of(desk: Desk, text: str) -> Precedence | None:
    """Flash or Immediate, if the text says so."""
    first, _, after = text.partition(" ")
    words = (
        after
        if command_table.named(first.removeprefix("/").partition("@")[0]) is command_table.COMMANDS["report"]
        else text
    )
    taken = urgent_opening(desk, words) or REPORTED_PRECEDENCE.take(desk, words)
    return taken[0] if taken and taken[0].urgent and taken[1] else None


def _looks_up(desk: Desk, text: str) -> bool:
    """Answer a lookup such as `status` or `T7`. "Help" is not a lookup: it may be a call for rescue."""
    command, found = command_table.named(text), records.reference_pattern().fullmatch(text)
    if command and command.name in _LOOKUPS:
        commands.run(desk, command, "")
    elif found and desk.session.get(Record, records.reference(found)):
        commands.run(desk, command_table.COMMANDS["show"], records.reference(found))
    else:
        return False
    return True


def _file_words(desk: Desk, text: str) -> None:
    """File the text. If a slash was forgotten, keep its urgency and say that no task or request was made."""
    first, _, after = text.partition(" ")
    command = command_table.named(first)
    name = command.name if command else ""
    file(desk, text, precedence=urgency_of(desk, text))
    if command and name == "help" and not after:
        command_table.show_help(desk)
    elif (
        command
        and name in _ORDERS
        and not desk.danger_heeded
        and authority.may(desk, desk.actor, command.needs or authority.ACTING)
    ):
        notices.answer(desk, Phrase("reply.no-slash", command=squash(first)))


def _ask_which(desk: Desk, word: str) -> None:
    """A reply word that is not a reply decides nothing. Show what it may be for, with buttons."""
    waiting, asking = my_work.by(desk, desk.actor), callouts.awaiting(desk)
    pending = [record for record in waiting.work.records if record.status == Decision.PENDING]
    if len(pending) == 1 and reply_words.meaning(word) in reply_words.DECISIONS:
        says = Phrase("reply.this-one", ref=pending[0].ref)
        notices.answer(desk, notices.Notice(says, pending[0], view="reminder"))
    elif waiting.work.total or waiting.check_ins:
        notices.answer(desk, notices.Notice(Phrase("reply.which", person=desk.actor.id), view="which"))
    elif not asking:
        notices.answer(desk, Phrase("reply.nothing-waiting"))
    for callout in asking:
        notices.answer(desk, callouts.question(desk, callout))


def _latest_message(desk: Desk, within: timedelta) -> Record | None:
    # Filter by kind in Python: with the kind in the query, the database would scan every message.
    recent = select(Record).where(Record.filed_at > desk.now - within, Record.author_id == desk.actor.id)
    theirs = (record for record in desk.session.exec(recent) if record.kind == Message.letter)
    latest = max(theirs, key=lambda record: record.number, default=None)
    return latest if latest and latest.status in messages.LIVE else None
