"""Everyone in the centre, who is on shift or in the field, and every linked group, held in memory."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from sqlmodel import Session, col, select

from eoc.core.addresses import channel_of, whole_chat
from eoc.core.parties import IMT, Party, parts_of
from eoc.profile import Profile
from formats.channels import BY_PHONE, abilities_of
from locales.folding import Vocabulary, squash
from locales.phrase import Phrase
from storage.tables import Account, Appointment, Fact, Group, Person, Shift

COVERED = "covered"
"""The fact that holds who stands in for each empty seat."""
DEPLOYED = "deployed"
"""The fact that holds the reference of each person's deployment."""


class Seat(NamedTuple):
    """A role in a unit."""

    role: str
    unit: str

    def __str__(self) -> str:
        return f"{self.role}@{self.unit}"


@dataclass(frozen=True)
class Member:
    id: int
    name: str
    phone: str
    language: str
    seats: tuple[Seat, ...]
    """Highest first. Empty once the person has been removed."""
    accounts: tuple[str, ...]
    covering: tuple[Seat, ...] = ()
    """The empty seats that the person covers. They are also the last items of `seats`."""

    @property
    def appointed(self) -> tuple[Seat, ...]:
        return tuple(seat for seat in self.seats if seat not in self.covering)

    @property
    def party(self) -> Party:
        return Party.person(self.id)


class LinkedGroup(NamedTuple):
    address: str
    audience: Party
    title: str
    language: str


class OnShift(NamedTuple):
    id: int
    unit: str
    starts_at: datetime
    ends_at: datetime


class Directory:
    def __init__(self, session: Session, profile: Profile, sms: bool = False) -> None:
        self.profile = profile
        accounts = session.exec(select(Account)).all()
        groups = session.exec(select(Group)).all()
        self.people = _members(session, profile, accounts, sms)
        """Includes removed people, because the logs still name them."""
        self.members = [member for member in self.people.values() if member.seats]
        self.by_account = {address: member for member in self.members for address in member.accounts}
        self.groups = {
            g.address: LinkedGroup(g.address, Party(g.audience), g.title, g.language) for g in groups
        }
        self.unreachable = {a.address for a in accounts if not a.reachable}
        self.unreachable |= {g.address for g in groups if not g.reachable}
        self.on_shift = {
            shift.person_id: OnShift(shift.id, shift.unit, shift.starts_at, shift.ends_at)
            for shift in session.exec(select(Shift).where(Shift.status == "on-shift").order_by(col(Shift.id)))
            if self.people[shift.person_id].seats
        }
        deployed = session.get(Fact, DEPLOYED)
        self.deployed: dict[int, str] = (
            {int(one): ref for one, ref in deployed.value.items()} if deployed else {}
        )
        self._members_of: dict[Party, list[Member]] = {}
        self._teams_of: dict[Party, list[list[Member]]] = {}

    def fits(self, seat: Seat, pattern: str, own: str = "") -> bool:
        """Is `seat` one of those that a profile's pattern, such as `manager@function`, stands for?"""
        role, _, where = pattern.partition("@")
        if role != seat.role:
            return False
        return (
            seat.unit == own
            if where == "own"
            else where in ("", seat.unit, self.profile.units[seat.unit].kind)
        )

    def holds(self, member: Member, patterns: Iterable[str]) -> bool:
        return any(self.fits(seat, pattern) for pattern in patterns for seat in member.seats)

    def members_of(self, party: Party) -> list[Member]:
        if party not in self._members_of:
            self._members_of[party] = [member for member in self.members if self.includes(party, member)]
        return self._members_of[party]

    def answering_for(self, party: Party, now: datetime) -> list[Member]:
        """A seat's or unit's members on shift; all its members, if nobody on shift can be relied on."""
        if not self.on_shift or party.kind not in ("seat", "unit"):
            return self.members_of(party)
        return [member for team in self._teams(party) for member in self._on_duty(team, now)]

    def account_on(self, channel: str, member: Member) -> str | None:
        working = (address for address in member.accounts if address not in self.unreachable)
        return next((address for address in working if channel_of(address) == channel), None)

    def private_chats(self, member: Member, grouped: Collection[str] = ()) -> list[str]:
        """Leaves out `grouped` channels, where a group is told. SMS is used only if there is no other way."""
        working = [address for address in member.accounts if address not in self.unreachable]
        chats = [address for address in working if not abilities_of(address).costs]
        in_group = any(channel_of(address) in grouped for address in member.accounts)
        return (
            [address for address in chats if channel_of(address) not in grouped]
            if chats or in_group
            else working
        )

    def _on_duty(self, team: list[Member], now: datetime) -> list[Member]:
        signed_in = [member for member in team if member.id in self.on_shift]
        gone_by = now - self.profile.staffing.overrun  # They may have forgotten to sign out.
        present = (member for member in signed_in if self.on_shift[member.id].ends_at > gone_by)
        return signed_in if any(set(member.accounts) - self.unreachable for member in present) else team

    def _teams(self, party: Party) -> list[list[Member]]:
        """Members by unit, so that a cluster's lead on shift elsewhere does not replace its own staff."""
        if party not in self._teams_of:
            teams: defaultdict[str, list[Member]] = defaultdict(list)
            for member in self.members_of(party):
                units = (s.unit for s in member.seats if s.unit == party.key or self.fits(s, party.key))
                teams[next(units, "")].append(member)
            self._teams_of[party] = list(teams.values())
        return self._teams_of[party]

    def includes(self, party: Party, member: Member) -> bool:
        match party.kind:
            case "person":
                return party == member.party and bool(member.seats)
            case "seat":
                return self.holds(member, [party.key])
            case "unit" if party.key in self.profile.units:
                works_there = (s.unit == party.key and self.profile.roles[s.role].acts for s in member.seats)
                return any(works_there) or self.holds(member, [self.profile.lead_of(party.key)])
            case "audience":
                return party != IMT or self.holds(member, self.profile.procedure.imt)
            case "several":
                return any(self.includes(part, member) for part in parts_of(party))
        return False

    def parties_of(self, member: Member) -> list[Party]:
        """Every party that work for this person could have been addressed to."""
        seats = [Party.seat(name) for seat in member.seats for name in (seat.role, str(seat))]
        units = [party for unit in self.profile.units if self.includes(party := Party.unit(unit), member)]
        return list(dict.fromkeys([member.party, *seats, *units]))

    def unit_of(self, party: Party) -> str:
        """The unit that a party's work is counted under; empty if it has none."""
        if party.kind == "person":
            member = self.people.get(int(party.key))
            return member.seats[0].unit if member and member.seats else ""
        if party.kind == "seat":
            role, _, unit = party.key.partition("@")
            return unit or (self.profile.roles[role].unit if role in self.profile.roles else "")
        return party.key if party.kind == "unit" else ""

    def group_at(self, address: str) -> LinkedGroup | None:
        """The link of this topic, else of the whole group, else of another topic in the group."""
        whole = whole_chat(address)
        others = (group for group in self.groups.values() if whole_chat(group.address) == whole)
        return self.groups.get(address) or self.groups.get(whole) or next(others, None)

    def name_of(self, party: Party) -> Phrase | str:
        if party.kind == "person":
            member = self.people.get(int(party.key))
            return member.name if member else Phrase("party.bot")
        if party.kind == "groups":
            return self.name_of(Party(party.key))
        if party.kind == "several":
            return Phrase("party.several", names=[self.name_of(part) for part in parts_of(party)])
        if party.kind != "seat":
            return Phrase(f"{party.kind}.{party.key}")
        return self.profile.title_of(party.key)

    def title_of(self, member: Member) -> Phrase | str:
        return self.name_of(Party.seat(str(member.seats[0]))) if member.seats else ""

    @cached_property
    def person_names(self) -> Vocabulary[Party]:
        return Vocabulary(self._person_names())

    @cached_property
    def unit_names(self) -> Vocabulary[Party]:
        units = self.profile.units.items()
        return Vocabulary((name, Party.unit(key)) for key, unit in units for name in (key, *unit.spellings))

    @cached_property
    def party_names(self) -> Vocabulary[Party]:
        """Every name that can be typed for a party: units first, then seats, then people."""
        return Vocabulary([*self._structure_names(), *self._person_names()])

    def _structure_names(self) -> Iterator[tuple[str, Party]]:
        roles, units = self.profile.roles, self.profile.units
        for key, unit in units.items():
            yield from ((name, Party.unit(key)) for name in (key, *unit.spellings))
        for key, role in roles.items():
            if role.unit and role.acts:
                yield from ((name, Party.seat(key)) for name in (key, *role.spellings))
        for key, unit in units.items():
            lead = self.profile.lead_of(key)
            title, _, where = lead.partition("@")
            for name in (title, *roles[title].spellings) if where else ():
                for place in (key, *unit.spellings):
                    yield f"{place} {name}", Party.seat(lead)

    def _person_names(self) -> Iterator[tuple[str, Party]]:
        """`@12` always; a full name, a first name or a phone number only if nobody shares it."""
        names = [(name, m.party) for m in self.members for name in {m.name, *m.name.split()[:1], m.phone}]
        shared = Counter(squash(name) for name, _ in names)
        yield from ((f"@{member.id}", member.party) for member in self.members)
        yield from ((name, party) for name, party in names if shared[squash(name)] == 1)


