"""A whole profile, checked so that it names only what it defines."""

from collections.abc import Iterator
from functools import cached_property
from typing import Self
from zoneinfo import ZoneInfo

from phonenumbers import SUPPORTED_REGIONS
from pydantic import Field, field_validator, model_validator

from eoc.profile import cross_references
from eoc.profile import wording_overrides as says
from eoc.profile.activation import Activation
from eoc.profile.boards import Board, Geography
from eoc.profile.checklists import Checklists
from eoc.profile.danger import Danger
from eoc.profile.defaults import PARTIAL_EXPORTS, PERMISSIONS
from eoc.profile.faults import Fault, Key, suggestion
from eoc.profile.paperwork import Paperwork
from eoc.profile.parts import Named, Section, names_of
from eoc.profile.public_notices import PublicNotices
from eoc.profile.sitreps import SitRep
from eoc.profile.staffing import Staffing
from eoc.profile.standing_orders import StandingOrder
from eoc.profile.structure import Procedure, Role, Unit, UnitKind
from eoc.profile.tsunami import Tsunami
from eoc.profile.warnings import Warnings
from locales.catalogue import shipped
from locales.folding import Vocabulary
from locales.phrase import Phrase


class Profile(Section, frozen=True):
    centre: Named
    time_zone: ZoneInfo
    phone_region: str
    languages: tuple[str, ...] = Field(min_length=1)
    procedure: Procedure
    may: dict[str, tuple[str, ...]]
    tasks: dict[str, tuple[str, ...]]
    roles: dict[str, Role]
    unit_kinds: dict[str, UnitKind]
    units: dict[str, Unit]
    activation: Activation
    checklists: Checklists = Checklists()
    standing_orders: dict[str, StandingOrder] = {}
    geography: Geography
    boards: dict[str, Board] = {}
    sitrep: SitRep = SitRep()
    warnings: Warnings
    tsunami: Tsunami | None = None
    public_notices: PublicNotices = PublicNotices()
    says: dict[str, dict[str, str]] = {}
    """This centre's replacements for catalogue entries, by language and then by key."""
    staffing: Staffing = Staffing()
    paperwork: Paperwork = Paperwork()
    danger: Danger = Danger()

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
        """The seat that leads a unit."""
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

    @field_validator("phone_region")
    @classmethod
    def _is_a_country(cls, region: str) -> str:
        if region not in SUPPORTED_REGIONS:
            raise ValueError('write the country\'s two-letter code in capitals, such as "FJ"')
        return region

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        data = self.model_dump(mode="json", warnings=False)
        cross_references.check(data)
        says.check(self.says)
        self._check_languages()
        self._check_permissions()
        self._check_seats()
        self._check_chart(data)
        self.checklists.check(self.units, self.roles, self.activation)
        return self

    def _check_languages(self) -> None:
        for code in self.languages:
            if not (shipped(code) or code in self.says):
                raise Fault(
                    ("languages",), f"there is no catalogue for '{code}': remove it, or add [says.{code}]"
                )

    def _check_permissions(self) -> None:
        known = (*PERMISSIONS, *PARTIAL_EXPORTS)
        for name in self.may.keys() - known:
            if meant := suggestion(name, known, "", likeness=0.8):
                raise Fault(("may", name), f"there is no such permission: {meant}")

    def _check_seats(self) -> None:
        """Each seat in a chain of command must have a known unit."""
        steps = self.procedure
        seats: dict[Key, str] = {
            ("procedure", "approver"): steps.approver,
            ("procedure", "urgent_to"): steps.urgent_to,
        }
        seats |= {("units", key): self.lead_of(key) for key in self.units}
        seats |= {("roles", key, "reports_to"): role.reports_to for key, role in self.roles.items()}
        for key, seat in seats.items():
            role, _, unit = seat.partition("@")
            is_own = (unit == "own" or role == cross_references.OWN_LEAD) and key[0] == "roles"
            if seat and not is_own and (unit or self.roles[role].unit) not in self.units:
                raise Fault(key, f"'{seat}' could be in any unit: write {role}@UNIT, or give the role a unit")

    def _check_chart(self, data: cross_references.Table) -> None:
        for place, name in enumerate(self.sitrep.charted):
            table = f"boards.{self.sitrep.charted[0]}.fields" if place else "boards"
            cross_references.require(data, ("sitrep", "charted"), name, cross_references.Sort((table,)))
