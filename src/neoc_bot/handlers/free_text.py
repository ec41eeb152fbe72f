"""What an enrolled person sends in private that is neither a command nor a reply. It is never dropped."""

from collections.abc import Sequence
from datetime import timedelta

from sqlmodel import col, select

from neoc_bot.eoc import attachments, messages, notices, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.files import File
from neoc_bot.eoc.records import Kind
from neoc_bot.handlers import replies
from neoc_bot.handlers.readers import PRECEDENCE
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record

_STILL_ON_THEIR_MIND = timedelta(minutes=10)


def hear(desk: Desk, text: str, files: Sequence[File]) -> None:
    refs = replies.references_in(text)
    precedence = PRECEDENCE.read(desk, text)
    latest = _latest_message(desk) if precedence is not None or not text.strip() else None
    if latest and not text.strip() and files:
        replies.to_record(desk, latest, "", files)
    elif files:
        file(desk, text, files)
    elif (
        latest
        and precedence is not None
        and (latest.status == "unconfirmed" or precedence < latest.precedence)
    ):
        messages.set_precedence(desk, latest, precedence)
    elif len(refs) == 1 and replies.is_reply_word(text, refs[0]):
        replies.to_record(desk, records.get(desk, refs[0]), text)
    elif replies.is_courtesy(text):
        notices.answer(desk, Phrase("reply.courtesy"))
    elif replies.is_reply_word(text):
        notices.answer(desk, notices.Notice(Phrase("reply.which", person=desk.actor.id), view="mine"))
    else:
        file(desk, text, files)


def file(desk: Desk, text: str, files: Sequence[File]) -> None:
    attachments.attach(desk, messages.file(desk, text.strip(), confirmed=False), files)


def _latest_message(desk: Desk) -> Record | None:
    recent = select(Record).where(
        Record.filed_at > desk.now - _STILL_ON_THEIR_MIND,
        Record.author_id == desk.actor.id,
        Record.kind == Kind.MESSAGE,
    )
    latest = desk.session.exec(
        recent.order_by(col(Record.filed_at).desc(), col(Record.number).desc()).limit(1)
    ).first()
    return latest if latest and latest.status in messages.LIVE else None
