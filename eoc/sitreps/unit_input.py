"""Asking the functions for their part of a SitRep. One chase follows all those who have not answered."""

from collections.abc import Sequence

from eoc.core import authority, chases, notices, records
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice
from eoc.core.parties import Party, several
from eoc.sitreps.kinds import SitRep
from locales.phrase import Phrase
from storage.tables import Chase, Record

INPUT = "sitrep-input"


def ask(desk: Desk, sitrep: Record) -> None:
    rules = desk.profile.sitrep
    asked = [unit for unit in _working(desk, sitrep) if notices.chats_of(desk, _party(desk, unit))]
    chases.stop(desk, sitrep, INPUT)
    SitRep.of(sitrep).awaited = asked
    records.log(desk, sitrep, "sitrep-asked", units=_names(asked) or "–", due=sitrep.due_at)
    for unit in asked:
        section = rules.sections[rules.inputs[unit]].phrase
        says = Phrase(
            "sitrep.ask", ref=sitrep.ref, unit=Phrase(f"unit.{unit}"), due=sitrep.due_at, section=section
        )
        nothing = (Phrase("button.nothing"), f"/sitrep {sitrep.ref} nothing")
        notices.tell(desk, [_party(desk, unit)], Notice(says, sitrep, buttons=[[nothing]]))
    if asked:
        chases.start(desk, sitrep, INPUT, _ladder(desk, sitrep), period=rules.chase_every)


def awaited(sitrep: Record) -> list[Phrase]:
    return _names(SitRep.of(sitrep).awaited)


def owed_by_actor(desk: Desk, sitrep: Record) -> list[str]:
    return [unit for unit in SitRep.of(sitrep).awaited if authority.is_among(desk, [Party.unit(unit)])]


def meet(desk: Desk, sitrep: Record) -> None:
    """Mark the actor's units as having answered. The caller writes the journal entry."""
    details = SitRep.of(sitrep)
    if not (met := owed_by_actor(desk, sitrep)):
        return
    details.awaited = [unit for unit in details.awaited if unit not in met]
    if not details.awaited:
        chases.stop(desk, sitrep, INPUT)
    elif chase := desk.session.get(Chase, (sitrep.ref, INPUT)):
        chase.ladder = list(_ladder(desk, sitrep))


def _working(desk: Desk, sitrep: Record) -> list[str]:
    """The units to ask for input: those that work in the current mode, or all if there is no activation."""
    incident = records.get(desk, sitrep.incident) if sitrep.incident else None
    mode = desk.profile.activation.modes.get(Incident.of(incident).mode) if incident else None
    working = (*mode.functions, *Incident.of(incident).units) if incident and mode else desk.profile.units
    return [unit for unit in desk.profile.sitrep.inputs if unit in working and unit in desk.profile.units]


def _party(desk: Desk, unit: str) -> Party:
    """If a unit names its own lead, as Control does, ask only the lead, so the Director is not chased."""
    lead = desk.profile.units[unit].lead
    return Party.seat(desk.profile.lead_of(unit)) if lead else Party.unit(unit)


def _ladder(desk: Desk, sitrep: Record) -> list[Party]:
    owing = several(_party(desk, unit) for unit in SitRep.of(sitrep).awaited if unit in desk.profile.units)
    return [owing, *authority.chain(desk, Party(SitRep.of(sitrep).drafters))]


def _names(units: Sequence[str]) -> list[Phrase]:
    return [Phrase(f"unit.{unit}") for unit in units]
