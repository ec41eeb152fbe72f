"""Invitation codes are stored as hashes, and are blanked in the inbox and outbox once handled or sent."""

import re
import secrets
from datetime import datetime, timedelta

from sqlalchemy import Text, type_coerce
from sqlmodel import col, func, select

from eoc.core import schedules
from eoc.core.desk import Desk
from eoc.core.schedules import Job
from eoc.people import web_sessions
from locales.folding import squash
from locales.phrase import Phrase
from storage.tables import Inbound, Invitation, Outbound, SignInCode

BLANK = "****-****"
BLANK_SENT = "blank-sent-invitations"

# None of 0, O, 1, I or L: a code may be read out over the radio.
_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
_HALF = f"[{_LETTERS}]{{4}}"
CODE = re.compile(rf"{_HALF}[- ]?{_HALF}", re.IGNORECASE)
# Matches the hyphen form anywhere. Other forms look like ordinary words, so match only at a text's end.
_IN_A_PAYLOAD = re.compile(rf'{_HALF}-{_HALF}\b|\b{_HALF} ?{_HALF}(?= *")', re.IGNORECASE)
_AS_PRINTED = re.compile(rf"\b{_HALF}-{_HALF}\b", re.IGNORECASE)
_LOOK_AFTER = timedelta(minutes=1)


def fresh() -> str:
    return as_printed("".join(secrets.choice(_LETTERS) for _ in range(8)))


def digest(code: str) -> str:
    return web_sessions.digest(as_printed(code))


def find(desk: Desk, code: str) -> Invitation | None:
    """An earlier release on the other machine of a pair may still store codes without hashing them."""
    if desk.session.get(Invitation, as_printed(code)):
        hash_old(desk)
    return desk.session.get(Invitation, digest(code))


def hash_old(desk: Desk) -> None:
    """Hash the codes that an earlier release stored as plain text."""
    in_clear = desk.session.exec(select(Invitation).where(func.length(Invitation.code) == len(BLANK))).all()
    if not in_clear:
        return
    codes = [invitation.code for invitation in in_clear]
    for invitation in in_clear:
        invitation.code = digest(invitation.code)
    desk.session.flush()
    payload = func.upper(Inbound.payload)
    for code in codes:
        typed = select(Inbound).where(payload.like(f"%{code.replace('-', '%')}%"), Inbound.state != "waiting")
        for row in desk.session.exec(typed).all():
            row.payload = blanked(desk, row.payload)
    blank_sent(desk, desk.now, "")


def blanked(desk: Desk, payload: str) -> str:
    """An inbox payload with its codes blanked. A code that was refused or only quoted is still valid."""

    def blank(found: re.Match[str]) -> str:
        return BLANK if desk.session.get(Invitation, digest(found[0])) else found[0]

    return _IN_A_PAYLOAD.sub(blank, payload)


def hidden(desk: Desk, text: str) -> str:
    """The text with sign-in and invitation codes blanked, unless it is only someone using an invitation."""

    def blank(found: re.Match[str]) -> str:
        code, rest = digest(found[0]), text.replace(found[0], "").split()
        is_in_use = not rest or (len(rest) == 1 and rest[0].startswith("/"))
        is_secret = desk.session.get(SignInCode, code) or (
            not is_in_use and desk.session.get(Invitation, code)
        )
        return BLANK if is_secret else found[0]

    return _AS_PRINTED.sub(blank, text)


def blank_once_sent(desk: Desk) -> None:
    if not schedules.get(desk, BLANK_SENT):
        schedules.put(desk, BLANK_SENT, schedules.once(desk.now + _LOOK_AFTER))


def blank_sent(desk: Desk, occasion: datetime, subject: str) -> None:
    """A notice is worded when it is sent, so until then the outbox must hold its code."""
    says = type_coerce(Outbound.says, Text)
    holding = select(Outbound).where(
        col(Outbound.ref).is_(None), says.contains('"invite.made"'), ~says.contains(BLANK)
    )
    for row in desk.session.exec(holding).all():
        if row.state == "waiting" and row.says.values["until"] > desk.now:
            blank_once_sent(desk)
            continue
        row.state = "dropped" if row.state == "waiting" else row.state
        row.says = Phrase(row.says.key, **{**row.says.values, "code": BLANK})
        row.quote, row.remainder = "", None


def as_printed(code: str) -> str:
    letters = squash(code).upper()
    return f"{letters[:4]}-{letters[4:]}"


JOBS: dict[str, Job] = {BLANK_SENT: blank_sent}
