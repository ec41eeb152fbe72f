"""Outgoing messages, offers of assistance, and the functions' own logs."""

from datetime import datetime

from eoc.core import notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.registry import steps
from eoc.work import offers, outgoing
from eoc.work.kinds import Offer, Request
from handlers.command.model import Answers, BySms, Command, Field, Place, leading, rest, tagged
from handlers.command.step_commands import step
from handlers.readers.basic import (
    MOST_CHOICES,
    PRECEDENCE,
    REFERENCE,
    TEXT,
    Choice,
    ReferenceReader,
    Taken,
    TimeReader,
)
from handlers.readers.paperwork import MONEY, RECIPIENT
from handlers.readers.parties import UNIT
from handlers.topics.messages import MEDIUM
from locales.phrase import Phrase, Refusal
from views.core.post import snippet

OFFER = leading("ref", ReferenceReader(lambda record: record.kind == Offer.letter))


class RequestReader(ReferenceReader):
    """A typed reference only. The card that was replied to is the offer's, not the request's."""

    def take(self, desk: Desk, text: str) -> Taken:
        found = records.reference_pattern().match(text)
        return (records.reference(found), text[found.end() :].lstrip()) if found else None

    def choices(self, desk: Desk) -> list[Choice]:
        unmet = offers.unmet_requests(desk, MOST_CHOICES)
        return [(f"{request.ref} {snippet(request.text, 28)}", request.ref) for request in unmet]


def sent(desk: Desk, medium: str, ref: str = "", note: str = "", received_at: datetime | None = None) -> None:
    """With no reference, `note` is the recipient and text of a message that was sent without approval."""
    if ref:
        outgoing.mark_sent(desk, records.get(desk, ref), medium, received_at, note)
    elif (taken := RECIPIENT.take(desk, note)) and taken[1]:
        outgoing.log_after(desk, taken[0], taken[1], medium, received_at)
    else:
        raise Refusal("unread.usage", why=Phrase("outgoing.who-and-what"), usage=Phrase("usage.sent"))


def may_send(desk: Desk, answers: Answers) -> None:
    if "ref" in answers:
        outgoing.require_may_send(desk, records.get(desk, answers["ref"]))


def match(desk: Desk, ref: str, request: str) -> None:
    offers.match(desk, steps.of_kind(desk, ref, Offer), steps.of_kind(desk, request, Request))


def function_log(desk: Desk, unit: Party | None = None) -> None:
    key = unit.key if unit else desk.actor.seats[0].unit
    says = Phrase("function-log.title", unit=Phrase(f"unit.{key}"), key=key)
    notices.answer(desk, Notice(says, view="function-log"))


COMMANDS = (
    Command(
        "send",
        outgoing.draft,
        (
            leading("precedence", PRECEDENCE, required=False),
            leading("recipient", RECIPIENT),
            tagged("area", UNIT),
            tagged("contact"),
            rest("text"),
        ),
        steps=("recipient", "text"),
        needs="act",
    ),
    Command(
        "sent",
        sent,
        (
            leading("ref", REFERENCE, required=False),
            leading("medium", MEDIUM),
            tagged("received_at", TimeReader(past=True)),
            Field("note", TEXT, Place.REST, required=lambda answers: "ref" not in answers),
        ),
        needs="act",
        check=may_send,
        by_sms=BySms.PERSONAL,
    ),
    Command(
        "offer",
        offers.log,
        (tagged("sender"), tagged("contact"), tagged("value", MONEY), rest("text")),
        steps=("text", "sender", "contact"),
        needs="act",
        salvaged=True,
        news="text",
        by_sms=BySms.BELIEVED,
    ),
    step("received", OFFER, by_sms=BySms.PERSONAL),
    Command("match", match, (OFFER, leading("request", RequestReader())), needs="act"),
    Command("functionlog", function_log, (rest("unit", UNIT, required=False),), by_sms=BySms.PERSONAL),
)
