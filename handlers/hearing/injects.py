"""Reading an exercise's inject: a command that may bring news, but may not decide or give tasks."""

from functools import partial

from eoc.activation import exercises
from eoc.core import authority
from eoc.core.desk import Desk
from eoc.core.schedules import Job
from handlers import command_table
from handlers.command import grammar
from handlers.forms.form import perform
from locales.phrase import Refusal

_NEWS = ("report", "warning", "request", "offer", "update", "shelter", "damage")


def say(desk: Desk, line: str) -> None:
    """Nobody is there to answer a question, so the line must have every required field."""
    spoken = grammar.split_command(line)
    command = command_table.named(spoken[0]) if spoken else None
    if not spoken or not command or command.name not in _NEWS:
        raise Refusal("script.only-news", commands=[f"/{name}" for name in _NEWS])
    if command.needs:
        authority.require(desk, command.needs)
    reading = grammar.read_line(desk, command, spoken[1])
    answers = reading.answers
    fields = command.unfold(desk, command, answers).fields
    lacking = [field.label for field in fields if field.is_required(answers) and field.name not in answers]
    if reading.complaints:
        raise Refusal("script.unread", why=reading.complaints[0])
    if lacking:
        raise Refusal("script.lacking", fields=lacking)
    perform(desk, command, answers, ())


JOBS: dict[str, Job] = {exercises.NEXT: partial(exercises.go_on, say)}
