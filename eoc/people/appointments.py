"""Who holds which seat. Nobody grants, or takes away, a role above their own."""

from collections.abc import Iterable
from dataclasses import replace

from sqlmodel import col, delete

from eoc.chats import reachability
from eoc.checklists import sending
from eoc.core import authority, delegation, journal, notices
from eoc.core.desk import Desk
from eoc.core.directory import Member, Seat
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.people import left_work
from locales.phrase import Phrase, Refusal
from storage.tables import Account, Appointment, Dialogue, Person


def seat_for(desk: Desk, role: str, unit: str = "") -> Seat:
    if not (unit := unit or desk.profile.roles[role].unit):
        raise Refusal("refused.which-unit", role=Phrase(f"role.{role}"), key=role)
    return Seat(role, unit)


def may_grant(desk: Desk, granter: Member, seat: Seat) -> bool:
    """Up to one's own rank, and for a manager only within their own unit."""
    rank = {key: role.rank for key, role in desk.profile.roles.items()}
    if authority.may(desk, granter, "invite-anywhere"):
        return rank[seat.role] <= rank[granter.seats[0].role]
    # A role with a fixed unit, such as the Safety Officer, has powers across the whole centre.
    role = desk.profile.roles[seat.role]
    return not (role.unit and role.acts) and any(
        own.unit == seat.unit and rank[seat.role] <= rank[own.role] and desk.directory.fits(own, pattern)
        for own in granter.seats
        for pattern in authority.seats_that_may(desk, "invite")
    )


def require_may_grant(desk: Desk, seats: Iterable[Seat]) -> None:
    authority.require(desk, "invite")
    for seat in seats:
        if not may_grant(desk, desk.actor, seat):
            raise Refusal("refused.grant", seat=titles(desk, [seat]))


def titles(desk: Desk, seats: Iterable[Seat]) -> list[Phrase | str]:
    return [desk.profile.title_of(str(seat)) for seat in seats]


def enrol(desk: Desk, name: str, seats: Iterable[Seat], *, phone: str = "", language: str = "") -> int:
    """Add a person, and return their id. The caller has checked its authority."""
    person = Person(name=name, phone=phone, language=language)
    desk.session.add(person)
    desk.session.flush()
    set_seats(desk, person.id, seats)
    return person.id


def set_seats(desk: Desk, person_id: int, seats: Iterable[Seat]) -> Phrase:
    """Give a person exactly these seats. The caller has checked its authority."""
    seats = list(dict.fromkeys(seats))
    name, held = desk.session.get_one(Person, person_id).name, titles(desk, seats)
    member = desk.directory.people.get(person_id)
    stood_for = desk.directory.parties_of(member) if member and set(member.seats) - set(seats) else []
    desk.session.exec(delete(Appointment).where(col(Appointment.person_id) == person_id))
    desk.session.add_all(Appointment(person_id=person_id, role=role, unit=unit) for role, unit in seats)
    desk.directory_changed()
    says = journal.write(desk, "appointed" if seats else "removed", name=name, seats=held)
    delegation.end_if_lapsed(desk)
    if stood_for and (left := left_work.pass_up(desk, stood_for)):
        return Phrase("people.left-work", change=says, refs=[record.ref for record in left])
    return says


def set_account(desk: Desk, person_id: int, address: str) -> None:
    """Replace the person's account on this channel, so that a lost phone can no longer act as them."""
    channel = address.partition(":")[0]
    others = (col(Account.person_id) == person_id, col(Account.address).startswith(f"{channel}:"))
    desk.session.exec(delete(Account).where(*others))
    desk.session.merge(Account(address=address, person_id=person_id))
    desk.directory_changed()


def appoint(desk: Desk, who: Party, seat: Seat, *, as_well: bool = False) -> None:
    member = desk.directory.people[int(who.key)]
    _change(desk, member, [*member.appointed, seat] if as_well else [seat])


def remove(desk: Desk, who: Party) -> None:
    member = desk.directory.people[int(who.key)]
    desk.remember(f"removed {member.id}", list(map(list, member.appointed)))
    _change(desk, member, [])
    desk.session.exec(delete(Dialogue).where(col(Dialogue.person_id) == member.id))
    reachability.shut_out(desk, member)


def reinstate(desk: Desk, person_id: int) -> None:
    """Give a removed person back the seats that they had."""
    member, seats = desk.directory.people.get(person_id), desk.recall(f"removed {person_id}", [])
    known = [Seat(*seat) for seat in seats if seat[0] in desk.profile.roles and seat[1] in desk.profile.units]
    if member is None or member.seats or not known:
        raise Refusal("reopen.not-removed")
    _change(desk, member, known)


def choose_language(desk: Desk, language: str) -> None:
    desk.session.get_one(Person, desk.actor.id).language = language
    desk.directory_changed()
    notices.answer(desk, Phrase("language.chosen", language=Phrase(f"language.{language}")))


def _change(desk: Desk, member: Member, seats: list[Seat]) -> None:
    require_may_grant(desk, {*member.seats, *seats})
    approver = delegation.approver(desk)
    keeps_seat = any(desk.directory.fits(seat, approver.key) for seat in seats)
    if desk.directory.members_of(approver) == [member] and not keeps_seat:
        raise Refusal("refused.last-approver", seat=desk.directory.name_of(approver))
    notice = Notice(set_seats(desk, member.id, seats))
    sending.seats_changed(desk)
    undo = [] if seats else [[(Phrase("button.undo"), f"/reopen @{member.id}")]]
    notices.answer(desk, replace(notice, buttons=undo))
    notices.tell_others(desk, [member.party], notice)
