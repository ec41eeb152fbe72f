"""Short codes. A forger can send from anyone's number, but cannot read what is sent to it."""

import hmac
import secrets
from datetime import datetime, timedelta
from typing import NamedTuple

from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.directory import Member
from locales.phrase import Phrase, Refusal
from storage.tables import Record

SECRET = "secret.sms-codes"
MOST_GUESSES = 5
GUESSES_FORGOTTEN_AFTER = timedelta(hours=1)

_ISSUED = "secret.issued-codes"
_MOST_REMEMBERED = 300
_REMEMBERED_FOR = timedelta(days=7)


class _Issued(NamedTuple):
    code: str
    person_id: int
    ref: str
    at: datetime


def for_decision(desk: Desk, record: Record, member: Member) -> str:
    """The code is valid only for this person and this version of this record."""
    if not desk.recall(SECRET):
        desk.remember(SECRET, secrets.token_hex(32))
    about = f"{record.ref} {record.version} {member.id} {member.phone}"
    code = _four_digits(int.from_bytes(hmac.digest(desk.recall(SECRET).encode(), about.encode(), "sha256")))
    return _issue(desk, code, member, record.ref)


def fresh(desk: Desk) -> str:
    return _issue(desk, _four_digits(secrets.randbits(64)), desk.actor)


def record_of(desk: Desk, code: str) -> str:
    """The reference that the actor was given this code for, if any."""
    own = (one.ref for one in reversed(_issued(desk)) if (one.code, one.person_id) == (code, desk.actor.id))
    return next(own, "")


def given_to(desk: Desk, member: Member | None) -> set[str]:
    """The codes given to this member or, if `member` is None, to anyone."""
    return {one.code for one in _issued(desk) if not member or one.person_id == member.id}


def how_to_decide(desk: Desk, record: Record) -> Refusal:
    return Refusal("sms.decision-needs-code", ref=record.ref, code=for_decision(desk, record, desk.actor))


def matches(desk: Desk, given: str, code: str) -> bool:
    """A wrong guess raises no Refusal, because a rollback would undo the count of guesses."""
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


def _issue(desk: Desk, code: str, member: Member, ref: str = "") -> str:
    others = [one for one in _issued(desk) if (one.code, one.person_id) != (code, member.id)]
    issued = [*others, _Issued(code, member.id, ref, desk.now)][-_MOST_REMEMBERED:]
    desk.remember(_ISSUED, [list(one) for one in issued])
    return code


def _issued(desk: Desk) -> list[_Issued]:
    stored = (_Issued(*one) for one in desk.recall(_ISSUED, []))
    return [one for one in stored if desk.now - one.at < _REMEMBERED_FOR]


def _four_digits(number: int) -> str:
    """From 2500 up, so that it is never taken for a time of day."""
    return str(2500 + number % 7500)
