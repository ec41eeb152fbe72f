"""Filling in a command question by question. The state is in the database, one form per person and chat."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from sqlmodel import select

from eoc.core import confirmations, danger, notices, records
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.core.notices import Notice
from eoc.registry import later_danger
from eoc.work import attachments, messages, requests, unfiled_words
from handlers.command import several_records
from handlers.command.attempts import refusal_of
from handlers.command.model import Answers, Command, Field
from handlers.forms import questions
from handlers.hearing import reply_words
from handlers.readers.basic import TEXT
from handlers.sms import orders
from locales.catalogue import languages, vocabulary
from locales.folding import Vocabulary
from locales.phrase import Phrase
from storage.tables import Dialogue

DESCRIPTION = "text"
_OPENED_BY = "opened by"
"""A key in a dialogue's stored answers. It holds the typed line, which may say more than the fields do."""

_ENOUGH_TO_KNOW_BY = 40
_PATIENCE = timedelta(minutes=5)
_PATIENCE_IF_URGENT = timedelta(minutes=1)
_PATIENCE_WITH_NOTHING_AT_STAKE = timedelta(minutes=30)


def perform(
    desk: Desk, command: Command, answers: Answers, files: Sequence[File] = (), *, is_sure: bool = False
) -> None:
    question = None if is_sure else command.asks_first(desk, answers)
    if orders.held_for_code(desk, command, answers, question):
        return
    if question:
        _ask_first(desk, command, answers, question)
    elif answers.get(several_records.ALSO):
        several_records.each(desk, answers, lambda one: _act(desk, command, one, files))
    else:
        _act(desk, command, answers, files)


def _ask_first(desk: Desk, command: Command, answers: Answers, question: Notice) -> None:
    number = confirmations.hold(desk, command.name, answers).number
    yes_or_no = [
        (Phrase("confirm.yes"), f"/confirm {number}"),
        (Phrase("confirm.no"), f"/confirm {number} no"),
    ]
    notices.answer(desk, replace(question, buttons=[*question.buttons, yes_or_no]))
    if danger.signs_in(desk.profile, desk.origin.typed):
        messages.file(desk, desk.origin.typed, confirmed=False)


def _act(desk: Desk, command: Command, answers: Answers, files: Sequence[File]) -> None:
    command.action(desk, **{name: value for name, value in answers.items() if value is not None})
    about = answers.get("ref") or desk.touched
    if about and not about.startswith("@") and isinstance(news := answers.get(command.news), str):
        later_danger.heed(desk, records.get(desk, about), news)
    if files:
        record = records.get(desk, desk.touched) if desk.touched else messages.file(desk, "", confirmed=False)
        attachments.attach(desk, record, files)


def restored(desk: Desk, command: Command, stored: Answers) -> tuple[Command, Answers]:
    """The command with all the fields that the stored answers need, and those answers as values."""
    command = command.unfold(desk, command, stored)
    readers = {field.name: field.reader for field in command.fields}
    known = ((name, value) for name, value in stored.items() if name in readers)
    return command, {name: value if value is None else readers[name].restore(value) for name, value in known}


def dialogue_of(desk: Desk) -> Dialogue | None:
    key = desk.origin.chat, desk.actor.id
    return desk.session.get(Dialogue, key) if desk.actor.id in _people_with_forms(desk) else None


def _people_with_forms(desk: Desk) -> set[int]:
    """Cached for the transaction: a query for each message would stop a backlog from being batched."""
    if "people with forms" not in desk.session.info:
        desk.session.info["people with forms"] = set(desk.session.exec(select(Dialogue.person_id)))
    people: set[int] = desk.session.info["people with forms"]
    return people


