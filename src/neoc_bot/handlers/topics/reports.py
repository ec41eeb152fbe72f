"""Reporting, and what is then done with a message."""

from neoc_bot.eoc import messages, moves, notes, records, unfiled
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.sms import held
from neoc_bot.handlers.command import Answers, Command, leading, rest, tagged
from neoc_bot.handlers.party_readers import PARTY, UNIT
from neoc_bot.handlers.readers import (
    PRECEDENCE,
    REFERENCE,
    REPORTED_PRECEDENCE,
    OneOf,
    Reader,
    ReferenceReader,
    Taken,
    TimeReader,
)
from neoc_bot.handlers.several import taking_several
from neoc_bot.handlers.topics.steps import may_move, step

MEDIUM = OneOf("medium", messages.MEDIA)
MESSAGE = leading("ref", ReferenceReader(lambda record: record.kind == Kind.MESSAGE))


class NumberReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        number, _, after = text.partition(" ")
        return (number, after) if number.isascii() and number.isdigit() and len(number) < 10 else None


NUMBER = NumberReader()


def may_raise(desk: Desk, answers: Answers) -> None:
    record = records.get(desk, answers["ref"]) if "ref" in answers else None
    if record and not moves.rules_of(record).set_precedence:
        raise moves.not_for(record)
    if record and records.is_report(record) and "precedence" not in answers:
        messages.require_may_route(desk, record)


def file_held(desk: Desk, ref: str, precedence: Precedence | None = None) -> None:
    held.file(desk, moves.of_kind(desk, ref, Kind.MESSAGE), precedence)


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
    ),
    taking_several(
        Command("raise", moves.set_precedence, (MESSAGE, leading("precedence", PRECEDENCE)), check=may_raise)
    ),
    taking_several(
        Command(
            "lower", moves.lower, (leading("ref", ReferenceReader(lambda record: "alarm" in record.details)),)
        )
    ),
    Command("asreport", unfiled.file, (rest("number", NUMBER, required=False),)),
    taking_several(
        Command("route", moves.reassign, (MESSAGE, leading("to", PARTY)), check=may_move("reassign"))
    ),
    step("close", MESSAGE, needs_note=True),
    taking_several(
        Command(
            "file", file_held, (MESSAGE, leading("precedence", PRECEDENCE, required=False)), needs="route"
        )
    ),
    taking_several(Command("note", note, (leading("ref", REFERENCE), rest("text")), news="text")),
    Command("log", notes.log, (rest("text"),), needs="act", news="text"),
)
