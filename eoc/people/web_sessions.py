"""Which browser acts as which person, and until when."""

import hashlib
import secrets
from collections.abc import Iterable
from datetime import datetime, timedelta

from sqlmodel import col, delete, func, select

from eoc.chats import web_chats
from eoc.core import delegation, journal, notices
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.people import appointments
from locales.phrase import Phrase
from storage.tables import SignIn, SignInCode

LONGEST = timedelta(days=30)
LONGEST_UNUSED = timedelta(days=3)
_NOTE_USE_EVERY = timedelta(minutes=10)


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def begin(desk: Desk, device: str, vouched_by: int | None) -> str:
    """Sign the actor in, and return the secret that their browser keeps."""
    token = secrets.token_urlsafe(32)
    sign_in = SignIn(
        number=desk.next_number("sign-in"),
        digest=digest(token),
        person_id=desk.actor.id,
        vouched_by=vouched_by,
        device=device,
        began_at=desk.now,
        seen_at=desk.now,
    )
    desk.session.add(sign_in)
    settle(desk)
    journal.write(desk, "web-signed-in", device=device)
    notices.tell(desk, [desk.actor.party], Notice(Phrase("sign-in.begun", device=device)))
    return token


def find(desk: Desk, token: str) -> SignIn | None:
    sign_in = desk.session.exec(select(SignIn).where(SignIn.digest == digest(token))).first()
    return sign_in if sign_in and _is_live(desk, sign_in) else None


def live(desk: Desk) -> list[SignIn]:
    return [sign_in for sign_in in _all(desk) if _is_live(desk, sign_in)]


def count(desk: Desk) -> int:
    return desk.session.exec(select(func.count()).select_from(SignIn)).one()


def ends_at(sign_in: SignIn) -> datetime:
    return min(sign_in.began_at + LONGEST, sign_in.seen_at + LONGEST_UNUSED)


def is_use_noted(desk: Desk, sign_in: SignIn) -> bool:
    return desk.now - sign_in.seen_at < _NOTE_USE_EVERY


def note_use(desk: Desk, token: str) -> None:
    if sign_in := find(desk, token):
        sign_in.seen_at = desk.now


def may_vouch(desk: Desk, voucher: Member, member: Member) -> bool:
    """The voucher sees the code and could use it, so the member must have no power that the voucher lacks."""
    if not voucher.seats or not all(appointments.may_grant(desk, voucher, seat) for seat in member.seats):
        return False
    if delegation.is_guarded_from(desk, voucher, member):
        return False
    roles = desk.profile.roles
    return roles[member.seats[0].role].rank < roles[voucher.seats[0].role].rank


def stands(desk: Desk, grant: SignIn | SignInCode) -> bool:
    """The person is still in the centre, and their voucher, if any, may still vouch for them."""
    member, voucher = desk.directory.people[grant.person_id], desk.directory.people.get(grant.vouched_by or 0)
    return bool(member.seats) and (voucher is None or may_vouch(desk, voucher, member))


def end(desk: Desk, sign_ins: Iterable[SignIn]) -> None:
    """The caller has checked its authority."""
    for sign_in in sign_ins:
        desk.session.delete(sign_in)
        name = desk.directory.people[sign_in.person_id].name
        journal.write(desk, "web-signed-off", name=name, device=sign_in.device)
    web_chats.arrange_for(desk, _signed_in(desk, live(desk)))


def end_all_of(desk: Desk, member: Member) -> int:
    """Also deletes the person's unused codes. Returns how many sign-ins were ended."""
    desk.session.exec(delete(SignInCode).where(col(SignInCode.person_id) == member.id))
    theirs = [sign_in for sign_in in live(desk) if sign_in.person_id == member.id]
    end(desk, theirs)
    return len(theirs)


def sign_off(desk: Desk, who: Party | None = None) -> None:
    member = desk.directory.people[int(who.key)] if who else desk.actor
    if member.id != desk.actor.id:
        appointments.require_may_grant(desk, member.seats)
    notice = Notice(Phrase("sign-in.ended", name=member.name, count=end_all_of(desk, member)))
    notices.answer(desk, notice)
    notices.tell_others(desk, [member.party], notice)


def is_settled(desk: Desk) -> bool:
    kept = _all(desk)
    all_live = all(_is_live(desk, sign_in) for sign_in in kept)
    return all_live and web_chats.are_arranged_for(desk, _signed_in(desk, kept))


def settle(desk: Desk) -> None:
    """End the sign-ins that have expired or that a change of role, in any process, has made invalid."""
    end(desk, [sign_in for sign_in in _all(desk) if not _is_live(desk, sign_in)])


def _all(desk: Desk) -> list[SignIn]:
    return list(desk.session.exec(select(SignIn).order_by(col(SignIn.number))))


def _is_live(desk: Desk, sign_in: SignIn) -> bool:
    return desk.now < ends_at(sign_in) and stands(desk, sign_in)


def _signed_in(desk: Desk, sign_ins: Iterable[SignIn]) -> set[Member]:
    return {desk.directory.people[sign_in.person_id] for sign_in in sign_ins}
