"""Signing in to and out of the chat page."""

from eoc.people import web_codes, web_sessions
from handlers.command.model import Command, leading
from handlers.readers.parties import PERSON

_WHO = (leading("who", PERSON, required=False),)

COMMANDS = (
    Command(
        "web",
        web_codes.ask,
        _WHO,
        check=lambda desk, answers: web_codes.require_may_ask(desk, answers.get("who")),
    ),
    Command("signoff", web_sessions.sign_off, _WHO),
)
