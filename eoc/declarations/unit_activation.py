"""Island EOCs, clusters and added functions, which are activated one by one (manual 2.7.1, 4.1, 4.4)."""

from datetime import datetime

from eoc.checklists import cards, chasing, issuing
from eoc.checklists.kinds import ChecklistCard
from eoc.core import authority, incidents, notices, records, roster, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice, Rank
from eoc.core.parties import IMT, Party
from eoc.core.schedules import Job
from eoc.profile.activation import UnitActivation
from eoc.staffing import hooks as shifts
from locales.phrase import Phrase, Refusal
from storage.tables import Record

MEETING = "unit-meeting"


def active(incident: Record | None) -> list[str]:
    return list(Incident.of(incident).units) if incident else []


def activate(desk: Desk, unit: str) -> None:
    rules = _rules_for(desk, unit)
    incident = incidents.require_current(desk)
    name = Phrase(f"unit.{unit}")
    if unit in active(incident):
        raise Refusal("activation.unit-already", unit=name)
    is_first = not any(
        desk.profile.units[other].kind == desk.profile.units[unit].kind for other in active(incident)
    )
    Incident.of(incident).units = [*active(incident), unit]
    rows: list[tuple[Phrase, object]] = []
    if lead_agency := desk.profile.units[unit].lead_agency:
        rows.append((Phrase("activation.lead-agency"), lead_agency.phrase))
    if rules.meets_every:
        schedules.put(desk, MEETING, schedules.every(rules.meets_every, desk.now), f"{incident.ref} {unit}")
        rows.append((Phrase("activation.first-meeting"), desk.now + rules.meets_every))
    says = records.log(desk, incident, "unit-activated", unit=name, name=incident.text)
    notices.tell_others(
        desk, [*_parties(desk, unit), IMT], Notice(says, incident, rank=Rank.URGENT, rows=rows)
    )
    if not notices.chats_of(desk, Party.unit(unit)):
        rows = [*rows, (Phrase("activation.tell-yourself"), name)]
    notices.answer(desk, Notice(says, incident, rows=rows))
    # The manual's checklist starts the whole cluster system, so only the first cluster gets it.
    issuing.issue(desk, rules.checklist if is_first else "", starting=[unit])
    if unit in roster.functions(desk):
        shifts.activated(desk)


def release(desk: Desk, unit: str) -> None:
    _rules_for(desk, unit)
    incident = incidents.require_current(desk)
    if unit not in active(incident):
        raise Refusal("activation.unit-not-active", unit=Phrase(f"unit.{unit}"))
    schedules.cancel(desk, MEETING, f"{incident.ref} {unit}")
    Incident.of(incident).units = [other for other in active(incident) if other != unit]
    _withdraw_starting_list(desk, unit)
    records.announce(
        desk, incident, "unit-released", tell=[*_parties(desk, unit), IMT], unit=Phrase(f"unit.{unit}")
    )


def release_all(desk: Desk, incident: Record) -> None:
    for unit in active(incident):
        schedules.cancel(desk, MEETING, f"{incident.ref} {unit}")


def call_meeting(desk: Desk, occasion: datetime, subject: str) -> None:
    ref, unit = subject.split()
    over = occasion + desk.profile.procedure.meeting_lasts
    if ref == desk.incident and desk.now < over and unit in desk.profile.units:
        says = Phrase("activation.unit-meets", unit=Phrase(f"unit.{unit}"), at=occasion)
        notices.tell(desk, _parties(desk, unit), Notice(says, subject=f"{MEETING} {unit}", expires_at=over))


def _withdraw_starting_list(desk: Desk, unit: str) -> None:
    """Items from the mode's own checklist stay, because the unit owes them even when it is not activated."""
    for card in cards.held_by(desk, [unit]):
        dropped = [item for item in cards.unticked(card) if item["list"] == f"initial-{unit}"]
        if not dropped:
            continue
        ChecklistCard.of(card).items = [item for item in cards.items_of(card) if item not in dropped]
        if not cards.unticked(card):
            records.set_status(desk, card, ChecklistCard.Status.DONE, is_open=False)
        chasing.follow(desk, card)
        records.log(desk, card, "checklist-withdrawn", count=len(dropped), unit=Phrase(f"unit.{unit}"))


def _parties(desk: Desk, unit: str) -> list[Party]:
    """The unit, and the function that leads it if one does."""
    return [Party.unit(key) for key in (unit, desk.profile.units[unit].led_by) if key]


def _rules_for(desk: Desk, unit: str) -> UnitActivation:
    rules = desk.profile.activation.units.get(desk.profile.units[unit].kind)
    incident = incidents.current(desk)
    mode = desk.profile.activation.modes.get(Incident.of(incident).mode) if incident else None
    if rules is None or (mode and unit in mode.functions):
        raise Refusal("activation.not-by-name", unit=Phrase(f"unit.{unit}"))
    authority.require_among(desk, [Party.seat(seat) for seat in rules.by])
    return rules


JOBS: dict[str, Job] = {MEETING: call_meeting}
