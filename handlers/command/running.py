"""Running a command: at once if the line says enough, else through its form."""

from collections.abc import Sequence

from sqlmodel import select

from eoc.core import authority, danger, notices
from eoc.core.desk import Desk, Origin
from eoc.core.incoming_file import File
from eoc.work import attachments, messages, unfiled_words
from handlers import command_table
from handlers.command import grammar
from handlers.command.model import Answers, Command
from handlers.forms.form import Form, dialogue_of, perform
from handlers.sms import trust
from locales.phrase import Phrase, Refusal
from storage.tables import Dialogue


def run(desk: Desk, command: Command, words: str, files: Sequence[File] = ()) -> None:
    trust.require_possible(desk, command, words)
    if command.needs:
        authority.require(desk, command.needs)
    if command.reads_file and attachments.hand_in(desk, command.name, words, files):
        return
    reading = grammar.read_line(desk, command, words)
    fields = command.unfold(desk, command, reading.answers).fields
    for field in fields if len(files) == 1 and reading.answers else ():
        if files and field.name not in reading.answers and (value := field.reader.in_file(files[0])):
            reading.answers[field.name], files = value, ()
    lacking = any(
        field.is_required(reading.answers) and field.name not in reading.answers for field in fields
    )
    guided = reading.guided or (bool(command.steps) and not words)
    if lacking or guided:
        line = desk.origin.typed if grammar.has_own_words(desk, command, words) else ""
        ask_for_rest(desk, command, reading.answers, files, reading.complaints, guided=guided, line=line)
        return
    if reading.unplaced and command.fields:
        why = next(iter(reading.complaints), Phrase("unread.words", text=reading.unplaced[:40]))
        raise Refusal("unread.usage", why=why, usage=Phrase(f"usage.{command.name}"))
    # The whole command was typed again. Close its form, or the next message would be taken as an answer.
    if (earlier := open_form(desk)) and earlier.command.name == command.name:
        earlier.abandon()
    perform(desk, command, reading.answers, files)
    for complaint in reading.complaints:
        notices.answer(desk, Phrase("unread.kept-as-text", why=complaint))
    if reading.unplaced:
        _keep_unplaced(desk, command, reading.unplaced)
    elif command.news and not desk.touched and not trust.needs_code(desk, command, reading.answers):
        _file_if_danger(desk, words)


def _file_if_danger(desk: Desk, words: str) -> None:
    """File the message if it shows danger, for a command that was only a question or changed no record."""
    if not desk.danger_heeded and not desk.origin.tapped and danger.signs_in(desk.profile, words):
        messages.file(desk, desk.origin.typed, confirmed=False)


def _keep_unplaced(desk: Desk, command: Command, words: str) -> None:
    says = Phrase("unread.ignored", command=command.title)
    # The command's name may be the word that shows danger, as in "/emergency roof fell on them".
    whole = desk.origin.typed if danger.signs_in(desk.profile, desk.origin.typed) else words
    unfiled_words.answer_and_keep(desk, says, whole, quote=True)


def ask_for_rest(
    desk: Desk,
    command: Command,
    answers: Answers,
    files: Sequence[File] = (),
    complaints: Sequence[Phrase] = (),
    *,
    guided: bool = False,
    line: str = "",
) -> None:
    command.check(desk, answers)
    if earlier := open_form(desk):
        earlier.abandon()
    form = Form.open(desk, command, answers, guided=guided, line=line)
    form.add_files(files)
    form.proceed(complaints[0] if complaints else None)


def open_form(desk: Desk) -> Form | None:
    dialogue = dialogue_of(desk)
    return Form(desk, command_table.COMMANDS[dialogue.command], dialogue) if dialogue else None


def lapsed_forms(desk: Desk) -> Sequence[Dialogue]:
    return desk.session.exec(select(Dialogue).where(Dialogue.due_at <= desk.now)).all()


def lapse(desk: Desk, dialogue: Dialogue) -> None:
    with desk.attending(desk.directory.people[dialogue.person_id], Origin(dialogue.chat, desk.now)):
        Form(desk, command_table.COMMANDS[dialogue.command], dialogue).abandon()
