"""The latest texts sent to each number, kept so that the bot recognises them when a phone quotes them."""

from typing import NamedTuple

from eoc.core.desk import Desk
from formats.channels import BY_PHONE

_MOST_EACH = 40


class SentWords(NamedTuple):
    text: str
    message_id: str


def keep(desk: Desk, chat: str, text: str, message_id: str) -> None:
    kept = [SentWords(text, message_id), *to(desk, chat)][:_MOST_EACH]
    desk.remember(_fact(chat), [list(one) for one in kept])


def to(desk: Desk, chat: str) -> list[SentWords]:
    """Newest first."""
    return [SentWords(*stored) for stored in desk.recall(_fact(chat), [])]


def to_anyone(desk: Desk) -> list[SentWords]:
    numbers = (desk.directory.account_on(BY_PHONE, member) for member in desk.directory.members)
    return [one for number in numbers if number for one in to(desk, number)]


def _fact(chat: str) -> str:
    return f"secret.texts {chat}"  # Texts contain codes, so keep them out of backups.
