"""An edited message corrects what it filed. It never files again, and never changes a decision."""

from sqlmodel import col, select

from neoc_bot.eoc import attachments, messages, notes, notices, records, tasks
from neoc_bot.eoc.addresses import is_group
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.records import Kind
from neoc_bot.handlers import commands, grammar, table
from neoc_bot.handlers.command import Answers
from neoc_bot.handlers.forms import DESCRIPTION
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Inbound, Record


def hear(desk: Desk, edit: Incoming) -> None:
    earlier = [row for row in versions_of(desk, edit.chat, edit.message_id) if row.state != "waiting"]
    made = desk.session.exec(select(Record).where(Record.source == desk.origin.source)).first()
    touched = next((records.get(desk, row.ref) for row in earlier if row.ref), made)
    if location := next((file for file in edit.files if file.kind == "location"), None):
        if touched:
            attachments.follow_location(desk, touched, location)
        return
    if not edit.text.strip() or (
        earlier and Incoming.model_validate_json(earlier[-1].payload).text == edit.text
    ):
        return
    spoken = None if edit.forwarded else grammar.split_command(edit.text)
    command = table.named(spoken[0]) if spoken else None
    said = (
        grammar.read_line(desk, command, spoken[1]).answers
        if command and spoken
        else {DESCRIPTION: edit.text.strip()}
    )
    form = commands.open_form(desk)
    if made and made.author_id == desk.actor.id and said.get(DESCRIPTION):
        _correct(desk, made, said)
    elif form and form.dialogue.source == desk.origin.source and said.get(DESCRIPTION):
        form.correct(said[DESCRIPTION])
    elif touched:
        notes.add(desk, touched, edit.text)
        notices.answer(desk, Notice(Phrase("edit.too-late", ref=touched.ref), touched))
    elif command and spoken and command.action is messages.file and said.get(DESCRIPTION):
        commands.run(desk, command, spoken[1], edit.files)  # A mistyped report, mended: its first filing.
    elif command or not is_group(edit.chat):
        notices.answer(desk, Phrase("edit.ignored"))


def versions_of(desk: Desk, chat: str, message_id: str) -> list[Inbound]:
    found = select(Inbound).where(Inbound.chat == chat, Inbound.message_id == message_id)
    return list(desk.session.exec(found.order_by(col(Inbound.id)))) if message_id else []


def _correct(desk: Desk, record: Record, said: Answers) -> None:
    notes.correct(desk, record, said[DESCRIPTION])
    if record.kind == Kind.MESSAGE and record.status in messages.LIVE:
        if said.get("precedence") is not None and said["precedence"] < record.precedence:
            messages.set_precedence(desk, record, said["precedence"])
        if said.get("to") not in (None, record.holder):
            messages.reroute(desk, record, said["to"])
    # "by 1800" read again later may be another day, so only a different time of day counts as a change.
    moved = said.get("due_at") and (not record.due_at or said["due_at"].timetz() != record.due_at.timetz())
    if record.kind == Kind.TASK and record.open and moved:
        tasks.set_deadline(desk, record, said["due_at"])