class Form:
    def __init__(self, desk: Desk, command: Command, dialogue: Dialogue) -> None:
        self.desk, self.dialogue = desk, dialogue
        self.command, self.answers = restored(desk, command, dialogue.answers)
        self.line: str = dialogue.answers.get(_OPENED_BY, "")

    @classmethod
    def open(cls, desk: Desk, command: Command, answers: Answers, *, guided: bool, line: str = "") -> "Form":
        dialogue = Dialogue(
            chat=desk.origin.chat,
            person_id=desk.actor.id,
            number=0,
            command=command.name,
            answers=answers | {_OPENED_BY: line},
            files=[],
            asking="",
            guided=guided,
            source=desk.origin.source if DESCRIPTION in answers else "",
            sent_at=desk.origin.sent_at,
            due_at=desk.now,
        )
        desk.session.add(dialogue)
        _people_with_forms(desk).add(desk.actor.id)
        return cls(desk, command, dialogue)

    def is_beside_the_point(self, text: str) -> bool:
        """Is the text about something else, while only a single question (not a whole form) is open?"""
        return not self.dialogue.guided and self._is_news(text.strip())

    def expects(self, text: str) -> bool:
        """Is the text an answer to this form, although it was sent to the group and not as a reply?"""
        asked = self._asked()
        if asked and asked.reader is TEXT:
            return self.command.salvaged and asked in self._missing()
        return bool(self._control_in(text)) or bool(asked and asked.reader.read(self.desk, text) is not None)

    def hear(self, text: str, files: Sequence[File] = ()) -> None:
        """Handle the person's next message."""
        if (asked := self._asked()) and len(files) == 1 and (value := asked.reader.in_file(files[0])):
            text, files = text or value, files if text else ()
        self.add_files(files)
        text, asking = text.strip(), self.dialogue.asking
        if not text:
            self._ask(self._asked(), Phrase("form.file-added"))
        elif control := self._control_in(text):
            self.control(control)
        elif asking:
            self.answer(text)
        elif chosen := self._field_named(text):
            self._ask(chosen)
        else:
            self._not_an_answer(text, Phrase("form.not-a-step"))

    def answer(self, text: str) -> None:
        field = self.command.field(self.dialogue.asking)
        value = field.reader.read(self.desk, text)
        if value is None:
            self._not_an_answer(text, field.reader.complaint(self.desk, text[:40]))
            return
        self.answers[field.name] = value
        self.command = self.command.unfold(self.desk, self.command, self.answers)
        if field.reader is not TEXT:
            self.command.check(self.desk, self.answers)
        if field.name == DESCRIPTION:
            self.dialogue.source, self.dialogue.sent_at = self.desk.origin.source, self.desk.origin.sent_at
        self.proceed()

    def control(self, control: str) -> None:
        asked, steps = self._asked(), self.command.steps
        if control == "cancel":
            self.close()
            notices.answer(self.desk, Phrase("form.cancelled"))
        elif control == "back" and self.dialogue.guided:
            earlier = steps[: steps.index(asked.name)] if asked and asked.name in steps else steps
            self._ask(
                None if asked and asked.name not in steps else self.command.field((earlier or steps[:1])[-1])
            )
        elif control == "send" and not self._missing():
            self._submit()
        elif control == "skip" and asked and asked not in self._missing():
            self.answers.setdefault(asked.name, None)
            self.proceed()
        elif control in (field.name for field in self.command.fields):
            self._ask(self.command.field(control))
        else:
            self._ask(asked, Phrase("form.needed"))

    def proceed(self, complaint: Phrase | None = None) -> None:
        """Ask what is next, or show the review, or act."""
        # Skip optional questions if the precedence is urgent.
        steps = self.command.steps if self.dialogue.guided and not self._is_urgent() else ()
        unasked = [self.command.field(name) for name in steps if name not in self.answers]
        if self._cannot_wait():
            self._submit()
        elif following := unasked + self._missing():
            self._ask(following[0], complaint)
        elif self.dialogue.guided:
            self._ask(None, complaint)
        else:
            self._submit()

    def add_files(self, files: Sequence[File]) -> None:
        self.dialogue.files = [*self.dialogue.files, *(file.model_dump() for file in files)]

    def files(self) -> list[File]:
        return [File(**stored) for stored in self.dialogue.files]

    def extend(self, begun: str, more: str, files: Sequence[File] = ()) -> bool:
        """Add to the answer that ends with the words `begun`. False if there is none."""
        end = begun.strip()[-_ENOUGH_TO_KNOW_BY:]
        written = (field.name for field in self.command.fields if field.reader is TEXT)
        name = next((name for name in written if (self.answers.get(name) or "").endswith(end)), None)
        if not name and not self.line.rstrip().endswith(end):
            return False
        if name:
            self.answers[name] += more
        self.line += more if self.line.rstrip().endswith(end) else ""
        self.add_files(files)
        if self._cannot_wait():
            self._submit()
        else:
            self._ask(self._asked(), Phrase("form.text-added"))
        return True

    def correct(self, text: str) -> None:
        self.answers[DESCRIPTION] = text
        self._ask(self._asked(), Phrase("form.corrected"))

    def abandon(self) -> None:
        """Close an unfinished form. Its text is filed, or else shown back to the person."""
        desk, files, origin = self.desk, self.files(), self.desk.origin
        given = {name: value for name, value in self.answers.items() if value is not None}
        written = self._written()
        self.close()
        with desk.scope(origin=replace(origin, sent_at=self.dialogue.sent_at, source=self.dialogue.source)):
            if files or (self.command.salvaged and written):
                message: Answers = {DESCRIPTION: ""} | (
                    given if self.command.action is messages.file else {DESCRIPTION: written}
                )
                message["precedence"] = given["precedence"] if self._is_urgent() else None
                notices.answer(desk, Phrase("form.filed-unfinished"))
                attachments.attach(desk, messages.file(desk, **message, confirmed=False), files)
            elif words := self._own_words():
                unfiled_words.answer_and_keep(
                    desk, Phrase("form.not-sent", command=self.command.title), words, quote=True
                )
        desk.touched, desk.danger_heeded = None, False

    def close(self) -> None:
        self.desk.session.flush()
        self.desk.session.delete(self.dialogue)
        self.desk.session.flush()

    def _submit(self) -> None:
        """If the command is refused, a whole form returns to its review, and a single question is closed."""
        desk, dialogue = self.desk, self.dialogue
        begun = replace(desk.origin, source=dialogue.source, sent_at=dialogue.sent_at)
        with desk.scope(origin=begun if dialogue.source else desk.origin):
            if not dialogue.guided:
                self.close()
            refusal = refusal_of(desk, lambda: perform(desk, self.command, self.answers, self.files()))
            if refusal and dialogue.guided:
                self._ask(None, refusal)
            elif refusal:
                unfiled_words.answer_and_keep(desk, refusal, self._own_words(), quote=True)
            elif dialogue.guided:
                self.close()

    def _not_an_answer(self, text: str, complaint: Phrase) -> None:
        """A sentence sent where a choice was expected may be news, so it must not be lost."""
        if self._is_news(text) and not reply_words.is_courtesy(text):
            is_for_this = self.command.action is messages.file or not self._shows_danger(text)
            if self.command.salvaged and self.answers.get(DESCRIPTION) and is_for_this:
                self.answers[DESCRIPTION] += f"\n{text}"
                complaint = Phrase("form.text-added")
            elif self.desk.origin.chat in self.desk.actor.accounts or self._shows_danger(text):
                messages.file(self.desk, text, confirmed=False)
        if self._cannot_wait():
            self._submit()
        else:
            self._ask(self._asked(), complaint)

    def _is_news(self, text: str) -> bool:
        if not (asked := self._asked()):
            return len(text.split()) > 1 or self._shows_danger(text)
        answers = self._control_in(text) or asked.reader.read(self.desk, text) is not None
        is_a_try = asked.reader.resembles(self.desk, text) and not self._shows_danger(text)
        return bool(text) and not answers and not is_a_try

    def _shows_danger(self, text: str) -> bool:
        return bool(danger.signs_in(self.desk.profile, text))

    def _cannot_wait(self) -> bool:
        """A report or request that shows danger is sent as soon as possible, with no review."""
        return self.command.action in (messages.file, requests.make) and self._shows_danger(self._written())

    def _own_words(self) -> str:
        written = self._written()
        if not self.line or not written:
            return self.line or written
        return self.line if written in self.line else f"{self.line}\n{written}"

    def _field_named(self, text: str) -> Field | None:
        wordings = [self.desk.wording(language) for language in languages()]
        labels = (
            (say.say(field.label), field) for field in questions.reviewed(self.command) for say in wordings
        )
        return Vocabulary(
            [*labels, *((field.name, field) for field in questions.reviewed(self.command))]
        ).get(text)

    def _control_in(self, text: str) -> str | None:
        control, asked = vocabulary("words.form", questions.CONTROLS).get(text), self._asked()
        return None if control == "send" and asked and asked.reader is TEXT else control

    def _written(self) -> str:
        typed = (self.answers.get(field.name) for field in self.command.fields if field.reader is TEXT)
        return "\n".join(filter(None, typed))

    def _ask(self, field: Field | None, preface: Phrase | None = None) -> None:
        dialogue = self.dialogue
        dialogue.answers, dialogue.asking = (
            self.answers | {_OPENED_BY: self.line},
            field.name if field else "",
        )
        dialogue.number = self.desk.next_number("question")
        dialogue.due_at = self.desk.now + self._patience()
        ready = not self._missing()
        if field:
            notice = questions.question(
                self.desk, self.command, dialogue, field, field not in self._missing(), ready
            )
        else:
            notice = questions.review(self.desk, self.command, dialogue, self.answers)
        if preface:
            notice = replace(notice, says=Phrase("form.prefaced", preface=preface, question=notice.says))
        notices.answer(self.desk, notice)

    def _patience(self) -> timedelta:
        at_stake = self.dialogue.files or (self.command.salvaged and self.answers.get(DESCRIPTION))
        if (at_stake and self._is_urgent()) or self._shows_danger(self._own_words()):
            return _PATIENCE_IF_URGENT
        # People soon forget a single question, and their next report would be taken as its answer.
        return _PATIENCE if at_stake or not self.dialogue.guided else _PATIENCE_WITH_NOTHING_AT_STAKE

    def _is_urgent(self) -> bool:
        precedence = self.answers.get("precedence")
        return precedence is not None and precedence.urgent

    def _missing(self) -> list[Field]:
        fields = self.command.fields
        return [
            field
            for field in fields
            if field.is_required(self.answers) and self.answers.get(field.name) is None
        ]

    def _asked(self) -> Field | None:
        return self.command.field(self.dialogue.asking) if self.dialogue.asking else None
