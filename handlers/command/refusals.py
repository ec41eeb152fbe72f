"""Answering a refused message, without losing its words."""

import re
from dataclasses import asdict

from eoc.core import authority, confirmations, danger, notices, records, sms_codes
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import errands, unfiled_words
from eoc.work.unfiled_words import Buttons
from handlers import command_table
from handlers.command import grammar
from handlers.command.model import BySms
from handlers.hearing import free_text, reply_words
from handlers.readers.basic import urgent_opening
from locales.phrase import Phrase

_IN_PERSON = (BySms.PERSONAL, BySms.NEVER, BySms.NEVER_WITH_WORDS)
_PAPERS = (*command_table.TOPICS["papers"], *command_table.TOPICS["network"])
_CANNOT_WAIT = ("activate", "warning", "relay", "callout")
_WORDS_IN_AN_INVITATION = 2
_CODE = re.compile(r"\b[0-9]{4}\b|\*{4}")


def answer(desk: Desk, why: Phrase) -> None:
    """Called after all the changes of the refused message have been undone."""
    text = desk.origin.typed.strip()
    if why.key == "sms.decision-needs-code":  # The rollback may have removed the code's secret too.
        why = sms_codes.how_to_decide(desk, records.get(desk, why.values["ref"])).reason
    if desk.member is None or not desk.origin.chat:
        notices.answer(desk, why)
        return
    if desk.origin.tapped:
        notices.answer(desk, Notice(why, buttons=_offer_to_ask(desk, why, text)))
        return
    by_sms, is_guess = not desk.origin.can.buttons, not grammar.split_command(text)
    spoken = grammar.split_command(f"/{text}" if by_sms and is_guess else text)
    command = command_table.named(spoken[0]) if spoken else None
    if spoken and command:
        may_be_a_code = command.name == "start" and len(spoken[1].split()) <= _WORDS_IN_AN_INVITATION
        has_words = not may_be_a_code and grammar.has_own_words(desk, command, spoken[1])
        text = _CODE.sub("", text, 1) if by_sms and command.name in reply_words.DECISIONS else text
    else:
        has_words = reply_words.has_own_words(text)
    if has_words and by_sms and is_guess:
        notices.answer(desk, why)
        free_text.hear_news(desk, text)
    else:
        unfiled_words.answer_and_keep(
            desk, why, text if has_words else "", more=_offer_to_ask(desk, why, text)
        )


def _offer_to_ask(desk: Desk, why: Phrase, line: str) -> Buttons:
    """A button to ask somebody with authority. Not for personal commands, such as `/ack` or `/link`."""
    spoken = grammar.split_command(line)
    command = command_table.named(spoken[0]) if spoken else None
    if (
        not spoken
        or not command
        or command.by_sms in _IN_PERSON
        or command in _PAPERS
        or command.name in ("delegate", "undelegate")
    ):
        return []
    able = why.values.get("able", ())
    if command.needs == authority.ACTIVATING_ANYTHING and not authority.may(desk, desk.actor, command.needs):
        # Other seats may only activate a unit.
        able = list(map(Party.seat, authority.seats_that_may(desk, "activate")))
    decider = errands.whom_to_ask(desk, able)
    if not decider or not authority.may(desk, desk.actor, authority.ACTING):
        return []
    opening = urgent_opening(desk, spoken[1])
    cannot_wait = command.name in _CANNOT_WAIT or danger.signs_in(desk.profile, line)
    precedence = opening[0] if opening else Precedence.IMMEDIATE if cannot_wait else Precedence.PRIORITY
    errand = errands.Errand(line, decider, precedence.value, desk.origin.about)
    number = confirmations.hold(desk, errands.ASK, asdict(errand)).number
    return [[(Phrase("button.ask", who=desk.directory.name_of(decider)), f"/confirm {number}")]]
