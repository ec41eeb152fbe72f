"""Which commands are trusted by SMS. Anybody can send a text from another person's number."""

from eoc.core.desk import Desk
from eoc.work.kinds import Offer
from handlers.command.model import Answers, BySms, Command
from handlers.hearing import reply_words
from locales.phrase import Refusal


def require_possible(desk: Desk, command: Command, words: str) -> None:
    is_barred = command.by_sms is BySms.NEVER or (command.by_sms is BySms.NEVER_WITH_WORDS and words)
    if desk.origin.forgeable and is_barred:
        raise Refusal("sms.never", command=command.title)


def needs_code(desk: Desk, command: Command, answers: Answers) -> bool:
    if command.by_sms in (BySms.BELIEVED, BySms.PERSONAL):
        return desk.origin.forgeable and _answers_an_offer(command, answers)
    return desk.origin.forgeable and (command.by_sms is BySms.NEEDS_CODE or bool(answers))


def _answers_an_offer(command: Command, answers: Answers) -> bool:
    """Answering an offer commits the centre, so it needs a code. Other acknowledgements do not."""
    named = reply_words.references_in(
        f"{answers.get('ref', '')} {answers.get('also', '')} {answers.get('note', '')}"
    )
    return command.name in ("ack", "decline") and any(ref.startswith(Offer.letter) for ref in named)
