"""An edited message corrects what it filed. It never files again, and never changes a decision."""

from collections.abc import Callable
from dataclasses import replace

from sqlmodel import select

from eoc.core import danger, notices, records
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.registry import later_danger
from eoc.registry import steps as moves
from eoc.staffing import deployments
from eoc.staffing.kinds import Deployment
from eoc.work import attachments, messages, notes, tasks, unfiled_words
from eoc.work.kinds import Message, Task
from handlers import command_table
from handlers.command import grammar
from handlers.command import running as commands
from handlers.command.attempts import attempt
from handlers.command.model import Answers, Command
from handlers.forms.form import DESCRIPTION
from handlers.hearing import reply_words, split_messages
from handlers.incoming import Incoming
from locales.phrase import Phrase
from storage.tables import Inbound, Record


def hear(desk: Desk, edit: Incoming) -> None:
    earlier = [
        row for row in split_messages.versions_of(desk, edit.chat, edit.message_id) if row.state != "waiting"
    ]
    before = Incoming.model_validate_json(earlier[-1].payload) if earlier else None
    whole = edit
    if wholes := split_messages.with_edit(desk, edit):
        before, whole = wholes
    with desk.scope(origin=replace(desk.origin, source=source_of(whole)) if wholes else desk.origin):
        _apply(desk, whole, edit, before, earlier)


def _apply(
    desk: Desk, edit: Incoming, part: Incoming, before: Incoming | None, earlier: list[Inbound]
) -> None:
    """If the app split the message, `edit` is all of it and `part` is the part that was changed."""
    made = made_by(desk, desk.origin.source)
    touched = next((records.get(desk, row.ref) for row in earlier if row.ref), made)
    if location := next((file for file in edit.files if file.kind == "location"), None):
        if touched:
            attachments.follow_location(desk, touched, location)
        return
    if not edit.text.strip() or (before and before.text == edit.text):
        return
    (command, words), said = _command_in(edit), _answers_in(desk, edit)
    form = commands.open_form(desk)
    if made and made.author_id == desk.actor.id and command and command.correct:
        command.correct(desk, made, said)
    elif made and made.author_id == desk.actor.id and said.get(DESCRIPTION):
        _correct(desk, made, said, _answers_in(desk, before) if before else {})
        if not desk.danger_heeded and source_of(edit) != source_of(part):
            # A precedence typed in the first part does not apply to this part.
            later_danger.heed(desk, made, part.text)
    elif form and form.dialogue.source == desk.origin.source and said.get(DESCRIPTION):
        form.correct(said[DESCRIPTION])
    elif touched and touched.kind == Deployment.letter and danger.is_worrying(desk.profile, edit.text):
        deployments.check_in(desk, touched, edit.text)
    elif touched:
        notes.add(desk, touched, part.text)
        notices.answer(desk, Notice(Phrase("edit.too-late", ref=touched.ref), touched))
        later_danger.heed(desk, touched, part.text)
    elif command and command.action is messages.file and said.get(DESCRIPTION):
        commands.run(desk, command, words, edit.files)  # A mistyped report, now corrected and not yet filed.
    elif command or not is_group(edit.chat):
        has_words = (
            grammar.has_own_words(desk, command, words) if command else reply_words.has_own_words(edit.text)
        )
        unfiled_words.answer_and_keep(desk, Phrase("edit.ignored"), edit.text if has_words else "")
    elif desk.directory.group_at(edit.chat) and danger.signs_in(desk.profile, edit.text):
        messages.file(desk, edit.text, confirmed=False)


def extend(desk: Desk, record: Record, whole: Incoming, before: Incoming | None, more: str) -> None:
    """Read the record's message again as `whole`, now that its next part, `more`, has arrived."""
    command, said = _command_in(whole)[0], _answers_in(desk, whole)
    if command and command.correct:
        command.correct(desk, record, said)
    else:
        _amend(desk, record, said, _answers_in(desk, before) if before else {}, more)


def has_text(desk: Desk, said: Incoming) -> bool:
    """Does the message have text that a record can use?"""
    command = _command_in(said)[0]
    return bool((command and command.correct) or _answers_in(desk, said).get(DESCRIPTION))


def made_by(desk: Desk, source: str) -> Record | None:
    return desk.session.exec(select(Record).where(Record.source == source)).first()


def source_of(said: Incoming) -> str:
    return f"{said.chat} {said.message_id}" if said.message_id else ""


def _command_in(said: Incoming) -> tuple[Command | None, str]:
    spoken = None if said.forwarded else grammar.split_command(said.text)
    return (command_table.named(spoken[0]), spoken[1]) if spoken else (None, "")


def _answers_in(desk: Desk, said: Incoming) -> Answers:
    command, words = _command_in(said)
    return grammar.read_line(desk, command, words).answers if command else {DESCRIPTION: said.text.strip()}


def _correct(desk: Desk, record: Record, said: Answers, before: Answers) -> None:
    is_amended = _amend(desk, record, said, before)
    # Skip the danger check for a task, whose words are an order, and where a typed precedence must be kept.
    typed = said.get("precedence")
    is_labelled = typed is not None and (typed != before.get("precedence") or not typed.urgent)
    is_reworded = said[DESCRIPTION] != before.get(DESCRIPTION)
    if is_reworded and record.kind != Task.letter and not (is_labelled and record.open):
        later_danger.heed(desk, record, said[DESCRIPTION])
    if not is_amended:
        notices.answer(desk, Phrase("edit.ignored"))


def _amend(desk: Desk, record: Record, said: Answers, before: Answers, more: str = "") -> bool:
    """Apply only what changed: correcting a spelling must not undo a re-routing or a new deadline."""
    changed = {name: value for name, value in said.items() if value != before.get(name)}
    steps: list[Callable[[], None]] = []
    cost = Details(cost=said.get("cost")) if said.get("cost") != before.get("cost") else None
    if cost or (DESCRIPTION in changed and said[DESCRIPTION] != record.text):
        steps.append(lambda: notes.correct(desk, record, said[DESCRIPTION], more, cost))
    if record.kind == Message.letter and changed.get("precedence", record.precedence) != record.precedence:
        steps.append(lambda: messages.set_precedence(desk, record, said["precedence"]))
    if moves.rules_of(record).reassign and changed.get("to", record.holder) != record.holder:
        steps.append(lambda: moves.reassign(desk, record.ref, said["to"]))
    if record.kind == Task.letter and "due_at" in changed:
        steps.append(lambda: tasks.set_deadline(desk, record, said["due_at"]))
    for step in steps:
        attempt(desk, step)
    return bool(steps)
