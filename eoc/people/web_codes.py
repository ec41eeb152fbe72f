"""One-time codes for the chat page: who may ask for one, and what entering one does."""

from datetime import datetime, timedelta
from typing import NamedTuple

from sqlmodel import col, delete

from eoc.core import authority, journal, notices
from eoc.core.desk import Desk, Origin
from eoc.core.directory import Member
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.people import appointments, invitation_codes, invitations, web_sessions
from formats.channels import ON_SITE
from locales.phrase import Phrase, Refusal
from storage.tables import Invitation, SignInCode

VALID_FOR = timedelta(minutes=15)
ADDRESS = "web.url"
"""The name of the fact that stores the page's URL."""


class NameNeeded(Exception):
    """The invitation is good, but does not say whom it is for."""


class Issued(NamedTuple):
    code: str
    until: datetime

    def link(self, address: str) -> str:
        """A browser sends nothing after the #, so no preview, proxy or log ever has the code."""
        return f"{address}/#{self.code}"


def issue(desk: Desk, member: Member, vouched_by: int | None = None) -> Issued:
    """The caller has checked its authority."""
    desk.session.exec(delete(SignInCode).where(col(SignInCode.expires_at) <= desk.now))
    code, until = invitation_codes.fresh(), desk.now + VALID_FOR
    desk.session.add(
        SignInCode(
            digest=web_sessions.digest(code), person_id=member.id, vouched_by=vouched_by, expires_at=until
        )
    )
    journal.write(desk, "web-code", name=member.name)
    return Issued(code, until)


def require_may_ask(desk: Desk, who: Party | None) -> None:
    if who and who != desk.actor.party:
        member = desk.directory.people[int(who.key)]
        appointments.require_may_grant(desk, member.seats)
        if not web_sessions.may_vouch(desk, desk.actor, member):
            raise Refusal("sign-in.not-below", name=member.name)


def ask(desk: Desk, who: Party | None = None) -> None:
    require_may_ask(desk, who)
    member = desk.directory.people[int(who.key)] if who else desk.actor
    issued = issue(desk, member, _own_voucher(desk) if member.id == desk.actor.id else desk.actor.id)
    address = desk.recall(ADDRESS)
    says = Phrase("sign-in.code", name=member.name, code=issued.code, until=issued.until)
    link = issued.link(address) if address else ""
    scan = Notice(Phrase("sign-in.scan", name=member.name), quote=link, view="qr", has_file=True)
    _answer_privately(desk, Notice(says, quote=link, rank=Rank.ANSWER), *([scan] if link else []))
    warning = Phrase("sign-in.asked-for-you", by=desk.actor.name)
    notices.tell_others(desk, [member.party], Notice(warning))


def redeem(desk: Desk, typed: str, name: str, device: str) -> str | None:
    """The new sign-in's secret, or None if the code is wrong, used or expired."""
    code, origin = invitation_codes.as_printed(typed), Origin(f"{ON_SITE}:", desk.now)
    found = desk.session.get(SignInCode, web_sessions.digest(code))
    if found and found.expires_at > desk.now and web_sessions.stands(desk, found):
        desk.session.delete(found)
        with desk.attending(desk.directory.people[found.person_id], origin):
            return web_sessions.begin(desk, device, found.vouched_by)
    invitation = invitation_codes.find(desk, code)
    if not invitation or invitation.used_at or invitation.expires_at <= desk.now:
        return None
    if not (name or invitation.name or invitation.person_id):
        raise NameNeeded
    with desk.attending(None, origin):
        voucher, invited = _voucher_of(desk, invitation), desk.directory.people.get(invitation.person_id or 0)
        if voucher and invited and not (invited.seats and web_sessions.may_vouch(desk, voucher, invited)):
            return None
        return _join(desk, code, name, device, voucher.id if voucher else None)


def _voucher_of(desk: Desk, invitation: Invitation) -> Member | None:
    """A signed-off person has no account, so a manager can invite them. That counts as `/web NAME`."""
    maker = desk.directory.people.get(invitation.invited_by or 0)
    return (
        maker
        if invitation.person_id and maker and not authority.may(desk, maker, "invite-anywhere")
        else None
    )


def _join(desk: Desk, code: str, name: str, device: str, vouched_by: int | None) -> str | None:
    """Accept the invitation with a temporary account, which the sign-in then replaces."""
    member = invitations.accept(desk, f"{ON_SITE}:invited-{web_sessions.digest(code)[:12]}", name, code)
    if member is None:
        return None
    with desk.scope(member=member):
        web_sessions.end_all_of(desk, member)  # As on every channel, a lost phone loses its access.
        token = web_sessions.begin(desk, device, vouched_by)
        welcome = Phrase("invite.welcome", name=member.name, seats=appointments.titles(desk, member.seats))
        if account := desk.directory.account_on(ON_SITE, desk.directory.people[member.id]):
            notices.post(desk, account, Notice(welcome, view="welcome"))
    return token


def _own_voucher(desk: Desk) -> int | None:
    """A person with a vouched sign-in must not use it to get a sign-in with no voucher."""
    own = (one for one in web_sessions.live(desk) if one.person_id == desk.actor.id)
    vouchers = (one.vouched_by for one in own if one.vouched_by)
    return next(vouchers, None) if desk.origin.can.on_site else None


def _answer_privately(desk: Desk, *answers: Notice) -> None:
    in_private = desk.origin.chat in desk.actor.accounts
    for notice in answers:
        if in_private:
            notices.answer(desk, notice)
        else:
            notices.tell(desk, [desk.actor.party], notice)
    if not in_private:
        notices.answer(desk, Phrase("sign-in.sent-privately"))
