"""A whole profile, checked so that it names only what it defines."""

from collections.abc import Iterator
from functools import cached_property
from typing import Self
from zoneinfo import ZoneInfo

from pydantic import model_validator

from neoc_bot.eoc.profile.activation import Activation
from neoc_bot.eoc.profile.checklists import Checklists
from neoc_bot.eoc.profile.paperwork import Paperwork
from neoc_bot.eoc.profile.parts import Named, Section, names_of
from neoc_bot.eoc.profile.picture import Board, Geography
from neoc_bot.eoc.profile.public_notices import PublicNotices
from neoc_bot.eoc.profile.sitreps import SitRep
from neoc_bot.eoc.profile.staffing import Staffing
from neoc_bot.eoc.profile.structure import Procedure, Role, Unit, UnitKind
from neoc_bot.eoc.profile.tsunami import Tsunami
from neoc_bot.eoc.profile.warnings import Warnings
from neoc_bot.locales.folding import Vocabulary
from neoc_bot.locales.phrase import Phrase


class Profile(Section, frozen=True):
    centre: Named
    time_zone: ZoneInfo
    phone_region: str
    languages: tuple[str, ...]
    procedure: Procedure
    may: dict[str, tuple[str, ...]]
    tasks: dict[str, tuple[str, ...]]
    roles: dict[str, Role]
    unit_kinds: dict[str, UnitKind]
    units: dict[str, Unit]
    activation: Activation
    checklists: Checklists = Checklists()
    geography: Geography
    boards: dict[str, Board] = {}
    sitrep: SitRep = SitRep()
    warnings: Warnings
    tsunami: Tsunami | None = None
    public_notices: PublicNotices = PublicNotices()
    says: dict[str, dict[str, str]] = {}
    """Entries of the catalogues that this centre words in its own way, by language and then by key."""
    staffing: Staffing = Staffing()
    paperwork: Paperwork = Paperwork()

    @cached_property
    def role_names(self) -> Vocabulary[str]:
        return names_of(self.roles)

    @cached_property
    def unit_names(self) -> Vocabulary[str]:
        return names_of(self.units)

    @cached_property
    def wording(self) -> dict[str, dict[str, str]]:
        """The profile's names, under the keys that phrases use for them."""
        return {key: named.wording for key, named in self._named()}

    def lead_of(self, unit: str) -> str:
        """The seat that answers for a unit."""
        found = self.units[unit]
        return (found.lead or self.unit_kinds[found.kind].lead).replace("@own", f"@{unit}")

    def title_of(self, seat: str) -> Phrase:
        role, _, unit = seat.partition("@")
        if unit not in self.units or (role in self.roles and self.roles[role].unit == unit):
            return Phrase(f"role.{role}")
        return Phrase("party.seat", role=Phrase(f"role.{role}"), unit=Phrase(f"unit.{unit}"))

    def _named(self) -> Iterator[tuple[str, Named]]:
        yield from ((f"role.{key}", role) for key, role in self.roles.items())
        yield from ((f"unit.{key}", unit) for key, unit in self.units.items())

    def _seats(self) -> Iterator[tuple[str, str]]:
        """Every seat that the profile mentions, with the key that mentions it."""
        steps = self.procedure
        for seat in (steps.urgent_to, steps.approver, steps.operator, *steps.succession, *steps.imt):
            yield "procedure", seat
        yield from ((f"may.{name}", seat) for name, seats in self.may.items() for seat in seats)
        yield from ((f"tasks.{by}", seat) for by, seats in self.tasks.items() for seat in (by, *seats))
        yield from ((f"roles.{key}", role.reports_to) for key, role in self.roles.items() if role.reports_to)
        yield from ((f"units.{key}", self.lead_of(key)) for key in self.units)

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        for key, unit in self.units.items():
            if unit.kind not in self.unit_kinds:
                raise ValueError(f"units.{key}: add the kind '{unit.kind}' to [unit_kinds]")
        if self.procedure.messages_to not in self.units:
            raise ValueError(f"procedure.messages_to: add '{self.procedure.messages_to}' to [units]")
        for key, seat in self._seats():
            role, _, where = seat.partition("@")
            if role not in self.roles or where not in ("", "own", *self.units, *self.unit_kinds):
                raise ValueError(f"{key}: '{seat}' must be a role from [roles], or role@unit")
        self.checklists.check(self.units, self.roles, self.activation)
        return self
