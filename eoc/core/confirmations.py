"""Commands that wait for their sender to confirm them, with a tap or, by SMS, with a code."""

from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from eoc.core.desk import Desk
from locales.phrase import Refusal

GOOD_FOR = timedelta(minutes=15)
_REMEMBERED_FOR = timedelta(hours=1)
"""Time kept after expiry, so that a person who confirms late is told why nothing happened."""
_MOST_EACH = 20
_FACT = "secret.confirmations"


class Held(NamedTuple):
    number: int
    person_id: int
    chat: str
    command: str
    answers: dict[str, Any]
    said_at: datetime
    until: datetime
    code: str = ""
    words: str = ""
    """The words to keep if the command is never confirmed."""


def hold(
    desk: Desk,
    command: str,
    answers: dict[str, Any],
    *,
    good_for: timedelta = GOOD_FOR,
    code: str = "",
    words: str = "",
) -> Held:
    origin = desk.origin
    number, until = desk.next_number("import"), desk.now + good_for  # The counter's name is stored data.
    held = Held(number, desk.actor.id, origin.chat, command, answers, origin.sent_at, until, code, words)
    crowded_out = [one for one in of_actor(desk) if not one.code][:-_MOST_EACH]
    _keep(desk, [*(one for one in _every(desk) if one not in crowded_out), held])
    return held


def of_actor(desk: Desk) -> list[Held]:
    """Oldest first, including those that expired recently."""
    return [one for one in _every(desk) if one.person_id == desk.actor.id]


def take(desk: Desk, number: int) -> Held:
    """Remove and return a held command. A command that needs a code cannot be taken by its number."""
    held = next((one for one in _every(desk) if one.number == number and not one.code), None)
    if held is None or held.until < desk.now:
        raise Refusal("confirm.lapsed")
    if held.person_id != desk.actor.id:
        raise Refusal("confirm.not-yours", name=desk.directory.people[held.person_id].name)
    drop(desk, held)
    return held


def drop(desk: Desk, held: Held) -> None:
    _keep(desk, [one for one in _every(desk) if one.number != held.number])


def drop_all_from(desk: Desk, chats: Collection[str]) -> None:
    _keep(desk, [one for one in _every(desk) if one.chat not in chats])


def _every(desk: Desk) -> list[Held]:
    stored = (Held(*one) for one in desk.recall(_FACT, []))
    return [one for one in stored if desk.now - one.until < _REMEMBERED_FOR]


def _keep(desk: Desk, held: list[Held]) -> None:
    desk.remember(_FACT, [list(one) for one in held])
