"""Who takes part: two teams that work turn about, on three channels and in both languages."""

from dataclasses import dataclass, field

from eoc.core.directory import Seat
from eoc.people import appointments
from storage.tables import Group, Person

FUNCTIONS = ("operations", "planning", "logistics", "communications", "admin", "shelter")
AGENCIES = ("police", "hmaf", "redcross", "fire", "health", "met", "geology")
ISLANDS = ("eua", "haapai", "vavau", "niuatoputapu", "niuafoou")
CLUSTERS = ("cluster-wash", "cluster-shelter")

# The manual's rules, stated here again so that the bot is not judged by its own tables.
MAY_APPROVE = ("director", "controller", "response-manager")
_IMT = ("director", "controller", "response-manager", "safety", "intercluster")

GROUPS = {
    f"telegram:-{1000 + number}": audience
    for number, audience in enumerate(("audience:imt", "audience:all", *(f"unit:{f}" for f in FUNCTIONS)))
}


@dataclass(eq=False)
class Player:
    name: str
    role: str
    unit: str
    team: int | None
    """`None` is always on call."""
    language: str
    account: str
    mobile: str
    """Their address by SMS, if they have one."""
    heeds: float
    """The chance that they answer what they are asked."""
    groups: list[str] = field(default_factory=list)

    @property
    def title(self):
        if self.role != "manager":
            return self.role
        return "function manager" if self.unit in FUNCTIONS else "island or cluster manager"

    @property
    def chats(self):
        return {self.account, self.mobile, *self.groups} - {""}

    def may_task(self, unit):
        commands_all = self.role in ("controller", "response-manager")
        return commands_all or (self.role == "manager" and self.unit in ("operations", unit))

    def belongs_to(self, audience):
        leads = self.role in _IMT or self.title == "function manager"
        return audience in ("audience:all", f"unit:{self.unit}") or (audience == "audience:imt" and leads)


def cast_for(plan, chance):
    return [_player(number, *seat, chance) for number, seat in enumerate(_seats(plan), start=1)]


def _seats(plan):
    yield from (("director", "control", None), ("controller", "control", None), ("safety", "control", None))
    yield from (("intercluster", "operations", None), ("observer", "control", None))
    staffed = [("response-manager", "control", 2)]
    staffed += [
        (role, unit, n) for unit in FUNCTIONS for role, n in (("manager", 2), ("officer", plan.crowd))
    ]
    staffed += [("liaison", agency, plan.crowd) for agency in AGENCIES]
    if plan.outposts:
        staffed += [(role, unit, n) for unit in ISLANDS for role, n in (("manager", 2), ("officer", 4))]
        staffed += [(role, unit, n) for unit in CLUSTERS for role, n in (("manager", 2), ("officer", 3))]
    for place, (role, unit, count) in enumerate(staffed):
        yield from ((role, unit, (place // 2 + each) % 2) for each in range(count))


def _player(number, role, unit, team, chance):
    mobile = f"sms:+67677{number:05}"
    account = f"telegram:{100 + number}"
    junior = role in ("officer", "liaison")
    if junior and number % 5 == 0:
        account = mobile
    elif (junior and number % 5 == 1) or (role, team) == ("response-manager", 1):
        account, mobile = f"web:{number}", ""
    elif junior and number % 5 == 2:
        mobile = ""
    heeds = 0 if junior and chance.random() < 0.15 else 0.85
    name = f"{unit} {role} {number}".replace("-", " ").title()
    player = Player(name, role, unit, team, chance.choice(("en", "to")), account, mobile, heeds)
    if account.startswith("telegram:"):
        player.groups = [address for address, audience in GROUPS.items() if player.belongs_to(audience)]
    return player


def enrol(desk, cast):
    for player in cast:
        id = appointments.enrol(desk, player.name, [Seat(player.role, player.unit)], language=player.language)
        desk.session.get(Person, id).phone = player.mobile.removeprefix("sms:")
        if player.account != player.mobile:
            appointments.set_account(desk, id, player.account)
    desk.session.add_all(Group(address=address, audience=audience) for address, audience in GROUPS.items())
    desk.directory_changed()