def _members(session: Session, profile: Profile, accounts: Iterable[Account], sms: bool) -> dict[int, Member]:
    seats: defaultdict[int, list[Seat]] = defaultdict(list)
    for held in session.exec(select(Appointment).order_by(col(Appointment.unit))):
        if held.role in profile.roles and held.unit in profile.units:
            seats[held.person_id].append(Seat(held.role, held.unit))
    addresses: defaultdict[int, list[str]] = defaultdict(list)
    for account in accounts:
        addresses[account.person_id].append(account.address)
    people = session.exec(select(Person).order_by(col(Person.id))).all()
    covering = _covering(session, profile, seats)
    # A number that two people share identifies neither of them.
    holders = Counter(person.phone for person in people if seats[person.id])
    for person in people if sms else ():
        if person.phone and holders[person.phone] == 1 and seats[person.id]:
            addresses[person.id].append(f"{BY_PHONE}:{person.phone}")
    return {
        person.id: Member(
            person.id,
            person.name,
            person.phone,
            person.language,
            tuple(sorted(seats[person.id], key=lambda seat: -profile.roles[seat.role].rank))
            + covering[person.id],
            tuple(addresses[person.id]),
            covering[person.id],
        )
        for person in people
    }


def _covering(
    session: Session, profile: Profile, seats: dict[int, list[Seat]]
) -> dict[int, tuple[Seat, ...]]:
    """The seats that each person covers. Cover needs an empty seat and a person who is not an observer."""
    fact, filled = session.get(Fact, COVERED), {seat for held in seats.values() for seat in held}
    covering: defaultdict[int, tuple[Seat, ...]] = defaultdict(tuple)
    for name, person_id in ((fact and fact.value) or {}).items():
        seat = Seat(*name.split("@"))
        acts = any(profile.roles[own.role].acts for own in seats.get(person_id, ()))
        if acts and seat not in filled and seat.role in profile.roles and seat.unit in profile.units:
            covering[person_id] += (seat,)
    return covering
