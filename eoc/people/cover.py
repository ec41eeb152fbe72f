"""A named person covers an empty seat, with its authority, until it is filled or the centre stands down."""

from dataclasses import replace

from eoc.checklists import sending
from eoc.core import authority, chases, delegation, incidents, journal, notices, roster
from eoc.core.desk import Desk
from eoc.core.directory import COVERED, Member, Seat
from eoc.core.notices import Notice
from eoc.core.parties import IMT, Party
from eoc.work import open_records
from locales.phrase import Phrase, Refusal

_ASKED = "cover.asked"
_MOST_SUGGESTED = 4


def name(desk: Desk, seat: Seat, who: Party | None) -> None:
    """Name the person who covers the seat. If `who` is None, end the cover."""
    authority.require_among(desk, _namers(desk))
    party, approver = _party(desk, seat), delegation.approver(desk)
    title, before = desk.directory.name_of(party), desk.directory.members_of(party)
    if any(seat in member.appointed for member in before):
        raise Refusal("cover.not-empty", seat=title)
    rank = desk.profile.roles[seat.role].rank
    if party == approver or rank >= desk.profile.roles[desk.actor.seats[0].role].rank:
        raise Refusal("refused.grant", seat=title)
    member = desk.directory.people[int(who.key)] if who else None
    if member and not authority.may(desk, member, authority.ACTING):
        raise Refusal("staffing.observer", name=member.name)
    covered = desk.recall(COVERED, {}) | {str(seat): member and member.id}
    desk.remember(COVERED, {key: person for key, person in covered.items() if person})
    desk.directory_changed()
    says = journal.write(
        desk, "covering" if member else "cover-ended", name=member and member.name, seat=title
    )
    notices.answer(desk, says)
    notices.tell_others(desk, [IMT, *(one.party for one in (*before, member) if one)], Notice(says))
    if member:
        _hand_over_its_work(desk, party, member)
    sending.seats_changed(desk)
    if member and desk.origin.tapped and (question := _question(desk)):
        notices.answer(desk, question)


def show(desk: Desk) -> None:
    rows = [
        (desk.profile.title_of(str(seat)), member.name)
        for member in desk.directory.members
        for seat in member.covering
    ]
    question = _question(desk) or Notice(Phrase("cover.none-empty"))
    if _empty(desk) and not authority.is_among(desk, _namers(desk)):
        who = authority.names(desk, _namers(desk))
        question = Notice(Phrase("cover.empty", seats=question.says.values["seats"], who=who))
    notices.answer(desk, replace(question, rows=rows))


def ask_about_empty_seats(desk: Desk) -> None:
    """Asks only once for each seat in an incident."""
    asked = desk.recall(_ASKED, {}).get(desk.incident or "", [])
    empty = list(map(str, _empty(desk)))
    if set(empty) - set(asked) and (question := _question(desk)):
        desk.remember(_ASKED, {desk.incident or "": sorted({*asked, *empty})})
        if authority.is_among(desk, [delegation.approver(desk)]):
            notices.answer(desk, question)
        else:
            notices.tell(desk, [delegation.approver(desk)], question)


def end_all(desk: Desk) -> None:
    if desk.recall(COVERED):
        desk.remember(COVERED, None)
        desk.directory_changed()
        journal.write(desk, "covers-ended")


def _question(desk: Desk) -> Notice | None:
    """Suggests people for the first empty seat. After each answer, the bot asks about the next seat."""
    if not (empty := _empty(desk)):
        return None
    titles = [desk.profile.title_of(str(seat)) for seat in empty]
    seat = f"{empty[0].role} {empty[0].unit}"
    buttons = [[(member.name, f"/cover {seat} @{member.id}")] for member in _suggested(desk, empty[0])]
    return Notice(Phrase("cover.ask", seats=titles, first=titles[0]), buttons=buttons)


def _empty(desk: Desk) -> list[Seat]:
    procedure = desk.profile.procedure
    units = roster.functions(desk) if incidents.current(desk) else (procedure.messages_to,)
    parties = map(Party.seat, dict.fromkeys((procedure.urgent_to, *map(desk.profile.lead_of, units))))
    empty = (
        party
        for party in parties
        if not desk.directory.members_of(party) and party != delegation.approver(desk)
    )
    return [Seat(party.key.partition("@")[0], desk.directory.unit_of(party)) for party in empty]


def _suggested(desk: Desk, seat: Seat) -> list[Member]:
    """Prefers people not above the seat, then those covering least, then its own unit, then higher rank."""
    roles = desk.profile.roles
    kind = desk.profile.units[seat.unit].kind

    def suitability(member: Member) -> tuple[bool, int, bool, int]:
        own = member.seats[0]
        is_above = roles[own.role].rank > roles[seat.role].rank
        return is_above, len(member.covering), own.unit != seat.unit, -roles[own.role].rank

    inside = (one for one in desk.directory.members if desk.profile.units[one.seats[0].unit].kind == kind)
    return sorted((one for one in inside if authority.may(desk, one, authority.ACTING)), key=suitability)[
        :_MOST_SUGGESTED
    ]


def _hand_over_its_work(desk: Desk, seat: Party, member: Member) -> None:
    """Send the covering person the seat's unanswered cards, and restart its acknowledgement chases."""
    unit = Party.unit(desk.directory.unit_of(seat))
    for record in open_records.open_records(desk, most=open_records.MOST_COUNTED).records:
        for chase in chases.of_record(desk, record):
            if chase.ladder[0] in (seat, unit) and chase.owed in (chases.ACKNOWLEDGEMENT, chases.DECISION):
                if chase.owed != chases.DECISION:
                    chase.step, chase.climbed_to = -1, None
                notices.tell(desk, [member.party], notices.card(record))


def _party(desk: Desk, seat: Seat) -> Party:
    return Party.seat(seat.role if desk.profile.roles[seat.role].unit == seat.unit else str(seat))


def _namers(desk: Desk) -> list[Party]:
    return [delegation.approver(desk), *map(Party.seat, authority.seats_that_may(desk, "activate"))]
