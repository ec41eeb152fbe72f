"""Signing in to the chat page, and off it."""

from neoc_bot.eoc import sign_in_codes, sign_ins
from neoc_bot.handlers.command import Command, leading
from neoc_bot.handlers.party_readers import PERSON

_WHO = (leading("who", PERSON, required=False),)

COMMANDS = (
    Command(
        "web",
        sign_in_codes.ask,
        _WHO,
        check=lambda desk, answers: sign_in_codes.require_may_ask(desk, answers.get("who")),
    ),
    Command("signoff", sign_ins.sign_off, _WHO),
)
