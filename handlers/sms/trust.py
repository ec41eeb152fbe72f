"""How far a text message is believed. A command that is not listed here waits for a code."""

from eoc.core.desk import Desk
from eoc.work.kinds import Offer
from handlers.command.model import Answers, Command
from handlers.hearing import reply_words
from locales.phrase import Refusal

REPORTING = {
    "report",
    "raise",
    "lower",
    "asreport",
    "route",
    "note",
    "log",
    "lesson",
    "request",
    "offer",
    "update",
    "shelter",
    "damage",
}
ANSWERING = {"ack", "progress", "blocked", "done", "close", "decline", "tick", "untick", "received", "sent"}
ATTENDING = {"coming", "notcoming", "checkin", "signin", "attend", "language", "cancel", "confirm"}
# These only read, and the answer goes to the enrolled number.
READING = {
    "mine",
    "tasks",
    "show",
    "status",
    "help",
    "people",
    "board",
    "find",
    "checklist",
    "onshift",
    "field",
    "functionlog",
    "warnings",
    "tsunami",
}
READING_WHEN_ALONE = {"schedule", "emergency", "roster", "plan", "sitrep", "start", "cover"}
# Each has a code of its own, sent with the request.
DECIDING = {"approve", "reject"}
BELIEVED = REPORTING | ANSWERING | ATTENDING | READING | DECIDING
NEVER = {"invite", "role", "addrole", "remove", "link", "unlink", "start", "import", "lostphone"}


def require_possible(desk: Desk, command: Command, words: str) -> None:
    if desk.origin.forgeable and command.name in NEVER and (words or command.name not in READING_WHEN_ALONE):
        raise Refusal("sms.never", command=command.title)


def needs_code(desk: Desk, command: Command, answers: Answers) -> bool:
    is_believed = command.name in BELIEVED and not _answers_an_offer(command, answers)
    return (
        desk.origin.forgeable and not is_believed and bool(answers or command.name not in READING_WHEN_ALONE)
    )


def _answers_an_offer(command: Command, answers: Answers) -> bool:
    """That commits the centre, as acknowledging anything else does not."""
    named = reply_words.references_in(
        f"{answers.get('ref', '')} {answers.get('also', '')} {answers.get('note', '')}"
    )
    return command.name in ("ack", "decline") and any(ref.startswith(Offer.letter) for ref in named)
