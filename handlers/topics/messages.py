"""Reporting, and what is then done with a message."""

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.precedence import Precedence
from eoc.registry import steps
from eoc.work import messages, notes, unfiled_words, unknown_senders
from eoc.work.kinds import Message, Report
from handlers.command.model import Answers, BySms, Command, leading, rest, tagged
from handlers.command.several_records import taking_several
from handlers.command.step_commands import may_move, step
from handlers.readers.basic import (
    PRECEDENCE,
    REFERENCE,
    REPORTED_PRECEDENCE,
    OneOf,
    Reader,
    ReferenceReader,
    Taken,
    TimeReader,
)
from handlers.readers.parties import PARTY, UNIT

MEDIUM = OneOf("medium", messages.MEDIA)
MESSAGE = leading("ref", ReferenceReader(lambda record: record.kind == Message.letter))


class NumberReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        number, _, after = text.partition(" ")
        return (number, after) if number.isascii() and number.isdigit() and len(number) < 10 else None


NUMBER = NumberReader()


def may_raise(desk: Desk, answers: Answers) -> None:
    record = records.get(desk, answers["ref"]) if "ref" in answers else None
    if record and not steps.rules_of(record).set_precedence:
        raise steps.not_for(record)
    if record and Report.includes(record) and "precedence" not in answers:
        messages.require_may_route(desk, record)


def file_held(desk: Desk, ref: str, precedence: Precedence | None = None) -> None:
    unknown_senders.file(desk, steps.of_kind(desk, ref, Message), precedence)


def note(desk: Desk, ref: str, text: str) -> None:
    notes.add_and_confirm(desk, records.get(desk, ref), text)


COMMANDS = (
    Command(
        "report",
        messages.file,
        (
            leading("precedence", REPORTED_PRECEDENCE, required=False),
            tagged("to", UNIT),
            rest("text"),
            tagged("sender"),
            tagged("contact"),
            tagged("medium", MEDIUM),
            tagged("received_at", TimeReader(past=True)),
            tagged("action"),
        ),
        steps=("text", "precedence", "to"),
        salvaged=True,
        by_sms=BySms.BELIEVED,
    ),
    taking_several(
        Command(
            "raise",
            steps.set_precedence,
            (MESSAGE, leading("precedence", PRECEDENCE)),
            check=may_raise,
            by_sms=BySms.BELIEVED,
        )
    ),
    taking_several(
        Command(
            "lower",
            steps.lower,
            (leading("ref", ReferenceReader(lambda record: bool(Details.of(record).alarm))),),
            by_sms=BySms.BELIEVED,
        )
    ),
    Command("asreport", unfiled_words.file, (rest("number", NUMBER, required=False),), by_sms=BySms.BELIEVED),
    taking_several(
        Command(
            "route",
            steps.reassign,
            (MESSAGE, leading("to", PARTY)),
            check=may_move("reassign"),
            by_sms=BySms.BELIEVED,
        )
    ),
    step("close", MESSAGE, needs_note=True, by_sms=BySms.BELIEVED),
    taking_several(
        Command(
            "file", file_held, (MESSAGE, leading("precedence", PRECEDENCE, required=False)), needs="route"
        )
    ),
    taking_several(
        Command("note", note, (leading("ref", REFERENCE), rest("text")), news="text", by_sms=BySms.BELIEVED)
    ),
    Command("log", notes.log, (rest("text"),), needs="act", news="text", by_sms=BySms.BELIEVED),
)
