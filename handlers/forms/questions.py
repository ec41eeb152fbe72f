"""The questions and the review that a form shows."""

import re
from collections.abc import Sequence
from typing import TypeVar

from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from handlers.command.model import Answers, Command, Field, Place
from handlers.readers.basic import Choice
from locales.phrase import Phrase
from storage.tables import Dialogue

T = TypeVar("T")

CONTROLS = ("back", "skip", "send", "cancel")
# A button's data: the question's number, then `=` and an answer, or `!` and a control or a field to change.
TAP = re.compile(r"(?P<number>[0-9]{1,12})(?P<sign>[=!])(?P<value>.+)")


def question(
    desk: Desk, command: Command, dialogue: Dialogue, field: Field, may_skip: bool, ready: bool
) -> Notice:
    choices = [(label, f"{dialogue.number}={typed}") for label, typed in field.reader.choices(desk)]
    first = command.steps[:1] == (field.name,)
    offered = {"back": dialogue.guided and not first, "skip": may_skip, "send": ready, "cancel": True}
    controls = [_control(dialogue, name) for name in CONTROLS if offered[name]]
    # In a group only a reply reaches the bot, and only a post with no buttons can open the reply box.
    typed_in_group = is_group(dialogue.chat) and not choices and not may_skip
    buttons = [] if typed_in_group else [*in_rows(choices), *in_rows(controls)]
    return _addressed(desk, dialogue, command.question(field), buttons=buttons)


def review(desk: Desk, command: Command, dialogue: Dialogue, answers: Answers) -> Notice:
    given = [field for field in reviewed(command) if answers.get(field.name) is not None]
    rows = [(field.label, field.reader.show(desk, answers[field.name])) for field in given]
    rows += [(Phrase("field.attachments"), len(dialogue.files))] if dialogue.files else []
    changes = [
        (Phrase("form.change", field=field.label), f"{dialogue.number}!{field.name}")
        for field in reviewed(command)
    ]
    buttons = [
        [_control(dialogue, "send")],
        *in_rows(changes),
        [_control(dialogue, c) for c in ("back", "cancel")],
    ]
    return _addressed(desk, dialogue, Phrase("form.review"), rows, buttons)


def reviewed(command: Command) -> list[Field]:
    return [field for field in command.fields if field.place is not Place.HIDDEN]


def in_rows(things: Sequence[T], width: int = 2) -> list[Sequence[T]]:
    return [things[start : start + width] for start in range(0, len(things), width)]


def _control(dialogue: Dialogue, name: str) -> Choice:
    return Phrase(f"form.{name}"), f"{dialogue.number}!{name}"


def _addressed(
    desk: Desk,
    dialogue: Dialogue,
    says: Phrase,
    rows: Sequence[tuple[Phrase, object]] = (),
    buttons: Sequence[Sequence[Choice]] = (),
) -> Notice:
    if is_group(dialogue.chat):
        says = Phrase("form.in-group", name=desk.actor.name, question=says)
    return Notice(says, rows=rows, buttons=buttons, asks=dialogue.person_id)
