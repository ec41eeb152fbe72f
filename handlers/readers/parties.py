"""Reading who is meant: units, seats, people and audiences."""

import re
from dataclasses import dataclass

from eoc.core import authority
from eoc.core.desk import Desk
from eoc.core.directory import Seat
from eoc.core.parties import Party
from eoc.people import appointments
from formats.channels import BY_INTERNET
from handlers.readers.basic import Choice, Reader, Taken
from locales import sentences
from locales.catalogue import vocabulary
from locales.folding import Vocabulary
from locales.phrase import Phrase

_MOST_OFFERED = 14
_CHAT_ID = re.compile(r"(?P<id>-[1-9][0-9]{0,15})(?:\s+|$)")


class PartyReader(Reader):
    """A unit, a seat or a person."""

    def names(self, desk: Desk) -> Vocabulary[Party]:
        return desk.directory.party_names

    def take(self, desk: Desk, text: str) -> Taken:
        return self.names(desk).take(text)

    def offered(self, desk: Desk) -> list[Party]:
        """Units that have somebody in them."""
        staffed = {seat.unit for member in desk.directory.members for seat in member.seats}
        return [Party.unit(unit) for unit in desk.profile.units if unit in staffed]

    def choices(self, desk: Desk) -> list[Choice]:
        return [
            (desk.directory.name_of(party), f"@{party.key}" if party.kind == "person" else party.key)
            for party in self.offered(desk)[:_MOST_OFFERED]
        ]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        if (nearest := self.names(desk).nearest(text)) is not None:
            return Phrase("unread.party-near", text=text, near=self.show(desk, nearest))
        return Phrase("unread.party", text=text)

    def resembles(self, desk: Desk, text: str) -> bool:
        return super().resembles(desk, text) or self.names(desk).nearest(text) is not None

    def restore(self, stored: str) -> Party:
        return Party(stored)

    def show(self, desk: Desk, value: Party) -> object:
        return desk.directory.name_of(value)


class AssigneeReader(PartyReader):
    def offered(self, desk: Desk) -> list[Party]:
        units = [unit for unit in super().offered(desk) if authority.may_task(desk, unit)]
        own_staff = desk.directory.members_of(Party.unit(desk.actor.seats[0].unit))
        return units + [
            m.party for m in own_staff if m.id != desk.actor.id and authority.may_task(desk, m.party)
        ]


class AssigneeBeforeTextReader(AssigneeReader):
    """In "Fire at Popua store", "Fire" names the fire service and also stays in the text."""

    def take(self, desk: Desk, text: str) -> Taken:
        taken = super().take(desk, text)
        is_subject = taken and (sentences.goes_on(taken[1]) or sentences.is_doing(taken[1]))
        return (taken[0], text) if taken and is_subject else taken


class DelegateReader(PartyReader):
    def offered(self, desk: Desk) -> list[Party]:
        """People in the line of succession, and then anyone else who may give tasks."""
        directory, in_line = desk.directory, desk.profile.procedure.succession
        able = [
            m
            for m in directory.members
            if m.id != desk.actor.id and authority.may(desk, m, authority.TASKING)
        ]
        return [member.party for member in sorted(able, key=lambda m: not directory.holds(m, in_line))]


class PersonReader(PartyReader):
    def names(self, desk: Desk) -> Vocabulary[Party]:
        return desk.directory.person_names

    def offered(self, desk: Desk) -> list[Party]:
        return []


@dataclass(frozen=True)
class UnitReader(PartyReader):
    audiences: tuple[str, ...] = ()

    def names(self, desk: Desk) -> Vocabulary[Party]:
        return desk.directory.unit_names

    def take(self, desk: Desk, text: str) -> Taken:
        if audience := vocabulary("words.audience", self.audiences).take(text):
            return Party(f"audience:{audience[0]}"), audience[1]
        return super().take(desk, text)

    def offered(self, desk: Desk) -> list[Party]:
        return [Party(f"audience:{audience}") for audience in self.audiences] + super().offered(desk)


class SeatReader(Reader):
    """`manager logistics`, `logistics manager`, or a role with a unit of its own, like `controller`."""

    def take(self, desk: Desk, text: str) -> Taken:
        roles, units = desk.profile.role_names, desk.profile.unit_names
        if role := roles.take(text):
            unit = units.take(role[1]) or (desk.profile.roles[role[0]].unit, role[1])
            return (Seat(role[0], unit[0]), unit[1]) if unit[0] else None
        if (unit_first := units.take(text)) and (role := roles.take(unit_first[1])):
            return Seat(role[0], unit_first[0]), role[1]
        return None

    def choices(self, desk: Desk) -> list[Choice]:
        """The roles that have a unit of their own, and the roles in the actor's own unit."""
        own, roles = desk.actor.seats[0].unit, desk.profile.roles
        lead, _, place = desk.profile.lead_of(own).partition("@")
        staff = [
            key for key, role in roles.items() if place and (key == lead or role.reports_to == f"{lead}@own")
        ]
        seats = [Seat(key, role.unit or own) for key, role in roles.items() if role.unit or key in staff]
        grantable = [seat for seat in seats if appointments.may_grant(desk, desk.actor, seat)]
        return [(self.show(desk, seat), f"{seat.role} {seat.unit}") for seat in grantable]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.seat", text=text, roles=list(desk.profile.roles))

    def resembles(self, desk: Desk, text: str) -> bool:
        return len(text.split()) <= 2 or desk.profile.role_names.take(text) is not None

    def restore(self, stored: list[str]) -> Seat:
        return Seat(*stored)

    def show(self, desk: Desk, value: Seat) -> Phrase | str:
        return appointments.titles(desk, [value])[0]


class ChannelReader(Reader):
    """A Telegram channel, by its id: its posts have no known sender, so no command works in it."""

    def take(self, desk: Desk, text: str) -> Taken:
        public = vocabulary("words.audience", ["public"]).take(text)
        found = _CHAT_ID.match(public[1] if public else text)
        return (f"{BY_INTERNET}:{found['id']}", found.string[found.end() :]) if found else None


PARTY = PartyReader()
ASSIGNEE = AssigneeReader()
ASSIGNEE_BEFORE_TEXT = AssigneeBeforeTextReader()
DELEGATE = DelegateReader()
PERSON = PersonReader()
UNIT = UnitReader()
AUDIENCE = UnitReader(("imt", "all"))
LINKED_TO = UnitReader(("imt", "all", "public"))
CHANNEL = ChannelReader()
SEAT = SeatReader()
