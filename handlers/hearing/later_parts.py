"""Keeping all the parts of a split message, album or set of forwards on the same record."""

from collections.abc import Sequence
from dataclasses import replace

from eoc.core import danger, notices, records
from eoc.core.addresses import is_group
from eoc.core.desk import Desk, Origin
from eoc.registry import later_danger
from eoc.warnings import proposal
from eoc.warnings.kinds import OfficialWarning
from eoc.work import attachments, forwards, messages, notes, unfiled_words
from eoc.work.kinds import Report
from handlers.command import grammar
from handlers.command import running as commands
from handlers.command.attempts import attempt
from handlers.hearing import bulletins, edits, free_text, reply_words, split_messages
from handlers.hearing.split_messages import Part
from handlers.incoming import Incoming
from locales.phrase import Phrase
from storage.tables import Record

_READ_ACROSS_A_CUT = 200


def hear(desk: Desk, item: Incoming, earlier: Sequence[Part]) -> Incoming | None:
    """Return what must still be handled as a new message: `item`, all the parts joined, or None."""
    ref = next((part.row.ref for part in reversed(earlier) if part.row.ref), None)
    record = records.get(desk, ref) if ref else None
    is_after_a_warning = record and record.kind == OfficialWarning.letter and item.text
    if is_after_a_warning and not split_messages.would_not_fit(earlier[-1].said, item):
        return item
    if item.forwarded and record and not _belongs_with(desk, item, earlier, record):
        return item
    split_messages.join(desk, earlier, item)
    text = split_messages.own_words(earlier)
    if record and item.forwarded:
        _add_forward(desk, item, earlier[-1].said, record)
    elif record and not item.text.strip():
        attachments.attach(desk, record, item.files)
    elif record and _is_caption_of(desk, item, earlier, record):
        _caption(desk, item, record)
    elif item.forwarded or not item.text.strip() or not text or split_messages.command_in(item):
        return item
    else:
        return _add_text(desk, item, text, record)
    return None


def gather(desk: Desk, item: Incoming, earlier: Sequence[Part]) -> None:
    """Add earlier parts to this record or form. They may have been ignored, or put on a guessed record."""
    if not earlier:
        return
    if desk.touched:
        _gather_on(desk, item, earlier, records.get(desk, desk.touched))
    elif (form := commands.open_form(desk)) and split_messages.command_in(item):
        form.add_files([file for part in earlier for file in part.said.files if file not in form.files()])


def _gather_on(desk: Desk, item: Incoming, earlier: Sequence[Part], record: Record) -> None:
    if item.forwarded and record.kind == OfficialWarning.letter:  # Keep the agency's text unchanged.
        return
    for part in earlier:
        is_guess = not (part.said.text or part.said.forwarded or item.forwarded)
        if part.row.ref and not (is_guess and part.row.ref != record.ref):
            continue
        part.row.ref, held = record.ref, {one.handle for one in attachments.of_record(desk, record)}
        attachments.attach(desk, record, [file for file in part.said.files if file.handle not in held])
        if item.forwarded and part.said.text and not split_messages.command_in(part.said):
            forwards.add(desk, record, _with_heading(desk, part.said))
    desk.touched = record.ref


def _belongs_with(desk: Desk, forward: Incoming, earlier: Sequence[Part], record: Record) -> bool:
    """Forwards sent with a comment all go on its record. With no comment, each author gets a report."""
    last = earlier[-1].said
    is_report = Report.includes(record) and record.status in messages.LIVE
    if not (is_report or free_text.urgency_of(desk, forward.text) is None):
        return False
    if (forward.album and forward.album == last.album) or split_messages.is_cut(last, forward):
        return True
    if comment := split_messages.own_words(earlier):
        return _has_own_words(desk, comment[0])
    is_same_author = last.forwarded and forward.author.name != "" and forward.author.name == last.author.name
    is_talk = is_group(forward.chat) and not free_text.is_a_cry_for_help(desk, forward.text)
    return is_report and (is_same_author or is_talk)


