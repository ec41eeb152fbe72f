"""How far a text message is believed. A command that is not listed here waits for a code."""

from datetime import timedelta

from neoc_bot.eoc import notices
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.sms import codes
from neoc_bot.handlers import reply_words
from neoc_bot.handlers.command import Answers, Command
from neoc_bot.locales.phrase import Phrase, Refusal

REPORTING = {
    "report",
    "raise",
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
ATTENDING = {"coming", "notcoming", "checkin", "signin", "attend", "language", "cancel"}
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
READING_WHEN_ALONE = {"schedule", "emergency", "roster", "plan", "sitrep", "start"}
# Each has a code of its own, sent with the request.
DECIDING = {"approve", "reject"}
BELIEVED = REPORTING | ANSWERING | ATTENDING | READING | DECIDING
NEVER = {"invite", "role", "addrole", "remove", "link", "unlink", "start", "import"}

GOOD_FOR = timedelta(minutes=15)


def require_possible(desk: Desk, command: Command, words: str) -> None:
    if desk.origin.forgeable and command.name in NEVER and (words or command.name not in READING_WHEN_ALONE):
        raise Refusal("sms.never", command=command.title)


def held_for_code(desk: Desk, command: Command, answers: Answers) -> bool:
    """If it needs confirming, keep it, and send a code to the enrolled number with what it would do."""
    if (
        not desk.origin.forgeable
        or (command.name in BELIEVED and not _answers_an_offer(command, answers))
        or (not answers and command.name in READING_WHEN_ALONE)
    ):
        return False
    command.check(desk, answers)
    code = codes.fresh()
    fields = command.unfold(desk, command, answers).fields
    shown = [
        field.reader.show(desk, answers[field.name])
        for field in fields
        if answers.get(field.name) is not None
    ]
    waiting = {"command": command.name, "answers": answers, "code": code, "until": desk.now + GOOD_FOR}
    _hold(desk, waiting, Phrase("sms.overtaken", what=[command.title, *shown]))
    says = Phrase(
        "sms.confirm" if shown else "sms.confirm-bare", code=code, command=command.title, what=shown
    )
    notices.answer(desk, Notice(says, subject="confirm"))
    return True


def _answers_an_offer(command: Command, answers: Answers) -> bool:
    """That commits the centre, as acknowledging anything else does not."""
    named = reply_words.references_in(f"{answers.get('ref', '')} {answers.get('note', '')}")
    return command.name in ("ack", "decline") and any(ref.startswith(Kind.OFFER) for ref in named)


def _hold(desk: Desk, waiting: dict[str, object], if_overtaken: Phrase) -> None:
    """Only one waits, as more codes would be easier to guess. The sender is told of the one that it ousts."""
    earlier = desk.recall(fact(desk))
    if earlier and earlier["until"] >= desk.now and earlier["if_overtaken"] != if_overtaken:
        notices.answer(desk, earlier["if_overtaken"])
    desk.remember(fact(desk), waiting | {"if_overtaken": if_overtaken})


def fact(desk: Desk) -> str:
    return f"secret.confirm {desk.origin.chat}"
