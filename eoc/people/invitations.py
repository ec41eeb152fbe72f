"""One-time invitations that expire: how a stranger's account becomes a person of the centre."""

from datetime import timedelta
from typing import NamedTuple

from eoc.checklists import sending
from eoc.core import authority, delegation, journal, notices
from eoc.core.desk import Desk
from eoc.core.directory import Member, Seat
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.people import appointments, invitation_codes, web_sessions
from locales.folding import squash
from locales.phrase import Phrase, Refusal
from storage.tables import Invitation

VALID_FOR = timedelta(hours=48)
MOST_GUESSES = 5
GUESSES_FORGOTTEN_AFTER = timedelta(hours=1)

CODE = invitation_codes.CODE
FIRST = "secret.first-invitations"
"""The fact that lists the invitations printed for the first Controller. Only one of them may be used."""


class Issued(NamedTuple):
    invitation: Invitation
    code: str
    """The plain code. The database has only its hash."""


def issue(desk: Desk, seat: Seat, name: str = "") -> Issued:
    """With the name of someone already enrolled, it gives them a new account. The caller checks authority."""
    known = _named(desk, name)
    code = invitation_codes.fresh()
    invitation = Invitation(
        code=invitation_codes.digest(code),
        role=seat.role,
        unit=seat.unit,
        name=name,
        person_id=known.id if known else None,
        invited_by=desk.member.id if desk.member else None,
        expires_at=desk.now + VALID_FOR,
    )
    desk.session.add(invitation)
    journal.write(desk, "invited", None, name, seat=appointments.titles(desk, [seat]))
    return Issued(invitation, code)


def link_to(desk: Desk, code: str) -> str:
    """Empty until the bot has once reached Telegram and learnt its own name."""
    username = desk.recall("telegram.username")
    return f"https://t.me/{username}?start={code}" if username else ""


def invite(desk: Desk, seat: Seat, name: str = "") -> None:
    known = _named(desk, name)
    appointments.require_may_grant(desk, [seat, *(known.seats if known else ())])
    if known and (known.accounts or not web_sessions.may_vouch(desk, desk.actor, known)):
        # Whoever uses the code can act as that person, including any delegated power.
        authority.require(desk, "invite-anywhere")
    if known and delegation.is_guarded_from(desk, desk.actor, known):
        authority.require(desk, "delegate")
    invitation, code = issue(desk, seat, name)
    says = Phrase(
        "invite.made", seat=appointments.titles(desk, [seat]), code=code, until=invitation.expires_at
    )
    # Whoever reads the code can use it, so it never goes to a group.
    notices.tell(desk, [desk.actor.party], Notice(says, quote=link_to(desk, code), rank=notices.Rank.ANSWER))
    invitation_codes.blank_once_sent(desk)
    if desk.origin.chat not in desk.actor.accounts:
        notices.answer(desk, Phrase("invite.sent-privately"))


def accept(desk: Desk, account: str, account_name: str, code: str) -> Member | None:
    """Returns who joined. A wrong guess raises no Refusal, because that would undo the count of guesses."""
    fact = f"guesses {account}"
    guesses = [at for at in desk.recall(fact, []) if desk.now - at < GUESSES_FORGOTTEN_AFTER]
    if len(guesses) >= MOST_GUESSES:
        raise Refusal("invite.too-many-guesses")
    invitation = invitation_codes.find(desk, code)
    if invitation is None or not _stands(desk, invitation):
        desk.remember(fact, [*guesses, desk.now])
        notices.answer(desk, Phrase("invite.wrong-code"))
        return None
    if desk.member and not _is_for(invitation, desk.member):
        raise Refusal("invite.someone-else")
    invitation.used_at = desk.now
    _void_other_firsts(desk, invitation)
    member = _admit(desk, invitation, account, account_name)
    with desk.attending(member, desk.origin):
        joined = journal.write(desk, "joined", seats=appointments.titles(desk, member.seats))
        welcome = Phrase("invite.welcome", name=member.name, seats=appointments.titles(desk, member.seats))
        notices.answer(desk, Notice(welcome, view="welcome"))
        notices.tell_others(desk, [Party.person(invitation.invited_by)], Notice(joined))
        sending.seats_changed(desk)
    return member


def was_issued(desk: Desk, text: str) -> bool:
    return bool(CODE.fullmatch(text) and invitation_codes.find(desk, text))


def _void_other_firsts(desk: Desk, used: Invitation) -> None:
    if used.code in (printed := desk.recall(FIRST, [])):
        for other in filter(None, (desk.session.get(Invitation, digest) for digest in printed)):
            other.expires_at = min(other.expires_at, desk.now)
        desk.remember(FIRST, None)


def _is_for(invitation: Invitation, member: Member) -> bool:
    """The inviter can open the link to test it without using up the invitation."""
    return invitation.person_id == member.id if invitation.person_id else invitation.invited_by != member.id


def _admit(desk: Desk, invitation: Invitation, account: str, account_name: str) -> Member:
    seat = Seat(invitation.role, invitation.unit)
    if known := desk.member or desk.directory.people.get(invitation.person_id or 0):
        person_id = known.id
        if seat not in known.appointed:
            appointments.set_seats(desk, person_id, [*known.appointed, seat])
    else:
        person_id = appointments.enrol(desk, invitation.name or account_name or account, [seat])
    appointments.set_account(desk, person_id, account)
    return desk.directory.people[person_id]


def _stands(desk: Desk, invitation: Invitation) -> bool:
    """An invitation is valid only while the inviter still has the authority to make it."""
    known = invitation.role in desk.profile.roles and invitation.unit in desk.profile.units
    if invitation.used_at or invitation.expires_at <= desk.now or not known:
        return False
    invited = desk.directory.people.get(invitation.person_id or 0)
    if invited and not invited.seats:
        return False
    maker = desk.directory.people.get(invitation.invited_by or 0)
    if maker and invited and delegation.is_guarded_from(desk, maker, invited):
        return False
    seats = [Seat(invitation.role, invitation.unit), *(invited.seats if invited else ())]
    return maker is None or all(appointments.may_grant(desk, maker, seat) for seat in seats)


def _named(desk: Desk, name: str) -> Member | None:
    found = [member for member in desk.directory.members if name and squash(member.name) == squash(name)]
    return found[0] if len(found) == 1 else None
