"""Tasks and acknowledgements."""

import re
from datetime import datetime

from eoc.core import authority, records
from eoc.core.authority import TASKING
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.registry import reopening, steps
from eoc.work import derived_tasks, tasks
from eoc.work.kinds import Message, Task
from handlers.command.model import Answers, BySms, Command, Field, leading, rest, trailing
from handlers.command.several_records import taking_several
from handlers.command.step_commands import may_move, step
from handlers.readers.basic import PRECEDENCE, REFERENCE, TIME, ReferenceReader, Taken, urgent_opening
from handlers.readers.parties import ASSIGNEE, ASSIGNEE_BEFORE_TEXT

ANY = leading("ref", REFERENCE)
TASK = leading("ref", ReferenceReader(lambda record: record.kind == Task.letter))
UNANSWERED = ReferenceReader(steps.awaits_acknowledgement)


class ReopenedReader(ReferenceReader):
    """A record or, as `@12`, somebody who was removed."""

    def take(self, desk: Desk, text: str) -> Taken:
        person = re.match(r"@[0-9]{1,9}\b", text)
        return (person[0], text[person.end() :].strip()) if person else super().take(desk, text)


REOPENED = ReopenedReader()


def set_deadline(desk: Desk, ref: str, due_at: datetime) -> None:
    tasks.set_deadline(desk, steps.of_kind(desk, ref, Task), due_at)


def may_task(desk: Desk, answers: Answers) -> None:
    if "to" in answers:
        authority.require_may_task(desk, answers["to"])
    if "ref" in answers:
        derived_tasks.require_taskable(records.get(desk, answers["ref"]))


def assign(
    desk: Desk, to: Party, text: str, precedence: Precedence | None = None, due_at: datetime | None = None
) -> None:
    """Also read a precedence after the assignee. The word stays in the text if the sentence may need it."""
    if precedence is None and (taken := urgent_opening(desk, text)):
        precedence, after = taken
        text = after if after[:1].isupper() else text
    tasks.assign(desk, to, text, precedence, due_at)


COMMANDS = (
    Command(
        "task",
        assign,
        (
            leading("precedence", PRECEDENCE, required=False),
            leading("to", ASSIGNEE_BEFORE_TEXT),
            rest("text"),
            trailing("due_at", TIME),
        ),
        steps=("text", "to", "due_at", "precedence"),
        needs=TASKING,
        check=may_task,
    ),
    step("ack", leading("ref", UNANSWERED), by_sms=BySms.PERSONAL),
    step("progress", TASK, needs_note=True, by_sms=BySms.PERSONAL),
    step("blocked", TASK, needs_note=True, by_sms=BySms.PERSONAL),
    step("done", ANY, by_sms=BySms.PERSONAL),
    step("decline", TASK, needs_note=True, by_sms=BySms.PERSONAL),
    taking_several(
        Command(
            "reassign",
            steps.reassign,
            (TASK, leading("to", ASSIGNEE)),
            needs=TASKING,
            check=may_move("reassign"),
        )
    ),
    taking_several(
        Command(
            "deadline", set_deadline, (TASK, rest("due_at", TIME)), needs=TASKING, check=may_move("deadline")
        )
    ),
    step("withdraw", ANY),
    taking_several(
        Command(
            "reopen",
            reopening.reopen,
            (leading("ref", REOPENED, required=False), rest("note", required=False)),
            needs="act",
        )
    ),
    Command(
        "maketask",
        derived_tasks.make_task,
        (
            ANY,
            # A request says who would act on it; a message does not.
            Field("to", ASSIGNEE, required=lambda answers: answers.get("ref", "").startswith(Message.letter)),
            rest("text", required=False),
            trailing("due_at", TIME),
        ),
        needs=TASKING,
        check=may_task,
    ),
)
