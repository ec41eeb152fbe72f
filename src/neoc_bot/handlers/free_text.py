"""What an enrolled person sends in private that is neither a command nor a reply. It is never dropped."""

from collections.abc import Sequence
from datetime import timedelta

from sqlmodel import select

from neoc_bot.eoc import (
    approvals,
    attachments,
    authority,
    callout_answers,
    callouts,
    deployments,
    invitations,
    messages,
    notices,
    owed,
    records,
    section_numbers,
)
from neoc_bot.eoc.addresses import is_group
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.files import File
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.handlers import bulletins, commands, replies, reply_words, table
from neoc_bot.handlers.readers import PRECEDENCE, urgent_opening
from neoc_bot.locales.folding import squash
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record

_STILL_ON_THEIR_MIND = timedelta(minutes=10)
_STILL_BEING_ASKED = timedelta(hours=1)
_LOOKUPS = ("mine", "tasks", "status", "digest")
_ORDERS = ("task", "request")


def hear(desk: Desk, text: str, files: Sequence[File] = ()) -> None:
    if not files:
        _hear_words(desk, text.strip())
    elif not text.strip() and (latest := _latest_message(desk, _STILL_ON_THEIR_MIND)):
        replies.to_record(desk, latest, "", files)
    elif text.strip() or not deployments.check_in_at(desk, files):
        file(desk, text, files)


def file(desk: Desk, text: str, files: Sequence[File] = (), precedence: Precedence | None = None) -> None:
    if bulletins.hear(desk, text) and desk.touched:
        record = records.get(desk, desk.touched)
    else:
        record = messages.file(desk, text.strip(), precedence, confirmed=precedence is not None)
    attachments.attach(desk, record, files)


def _hear_words(desk: Desk, text: str) -> None:
    meant = section_numbers.as_references(desk, text)
    refs = reply_words.references_in(meant, spaced=True)
    precedence = PRECEDENCE.read(desk, text)
    private = not is_group(desk.origin.chat)
    if precedence is not None and (latest := _latest_message(desk, _STILL_BEING_ASKED)):
        messages.set_precedence(desk, latest, precedence)
    elif len(refs) == 1 and reply_words.meaning(meant, ref=refs[0]):
        replies.to_record(desk, records.get(desk, refs[0]), text, named=True)
    elif (given := callout_answers.explicit(desk, text)) and len(asking := callouts.awaiting(desk)) == 1:
        callouts.answer(desk, asking[0], given)
    elif reply_words.is_courtesy(text):
        if private:
            notices.answer(desk, Phrase("reply.courtesy"))
    elif reply_words.meaning(text):
        _ask_which(desk, text)
    elif private and invitations.was_issued(desk, text):
        if desk.origin.forgeable:
            raise Refusal("sms.never", command="start")
        invitations.accept(desk, desk.origin.chat, "", text)  # Filed, it would be there for anyone to use.
    elif not _looks_up(desk, meant):
        _file_words(desk, text)


def _looks_up(desk: Desk, text: str) -> bool:
    """`status` and `T7` are questions. "Help" is not among these: it may be a cry for it."""
    command, found = table.named(text), records.REFERENCE.fullmatch(text)
    if command and command.name in _LOOKUPS:
        commands.run(desk, command, "")
    elif found and desk.session.get(Record, records.reference(found)):
        commands.run(desk, table.COMMANDS["show"], records.reference(found))
    else:
        return False
    return True


def _file_words(desk: Desk, text: str) -> None:
    """A forgotten slash must not make a Flash wait, nor let a message pass for an order."""
    first, _, after = text.partition(" ")
    command = table.named(first)
    name = command.name if command else ""
    urgent = urgent_opening(desk, after if name == "report" else text)
    file(desk, text, precedence=urgent[0] if urgent else None)
    if command and name == "help" and not after:
        commands.run(desk, command, "")
    elif command and name in _ORDERS and authority.may(desk, desk.actor, command.needs or authority.ACTING):
        notices.answer(desk, Phrase("reply.no-slash", command=squash(first)))


def _ask_which(desk: Desk, word: str) -> None:
    """A reply word that replies to nothing decides nothing, but what it may mean is then one tap away."""
    waiting, asking = owed.by(desk, desk.actor), callouts.awaiting(desk)
    pending = [record for record in waiting.work.records if record.status == approvals.PENDING]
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
    # Asked for by time alone: given the kind, the planner would walk every message there has ever been.
    recent = select(Record).where(Record.filed_at > desk.now - within, Record.author_id == desk.actor.id)
    theirs = (record for record in desk.session.exec(recent) if record.kind == Kind.MESSAGE)
    latest = max(theirs, key=lambda record: record.number, default=None)
    return latest if latest and latest.status in messages.LIVE else None
