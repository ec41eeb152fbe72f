"""Short codes. A forger can send from anyone's number, but cannot read what is sent to it."""

import hmac
import secrets
from datetime import timedelta

from neoc_bot.eoc import notices
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.directory import Member
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record

SECRET = "secret.sms-codes"
MOST_GUESSES = 5
GUESSES_FORGOTTEN_AFTER = timedelta(hours=1)


def for_decision(desk: Desk, record: Record, member: Member) -> str:
    """It is good for one person, one version of one record, and so for nothing else."""
    if not desk.recall(SECRET):
        desk.remember(SECRET, secrets.token_hex(32))
    about = f"{record.ref} {record.version} {member.id} {member.phone}"
    return _four_digits(int.from_bytes(hmac.digest(desk.recall(SECRET).encode(), about.encode(), "sha256")))


def fresh() -> str:
    return _four_digits(secrets.randbits(64))


def how_to_decide(desk: Desk, record: Record) -> Refusal:
    return Refusal("sms.decision-needs-code", ref=record.ref, code=for_decision(desk, record, desk.actor))


def matches(desk: Desk, given: str, code: str) -> bool:
    """A wrong guess is answered, not raised, because its count must be committed."""
    fact = f"guesses {desk.origin.chat}"
    guesses = [at for at in desk.recall(fact, []) if desk.now - at < GUESSES_FORGOTTEN_AFTER]
    if len(guesses) >= MOST_GUESSES:
        raise Refusal("sms.too-many-guesses")
    if hmac.compare_digest(given, code):
        return True
    desk.remember(fact, [*guesses, desk.now])
    notices.answer(desk, Phrase("sms.wrong-code"))
    if len(guesses) + 1 == MOST_GUESSES:
        notices.alert_operator(desk, Phrase("sms.guessing", name=desk.actor.name))
    return False


def _four_digits(number: int) -> str:
    """From 2500 up, so that it is never taken for a time of day."""
    return str(2500 + number % 7500)
