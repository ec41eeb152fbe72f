"""One-time invitations that expire: how a stranger's account becomes a person of the centre."""

import re
import secrets
from datetime import timedelta

from neoc_bot.eoc import authority, delegation, journal, notices, people, sign_ins
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.directory import Member, Seat
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.locales.folding import squash
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Invitation

VALID_FOR = timedelta(hours=48)
MOST_GUESSES = 5
GUESSES_FORGOTTEN_AFTER = timedelta(hours=1)

# None of 0, O, 1, I or L: a code may be read out over the radio.
_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
CODE = re.compile(rf"[{_LETTERS}]{{4}}[- ]?[{_LETTERS}]{{4}}", re.IGNORECASE)


def issue(desk: Desk, seat: Seat, name: str = "") -> Invitation:
    """With the name of someone already enrolled, it gives them a new account. The caller checks authority."""
    known = _named(desk, name)
    letters = "".join(secrets.choice(_LETTERS) for _ in range(8))
    invitation = Invitation(
        code=f"{letters[:4]}-{letters[4:]}",
        role=seat.role,
        unit=seat.unit,
        name=name,
        person_id=known.id if known else None,
        invited_by=desk.member.id if desk.member else None,
        expires_at=desk.now + VALID_FOR,
    )
    desk.session.add(invitation)
    journal.write(desk, "invited", None, name, seat=people.titles(desk, [seat]))
    return invitation


def link_to(desk: Desk, invitation: Invitation) -> str:
    """Empty until the bot has once reached Telegram and learnt its own name."""
    username = desk.recall("telegram.username")
    return f"https://t.me/{username}?start={invitation.code}" if username else ""


def invite(desk: Desk, seat: Seat, name: str = "") -> None:
    known = _named(desk, name)
    people.require_may_grant(desk, [seat, *(known.seats if known else ())])
    if known and (known.accounts or not sign_ins.may_vouch(desk, desk.actor, known)):
        # Whoever uses the code becomes that person, with any power that they have been lent.
        authority.require(desk, "invite-anywhere")
    if known and delegation.is_guarded_from(desk, desk.actor, known):
        authority.require(desk, "delegate")
    invitation = issue(desk, seat, name)
    says = Phrase(
        "invite.made", seat=people.titles(desk, [seat]), code=invitation.code, until=invitation.expires_at
    )
    # Whoever reads the code can use it, so it never goes to a group.
    notices.tell(
        desk, [desk.actor.party], Notice(says, quote=link_to(desk, invitation), rank=notices.Rank.ANSWER)
    )
    if desk.origin.chat not in desk.actor.accounts:
        notices.answer(desk, Phrase("invite.sent-privately"))


def accept(desk: Desk, account: str, account_name: str, code: str) -> None:
    """A wrong guess is answered, not raised, because its count must be committed."""
    fact = f"guesses {account}"
    guesses = [at for at in desk.recall(fact, []) if desk.now - at < GUESSES_FORGOTTEN_AFTER]
    if len(guesses) >= MOST_GUESSES:
        raise Refusal("invite.too-many-guesses")
    invitation = _find(desk, code)
    if invitation is None or not _stands(desk, invitation):
        desk.remember(fact, [*guesses, desk.now])
        notices.answer(desk, Phrase("invite.wrong-code"))
        return
    if desk.member and not _is_for(invitation, desk.member):
        raise Refusal("invite.someone-else")
    invitation.used_at = desk.now
    member = _admit(desk, invitation, account, account_name)
    desk.attend(member, desk.origin)
    joined = journal.write(desk, "joined", seats=people.titles(desk, member.seats))
    welcome = Phrase("invite.welcome", name=member.name, seats=people.titles(desk, member.seats))
    notices.answer(desk, Notice(welcome, view="welcome"))
    notices.tell_others(desk, [Party.person(invitation.invited_by)], Notice(joined))


def was_issued(desk: Desk, text: str) -> bool:
    return bool(CODE.fullmatch(text) and _find(desk, text))


def _find(desk: Desk, code: str) -> Invitation | None:
    letters = squash(code).upper()
    return desk.session.get(Invitation, f"{letters[:4]}-{letters[4:]}")


def _is_for(invitation: Invitation, member: Member) -> bool:
    """Its maker, opening the link to see that it works, does not use it up."""
    return invitation.person_id == member.id if invitation.person_id else invitation.invited_by != member.id


def _admit(desk: Desk, invitation: Invitation, account: str, account_name: str) -> Member:
    seat = Seat(invitation.role, invitation.unit)
    if known := desk.member or desk.directory.people.get(invitation.person_id or 0):
        person_id = known.id
        if seat not in known.appointed:
            people.set_seats(desk, person_id, [*known.appointed, seat])
    else:
        person_id = people.enrol(desk, invitation.name or account_name or account, [seat])
    people.set_account(desk, person_id, account)
    return desk.directory.people[person_id]


def _stands(desk: Desk, invitation: Invitation) -> bool:
    """It is worth no more than its maker's authority today."""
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
    return maker is None or all(people.may_grant(desk, maker, seat) for seat in seats)


def _named(desk: Desk, name: str) -> Member | None:
    found = [member for member in desk.directory.members if name and squash(member.name) == squash(name)]
    return found[0] if len(found) == 1 else None
