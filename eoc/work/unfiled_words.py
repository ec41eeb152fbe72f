"""Keeping the words of a command that was not carried out, so that one tap can file them as a report."""

from datetime import datetime, timedelta
from typing import NamedTuple

from eoc.core import danger, notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.work import forwards, messages
from locales.phrase import Phrase, Refusal

_MOST_EACH = 10
_KEPT_FOR = timedelta(days=7)

Buttons = list[list[tuple[Phrase, str]]]


class _Kept(NamedTuple):
    number: int
    text: str
    at: datetime


def answer_and_keep(
    desk: Desk, says: Phrase, text: str, *, quote: bool = False, more: Buttons | None = None
) -> None:
    """Say why the command was not carried out. Words that show danger are filed at once."""
    has_words = bool(text) and not desk.danger_heeded
    is_danger = has_words and danger.signs_in(desk.profile, text)
    buttons = [*(more or ()), *(offer(desk, text) if has_words and not is_danger else ())]
    notices.answer(desk, Notice(says, quote=text if quote else "", buttons=buttons))
    if is_danger:
        messages.file(desk, text, confirmed=False)


def offer(desk: Desk, text: str, label: str = "button.asreport") -> Buttons:
    if author := desk.origin.forward:  # Store the author now: the later tap does not carry it.
        text = forwards.attributed(desk, "forward.heading", author, text)
    kept = _kept(desk)
    number = desk.next_number("unfiled")
    _keep(desk, [*kept, _Kept(number, text, desk.now)][-_MOST_EACH:])
    return [[(Phrase(label), f"/asreport {number}")]]


def file(desk: Desk, number: str = "") -> None:
    """With no number, file the newest. A person can file only their own words."""
    kept = _kept(desk)
    chosen = [one for one in kept if number in ("", str(one.number))][-1:]
    if not chosen:
        raise Refusal("unfiled.none")
    _keep(desk, [one for one in kept if one not in chosen])
    messages.file(desk, chosen[0].text, confirmed=False)


def _kept(desk: Desk) -> list[_Kept]:
    every = (_Kept(*stored) for stored in desk.recall(f"unfiled {desk.actor.id}", []))
    return [one for one in every if desk.now - one.at < _KEPT_FOR]


def _keep(desk: Desk, kept: list[_Kept]) -> None:
    desk.remember(f"unfiled {desk.actor.id}", [list(one) for one in kept])
