"""A reply to one of the bot's messages about a record. Doubt decides nothing."""

import re
from collections.abc import Sequence

from neoc_bot.eoc import approvals, attachments, authority, messages, moves, notes, notices, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.files import File
from neoc_bot.eoc.records import Kind
from neoc_bot.handlers import commands, table
from neoc_bot.handlers.readers import PRECEDENCE
from neoc_bot.locales.catalogue import vocabulary
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record

_DECISIONS = ("approve", "reject")
_STEPS = ("ack", "done")
_REFERENCE = re.compile(rf"(?<!\w){records.REFERENCE.pattern}", re.IGNORECASE)
_LONGEST_WORD_REPLY = 60


def to_record(desk: Desk, record: Record, text: str, files: Sequence[File] = ()) -> None:
    if files:
        attachments.attach(desk, record, files)
    if not text.strip():
        notices.answer(desk, notices.Notice(Phrase("file.attached", ref=record.ref), record))
    elif approvals.of_record(desk, record):
        _to_approval(desk, record, text)
    else:
        _to_work(desk, record, text)


def to_several(desk: Desk, text: str, files: Sequence[File] = ()) -> None:
    """A reply to a bundle acts on the record that it names. If it names none, ask which."""
    named = [ref for ref in references_in(text) if ref in desk.origin.about]
    if len(named) == 1:
        to_record(desk, records.get(desk, named[0]), text, files)
    elif not ask_which(desk, text):
        commands.ask_for_rest(desk, table.COMMANDS["note"], {"text": text.strip()}, files)


def ask_which(desk: Desk, text: str) -> bool:
    """If the text is a reply word, ask which record it is for."""
    word = _bare(text)
    name = vocabulary("words.reply", (*_STEPS, *_DECISIONS)).get(word)
    if name == "ack" and vocabulary("words.reply", ["approve"]).get(word):
        about = [records.get(desk, ref) for ref in desk.origin.about]
        name = "approve" if about and all(record.status == approvals.PENDING for record in about) else name
    if name:
        commands.ask_for_rest(desk, table.COMMANDS[name], {})
    return name is not None


def is_reply_word(text: str, ref: str = "") -> bool:
    return vocabulary("words.reply", (*_STEPS, *_DECISIONS)).get(_bare(text, ref)) is not None


def references_in(text: str) -> list[str]:
    return list(
        dict.fromkeys(records.reference(found) for found in _REFERENCE.finditer(text) if found["gap"] != " ")
    )


def is_courtesy(text: str) -> bool:
    return len(text) <= _LONGEST_WORD_REPLY and "?" not in text and not _bare(text).strip(" ,.!")


def _to_approval(desk: Desk, record: Record, text: str) -> None:
    decision = vocabulary("words.reply", _DECISIONS).get(_bare(text, record.ref))
    reasoned = vocabulary("words.reply", ["reject-because"]).take(text) if "?" not in text else None
    # "Yes" under a note may answer the note. Only the card, or the reference, shows what is being decided.
    aimed = desk.origin.version or record.ref in references_in(text) or record.status != approvals.PENDING
    if aimed and (decision or reasoned):
        moves.decide(
            desk, record.ref, decision == "approve", reasoned[1] if reasoned and not decision else ""
        )
    elif approvals.may_decide(desk, record) and _sounds_like_a_decision(text):
        notes.doubt(desk, record, text)
    elif record.status == "approved" and vocabulary("words.reply", ["done"]).get(_bare(text, record.ref)):
        moves.make(desk, "done", record.ref)
    else:
        notes.add_and_confirm(desk, record, text)


def _to_work(desk: Desk, record: Record, text: str) -> None:
    step = vocabulary("words.reply", _STEPS).get(_bare(text, record.ref))
    precedence = PRECEDENCE.read(desk, text) if record.kind == Kind.MESSAGE else None
    # An assigner's "ok" to their own receipt is good manners, not the holder's acknowledgement.
    aimed = (
        desk.origin.version or references_in(text) or authority.is_among(desk, [records.holder_of(record)])
    )
    if step == "ack" and (not aimed or (record.author_id == desk.actor.id and not desk.origin.version)):
        notices.answer(desk, Phrase("reply.nothing-changed", ref=record.ref, status=records.state_of(record)))
    elif step and step in moves.MOVES.get(record.kind, {}):
        moves.make(desk, step, record.ref)
    elif precedence is not None:
        messages.set_precedence(desk, record, precedence)
    else:
        notes.add_and_confirm(desk, record, text)


def _sounds_like_a_decision(text: str) -> bool:
    telling = vocabulary("words.reply", (*_DECISIONS, *_STEPS, "doubt"))
    parts = text.replace("?", " ").split()
    return any(telling.take(" ".join(parts[start : start + 3])) for start in range(min(len(parts), 40)))


def _bare(text: str, ref: str = "") -> str:
    """Without the record's own reference, or a please or a thank-you at either end."""
    if len(text) > _LONGEST_WORD_REPLY:
        return text
    text = _REFERENCE.sub(
        lambda found: "" if found["gap"] != " " and records.reference(found) == ref else found[0], text
    )
    courtesies = vocabulary("words", ["courtesy"])
    while taken := courtesies.take(text.strip()):
        text = taken[1]
    parts = text.split()
    cut = next(
        (start for start in range(1, len(parts)) if courtesies.get(" ".join(parts[start:]))), len(parts)
    )
    return " ".join(parts[:cut])
