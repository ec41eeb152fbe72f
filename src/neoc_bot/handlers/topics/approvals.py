"""Requests and decisions."""

from neoc_bot.eoc import approvals, delegation, moves, requests
from neoc_bot.eoc.desk import Desk
from neoc_bot.handlers.command import Command, leading, rest, tagged
from neoc_bot.handlers.paperwork_readers import MONEY
from neoc_bot.handlers.party_readers import PARTY, UNIT
from neoc_bot.handlers.readers import REFERENCE, REPORTED_PRECEDENCE, TIME, FromProfile, ReferenceReader
from neoc_bot.handlers.topics.steps import step

PENDING = leading("ref", ReferenceReader(lambda record: record.status == approvals.PENDING))
NOTE = rest("note", required=False)


def approve(desk: Desk, ref: str, note: str = "") -> None:
    moves.decide(desk, ref, True, note, deliberate=not desk.origin.tapped)


def reject(desk: Desk, ref: str, note: str = "") -> None:
    moves.decide(desk, ref, False, note, deliberate=not desk.origin.tapped)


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
    ),
    Command("approve", approve, (PENDING, NOTE)),
    Command("reject", reject, (PENDING, NOTE)),
    Command("reverse", moves.reverse, (leading("ref", REFERENCE), NOTE)),
    step("passup", PENDING),
    Command("delegate", delegation.delegate, (leading("to", PARTY), rest("until", TIME)), needs="delegate"),
    Command("undelegate", delegation.take_back, needs="delegate"),
)