def _has_own_words(desk: Desk, comment: Incoming) -> bool:
    command, spoken = split_messages.command_in(comment), grammar.split_command(comment.text)
    if command and spoken:
        return command.action is messages.file or grammar.has_own_words(desk, command, spoken[1])
    return reply_words.has_own_words(comment.text)


def _add_forward(desk: Desk, forward: Incoming, last: Incoming, record: Record) -> None:
    is_more = last.forwarded and last.author == forward.author
    if forward.text or not is_more:
        bulletins.suspect(desk, forward.text, forwarded=True)
        forwards.add(desk, record, forward.text if is_more else _with_heading(desk, forward))
        notices.answer(desk, notices.Notice(Phrase("parts.added", ref=record.ref), record))
    attachments.attach(desk, record, forward.files)
    _raise_for(desk, record, last, forward)


def _with_heading(desk: Desk, item: Incoming) -> str:
    if item.forwarded:
        return forwards.attributed(desk, "forward.heading", item.author, item.text)
    sender = item.author.model_copy(update={"name": desk.actor.name, "written_at": item.sent_at})
    return forwards.attributed(desk, "forward.comment", sender, item.text)


def _is_caption_of(desk: Desk, item: Incoming, earlier: Sequence[Part], record: Record) -> bool:
    """Is `item` the text for files that came first and were filed as a report with no words?"""
    is_blank = not record.text and record.source in [edits.source_of(part.said) for part in earlier]
    command = split_messages.command_in(item)
    is_report = command.action is messages.file if command else not reply_words.leading_reference(item.text)
    return is_blank and is_report and Report.includes(record) and edits.has_text(desk, item)


def _caption(desk: Desk, item: Incoming, record: Record) -> None:
    record.source = desk.origin.source
    edits.extend(desk, record, item, None, item.text)
    attachments.attach(desk, record, item.files)
    _raise_for(desk, record, None, item)


def _add_text(desk: Desk, item: Incoming, text: Sequence[Incoming], record: Record | None) -> Incoming | None:
    before, whole = split_messages.whole(text), split_messages.whole([*text, item])
    made, form = edits.made_by(desk, edits.source_of(whole)), commands.open_form(desk)
    if made and made.kind == OfficialWarning.letter and made.status == OfficialWarning.Status.IN_FORCE:
        proposal.extend_own_words(desk, made, split_messages.gap_after(text[-1]), item.text)
        attachments.attach(desk, made, item.files)
        return None
    if made and edits.has_text(desk, whole):
        record = made
        edits.extend(desk, made, whole, before, item.text)
    elif form and form.extend(text[-1].text, split_messages.gap_after(text[-1]) + item.text, item.files):
        return None
    elif record:
        notes.add_and_confirm(desk, record, item.text)
    # The command was refused or recorded nothing, and must not run twice.
    elif split_messages.command_in(whole):
        unfiled_words.answer_and_keep(desk, Phrase("parts.not-added"), whole.text)
        return None
    else:
        return whole.model_copy(update={"files": item.files})
    attachments.attach(desk, record, item.files)
    _raise_for(desk, record, text[-1], item)
    return None


def origin_of(desk: Desk, unheard: Incoming, latest: Incoming) -> Origin:
    """If `hear` joined all the parts into one message, the first part is the record's source."""
    if unheard.message_id == latest.message_id and unheard.text == latest.text:
        return desk.origin
    return replace(desk.origin, source=edits.source_of(unheard), typed=unheard.text)


def _raise_for(desk: Desk, record: Record, last: Incoming | None, item: Incoming) -> None:
    """Raise the precedence if the new part names a higher one, or for danger in it or across the cut."""
    named = free_text.urgency_of(desk, item.text)
    end = ""
    if last and split_messages.is_cut(last, item):
        end = last.text[-_READ_ACROSS_A_CUT:] + split_messages.gap_after(last).replace("\n", " ")
    if named is not None and named < record.precedence and Report.includes(record):
        attempt(desk, lambda: messages.set_precedence(desk, record, named))
    elif not danger.signs_in(desk.profile, end) and not danger.signs_in(desk.profile, item.text):
        later_danger.heed(desk, record, end + item.text)
    else:
        later_danger.heed(desk, record, item.text)
    desk.touched = record.ref
