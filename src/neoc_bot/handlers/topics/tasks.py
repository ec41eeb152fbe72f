"""Tasks and acknowledgements."""

from datetime import datetime
from functools import partial

from neoc_bot.eoc import authority, follow_on, moves, records, section_numbers, tasks
from neoc_bot.eoc.authority import TASKING
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.handlers.attempts import attempt
from neoc_bot.handlers.command import Answers, Command, Field, leading, rest, trailing
from neoc_bot.handlers.party_readers import ASSIGNEE, ASSIGNEE_BEFORE_TEXT
from neoc_bot.handlers.readers import PRECEDENCE, REFERENCE, TIME, ReferenceReader, urgent_opening
from neoc_bot.handlers.topics.steps import may_move, step

ANY = leading("ref", REFERENCE)
TASK = leading("ref", ReferenceReader(lambda record: record.kind == Kind.TASK))
UNANSWERED = ReferenceReader(moves.awaits_acknowledgement)


def acknowledge(desk: Desk, ref: str, note: str = "") -> None:
    """`/ack M1 M2 M3` answers a whole bundle."""
    words = section_numbers.as_references(desk, note).replace(",", " ").split()
    more = [records.REFERENCE.fullmatch(word) for word in words]
    others = [records.reference(found) for found in more if found] if all(more) else []
    if note and not others:
        moves.make(desk, "ack", ref, note)
        return
    for each in dict.fromkeys([ref, *others]):
        attempt(desk, partial(moves.make, desk, "ack", each))


def set_deadline(desk: Desk, ref: str, due_at: datetime) -> None:
    tasks.set_deadline(desk, moves.of_kind(desk, ref, Kind.TASK), due_at)


def may_task(desk: Desk, answers: Answers) -> None:
    if "to" in answers:
        authority.require_may_task(desk, answers["to"])
    if "ref" in answers:
        follow_on.require_taskable(records.get(desk, answers["ref"]))


def assign(
    desk: Desk, to: Party, text: str, precedence: Precedence | None = None, due_at: datetime | None = None
) -> None:
    """`/task logistics immediate Send fuel` is urgent too. The word stays if the sentence may need it."""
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
    Command("ack", acknowledge, (leading("ref", UNANSWERED), rest("note", required=False))),
    step("progress", TASK, needs_note=True),
    step("blocked", TASK, needs_note=True),
    step("done", ANY),
    step("decline", TASK, needs_note=True),
    Command(
        "reassign", moves.reassign, (TASK, leading("to", ASSIGNEE)), needs=TASKING, check=may_move("reassign")
    ),
    Command(
        "deadline", set_deadline, (TASK, rest("due_at", TIME)), needs=TASKING, check=may_move("deadline")
    ),
    step("withdraw", ANY),
    Command(
        "maketask",
        follow_on.make_task,
        (
            ANY,
            # A request says who would act on it; a message does not.
            Field("to", ASSIGNEE, required=lambda answers: answers.get("ref", "").startswith(Kind.MESSAGE)),
            rest("text", required=False),
            trailing("due_at", TIME),
        ),
        needs=TASKING,
        check=may_task,
    ),
)
