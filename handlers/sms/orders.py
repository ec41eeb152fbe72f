"""Commands sent by SMS that wait for a code, which goes to the enrolled number."""

from datetime import datetime, timedelta

from eoc.core import confirmations, danger, notices, schedules, sms_codes
from eoc.core.confirmations import GOOD_FOR, Held
from eoc.core.desk import Desk, Origin
from eoc.core.notices import Notice, Rank
from eoc.core.precedence import Precedence
from eoc.core.schedules import Job
from eoc.work import unfiled_words
from handlers.command.model import Answers, Command
from handlers.readers.basic import TEXT
from handlers.sms import trust
from locales.phrase import Phrase, Refusal
from storage.columns import encode

MOST_WAITING = 5
"""More waiting commands would make a code easier to guess."""
UNCONFIRMED = "order-unconfirmed"
_DANGER_WAITS = timedelta(minutes=2)


def held_for_code(desk: Desk, command: Command, answers: Answers, question: Notice | None) -> bool:
    """If the command needs a code, hold it and send the code with a summary of the command."""
    if not trust.needs_code(desk, command, answers):
        return False
    command.check(desk, answers)
    fields = [
        one for one in command.unfold(desk, command, answers).fields if answers.get(one.name) is not None
    ]
    written = "\n".join(answers[field.name] for field in fields if field.reader is TEXT)
    is_one_line = command.read or (written and written in desk.origin.typed)
    order = _hold(desk, command, answers, desk.origin.typed if is_one_line else written)
    shown = [field.reader.show(desk, answers[field.name]) for field in fields]
    key = "sms.confirm" if shown else "sms.confirm-bare"
    says = Phrase(key, code=order.code, command=command.title, what=shown)
    says = Phrase("form.prefaced", preface=question.says, question=says) if question else says
    # Send it first: behind other answers, the code could expire before it was sent.
    rank = Rank.FLASH if answers.get("precedence") == Precedence.FLASH else Rank.URGENT
    notices.answer(desk, Notice(says, rank=rank, subject=f"confirm {order.number}", expires_at=order.until))
    return True


def waits_for(desk: Desk, code: str) -> bool:
    """Could these digits be meant as a code?"""
    return any(order.until >= desk.now or order.code == code for order in _orders(desk))


def release(desk: Desk, code: str) -> Held | None:
    """The held command that the code confirms. For a wrong code, tell the sender and return None."""
    orders = _orders(desk)
    order = next((one for one in orders if one.code == code), orders[-1])
    if order.code == code and order.until < desk.now:
        raise Refusal("sms.code-expired")
    if not sms_codes.matches(desk, code, order.code):
        return None
    confirmations.drop(desk, order)
    schedules.cancel(desk, UNCONFIRMED, f"{desk.origin.chat} {order.number}")
    return order


def _hold(desk: Desk, command: Command, answers: Answers, words: str) -> Held:
    waiting = [order for order in _orders(desk) if order.until >= desk.now]
    # A person may send a command again when its code is slow to arrive. It must not run twice.
    for order in waiting:
        if (order.command, encode(order.answers)) == (command.name, encode(answers)):
            return order
    if len(waiting) >= MOST_WAITING:
        raise Refusal("sms.too-many-orders", most=MOST_WAITING)
    code = sms_codes.fresh(desk)
    while any(code == order.code for order in waiting):
        code = sms_codes.fresh(desk)
    order = confirmations.hold(desk, command.name, answers, code=code, words=words)
    if words:
        wait = _DANGER_WAITS if danger.signs_in(desk.profile, words) else GOOD_FOR
        schedules.put(
            desk, UNCONFIRMED, schedules.once(desk.now + wait), f"{desk.origin.chat} {order.number}"
        )
    return order


def _keep_words(desk: Desk, occasion: datetime, subject: str) -> None:
    chat, _, number = subject.rpartition(" ")
    with desk.attending(desk.directory.by_account.get(chat), Origin(chat, desk.now)):
        for order in _orders(desk) if desk.member else ():
            if order.number == int(number):
                key = "sms.still-unconfirmed" if order.until > desk.now else "sms.never-confirmed"
                unfiled_words.answer_and_keep(desk, Phrase(key, code=order.code), order.words, quote=True)


def _orders(desk: Desk) -> list[Held]:
    stored_alone = f"secret.confirm {desk.origin.chat}"
    if old := desk.recall(stored_alone):  # The older stored format, with one command for each chat.
        desk.remember(stored_alone, None)
        confirmations.hold(
            desk, old["command"], old["answers"], good_for=old["until"] - desk.now, code=old["code"]
        )
    return [one for one in confirmations.of_actor(desk) if one.code and one.chat == desk.origin.chat]


JOBS: dict[str, Job] = {UNCONFIRMED: _keep_words}
