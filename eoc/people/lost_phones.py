"""Detaching a lost phone from its owner, who keeps their seats and their work."""

from collections.abc import Collection

from sqlmodel import col, delete, select

from eoc.chats import reachability
from eoc.checklists import sending
from eoc.core import authority, confirmations, delegation, journal, notices
from eoc.core.addresses import channel_of
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.people import appointments, web_sessions
from formats.channels import BY_PHONE, CHANNELS, ON_SITE, abilities_of
from locales.phrase import Phrase, Refusal
from storage.tables import Account, Dialogue, Invitation, Outbound, Person, SignInCode

_CARRY_CODES = ("invite.made", "sign-in.code", "sign-in.scan")
_WHY = "the phone was lost"


def report(desk: Desk, who: Party, way: str = "") -> None:
    """A person reporting their own phone keeps the channel in use, so that the bot can answer them."""
    require_may_report(desk, who)
    member = desk.directory.people[int(who.key)]
    kept = desk.origin.channel if member.id == desk.actor.id else None
    if way == kept:
        raise Refusal("lost-phone.in-use")
    says, *advice = detach(desk, member, [way] if way else [one for one in CHANNELS if one != kept])
    if kept and not way:
        advice.append(Phrase("lost-phone.in-use-kept"))
    notices.answer(desk, Notice(says, rows=[(Phrase("lost-phone.next"), line) for line in advice]))


def require_may_report(desk: Desk, who: Party | None) -> None:
    """Needs the same authority as inviting the person again, which is the next step."""
    if not who or who == desk.actor.party:
        return
    member = desk.directory.people[int(who.key)]
    appointments.require_may_grant(desk, member.seats)
    if delegation.is_guarded_from(desk, desk.actor, member):
        authority.require(desk, "delegate")
    if not web_sessions.may_vouch(desk, desk.actor, member):
        authority.require(desk, "invite-anywhere")


def detach(desk: Desk, member: Member, channels: Collection[str]) -> list[Phrase]:
    """Returns what was done, then what is left to do. The caller has checked its authority."""
    chats = [chat for chat in member.accounts if channel_of(chat) in channels]
    has_telegram = any(abilities_of(chat).needs_internet for chat in chats)
    ended = [Phrase("lost-phone.telegram")] if has_telegram else []
    _void_codes(desk, member)
    confirmations.drop_all_from(desk, chats)
    # Close every account before rerouting notices, so that none goes back to the same phone.
    closing = [chat for chat in chats if not abilities_of(chat).on_site]
    desk.session.exec(delete(Account).where(col(Account.address).in_(closing)))
    if has_number := BY_PHONE in channels and bool(member.phone):
        desk.session.get_one(Person, member.id).phone = ""
        desk.remember(
            f"secret.confirm {BY_PHONE}:{member.phone}", None
        )  # As a waiting order was once stored.
        ended.append(Phrase("lost-phone.number", phone=member.phone))
    desk.directory_changed()
    if ON_SITE in channels and (count := web_sessions.end_all_of(desk, member)):
        ended.append(Phrase("lost-phone.sign-ins", count=count))
    desk.session.exec(delete(Dialogue).where(col(Dialogue.chat).in_(chats)))
    says = journal.write(desk, "phone-lost", name=member.name, ended=ended or [Phrase("lost-phone.nothing")])
    for chat in chats:
        reachability.send_elsewhere(desk, chat, _WHY)
    sending.seats_changed(desk)
    notices.tell_others(desk, [member.party], Notice(says))
    role, unit = member.seats[0]
    return [
        says,
        Phrase("lost-phone.attach", role=role, unit=unit, name=member.name),
        *([Phrase("lost-phone.new-number")] if has_number else []),
        *([Phrase("lost-phone.groups")] if has_telegram else []),
    ]


def _void_codes(desk: Desk, member: Member) -> None:
    """Cancel codes made for or by the person. A code goes to all their chats, including the lost phone."""
    theirs = (col(SignInCode.person_id) == member.id) | (col(SignInCode.vouched_by) == member.id)
    desk.session.exec(delete(SignInCode).where(theirs))
    theirs = (col(Invitation.person_id) == member.id) | (col(Invitation.invited_by) == member.id)
    for invitation in desk.session.exec(select(Invitation).where(theirs, Invitation.expires_at > desk.now)):
        invitation.expires_at = desk.now
    waiting = select(Outbound).where(Outbound.state == "waiting", col(Outbound.chat).in_(member.accounts))
    for row in desk.session.exec(waiting).all():
        if row.says.key in _CARRY_CODES:
            row.state = "dropped"
