"""Commands sent by SMS that wait for a code, which goes to the enrolled number."""

from datetime import datetime, timedelta
from typing import Any, NamedTuple

from neoc_bot.eoc import danger, notices, schedules, unfiled
from neoc_bot.eoc.desk import Desk, Origin
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.schedules import Job
from neoc_bot.eoc.sms import codes
from neoc_bot.handlers.command import Answers, Command
from neoc_bot.handlers.readers import TEXT
from neoc_bot.handlers.sms import trust
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.columns import encode

GOOD_FOR = timedelta(minutes=15)
MOST_WAITING = 5
"""Each more would make a code easier to guess."""
UNCONFIRMED = "order-unconfirmed"
_DANGER_WAITS = timedelta(minutes=2)


class Order(NamedTuple):
    command: str
    answers: Answers
    code: str
    until: datetime
    number: int = 0
    words: str = ""
    """What is kept if it is never confirmed."""


def held_for_code(desk: Desk, command: Command, answers: Answers) -> bool:
    """If it needs confirming, keep it, and send its code with what it would do."""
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
    notices.answer(desk, Notice(says, subject=f"confirm {order.number}"))
    return True


def waits_for(desk: Desk, code: str) -> bool:
    """Could these digits be meant as a code?"""
    return any(order.until >= desk.now or order.code == code for order in _orders(desk))


def release(desk: Desk, code: str) -> Order | None:
    """The order that it confirms. A wrong code is answered."""
    orders = _orders(desk)
    order = next((one for one in orders if one.code == code), orders[-1])
    if order.code == code and order.until < desk.now:
        raise Refusal("sms.code-expired")
    if not codes.matches(desk, code, order.code):
        return None
    _keep(desk, [one for one in orders if one is not order])
    schedules.cancel(desk, UNCONFIRMED, f"{desk.origin.chat} {order.number}")
    return order


def _hold(desk: Desk, command: Command, answers: Answers, words: str) -> Order:
    waiting = [order for order in _orders(desk) if order.until >= desk.now]
    # Sent again because its code was slow to come, it must not be carried out twice.
    for order in waiting:
        if (order.command, encode(order.answers)) == (command.name, encode(answers)):
            return order
    if len(waiting) >= MOST_WAITING:
        raise Refusal("sms.too-many-orders", most=MOST_WAITING)
    code = next(fresh for fresh in iter(codes.fresh, "") if all(fresh != order.code for order in waiting))
    order = Order(command.name, answers, code, desk.now + GOOD_FOR, desk.next_number("order"), words)
    _keep(desk, [*waiting, order])
    if words:
        wait = _DANGER_WAITS if danger.signs_in(desk.profile, words) else GOOD_FOR
        schedules.put(
            desk, UNCONFIRMED, schedules.once(desk.now + wait), f"{desk.origin.chat} {order.number}"
        )
    return order


def _keep_words(desk: Desk, occasion: datetime, subject: str) -> None:
    chat, _, number = subject.rpartition(" ")
    desk.attend(desk.directory.by_account.get(chat), Origin(chat, desk.now))
    for order in _orders(desk) if desk.member else ():
        if order.number == int(number):
            key = "sms.still-unconfirmed" if order.until > desk.now else "sms.never-confirmed"
            unfiled.answer_and_keep(desk, Phrase(key, code=order.code), order.words, quote=True)


def _orders(desk: Desk) -> list[Order]:
    stored: list[list[Any]] | dict[str, Any] = desk.recall(_fact(desk), [])
    if isinstance(stored, dict):  # As it was stored when only one could wait.
        return [Order(stored["command"], stored["answers"], stored["code"], stored["until"])]
    return [Order(*one) for one in stored]


def _keep(desk: Desk, orders: list[Order]) -> None:
    desk.remember(_fact(desk), [list(order) for order in orders])


def _fact(desk: Desk) -> str:
    return f"secret.confirm {desk.origin.chat}"


JOBS: dict[str, Job] = {UNCONFIRMED: _keep_words}
