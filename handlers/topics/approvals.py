"""Requests and decisions."""

from eoc.core import delegation
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.registry import decisions
from eoc.work import requests
from handlers.command.model import Answers, BySms, Command, leading, rest, tagged
from handlers.command.several_records import taking_several
from handlers.command.step_commands import step
from handlers.readers.basic import REFERENCE, REPORTED_PRECEDENCE, TIME, FromProfile, ReferenceReader
from handlers.readers.paperwork import MONEY
from handlers.readers.parties import DELEGATE, PARTY, UNIT
from locales.phrase import Refusal

PENDING = leading("ref", ReferenceReader(lambda record: record.status == Decision.PENDING))
NOTE = rest("note", required=False)


def require_something_to_decide(desk: Desk, answers: Answers) -> None:
    if not answers and not PENDING.reader.choices(desk):
        raise Refusal("reply.nothing-waiting")


def approve(desk: Desk, ref: str, note: str = "") -> None:
    decisions.decide(desk, ref, True, note, deliberate=not desk.origin.tapped)


def reject(desk: Desk, ref: str, note: str = "") -> None:
    decisions.decide(desk, ref, False, note, deliberate=not desk.origin.tapped)


COMMANDS = (
    Command(
        "request",
        requests.make,
        (
            leading("precedence", REPORTED_PRECEDENCE, required=False),
            rest("text"),
            tagged("request_kind", FromProfile(lambda profile: profile.paperwork.request_kinds)),
            tagged("to", UNIT),
            tagged("location"),
            tagged("due_at", TIME),
            tagged("sender"),
            tagged("agency"),
            tagged("contact"),
            tagged("under"),
            tagged("allocation", PARTY),
            tagged("cost", MONEY),
            tagged("commence_at", TIME),
            tagged("action"),
        ),
        steps=("text", "request_kind", "precedence"),
        needs="act",
        salvaged=True,
        by_sms=BySms.BELIEVED,
    ),
    taking_several(
        Command("approve", approve, (PENDING, NOTE), check=require_something_to_decide, by_sms=BySms.BELIEVED)
    ),
    taking_several(
        Command("reject", reject, (PENDING, NOTE), check=require_something_to_decide, by_sms=BySms.BELIEVED)
    ),
    Command("reverse", decisions.reverse, (leading("ref", REFERENCE), NOTE)),
    step("passup", PENDING),
    Command(
        "delegate", delegation.delegate, (leading("to", DELEGATE), rest("until", TIME)), needs="delegate"
    ),
    Command("undelegate", delegation.take_back, needs="delegate"),
)
