"""Activating the centre (manual 2.7, 4): an incident opens, and everything filed then belongs to it."""

from eoc.checklists import issuing
from eoc.core import authority, chases, incidents, notices, records, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.people import cover
from eoc.planning import daily_cycle
from eoc.sitreps import lifecycle
from eoc.staffing import hooks as shifts
from eoc.work import standing_orders
from locales.phrase import Phrase, Refusal
from storage.tables import Record

GROUNDS = "grounds"


def activate(desk: Desk, mode: str, name: str = "", *, exercise: bool = False) -> None:
    """Takes effect at once. The bot asks afterwards who decided it, and why."""
    authority.require(desk, "activate")
    real, practice = incidents.real(desk), incidents.practice(desk)
    if exercise and real:
        raise Refusal("activation.real-first", name=real.text)
    # With no name, this changes the mode of the running incident or exercise.
    running = practice if exercise or (not name and not real) else real
    if running and not incidents.is_current(desk, running):
        raise Refusal("exercise.is-suspended", name=running.text)
    exercise = exercise or (running is not None and running is practice)
    if running and _is_lower(desk, running, mode, name):
        _scale_down(desk, running, mode)
        return
    if running is None and not name:
        raise Refusal("activation.needs-name", mode=mode)
    if not exercise:
        incidents.suspend_exercise(desk, Phrase("exercise.for-real-incident"))
    before = Incident.of(running).mode if running else ""
    incident = running or _open(desk, name, exercise)
    details = Incident.of(incident)
    details.mode = mode
    details.decider = ""
    details.consulted = None
    details.trigger = ""
    incidents.make_current(desk, incident)
    standing_orders.mode_reached(desk, incident, mode)
    standing_orders.schedule(desk)
    level = desk.profile.activation.modes[mode]
    event = "activated" if level.activates else "level-set"
    announce(desk, incident, records.log(desk, incident, event, name, mode=level.phrase, name=incident.text))
    if level.activates:
        _ask_for_grounds(desk, incident)
        start_cycle(desk)
        _issue_checklists(desk, before, mode)
        shifts.activated(desk)
        lifecycle.activated(desk)
        cover.ask_about_empty_seats(desk)


def require_may_end(desk: Desk) -> None:
    """If all the seats that may end an activation are empty, those who may activate can end it."""
    seats = [Party.seat(seat) for seat in desk.profile.activation.ended_by]
    if any(map(desk.directory.members_of, seats)):
        authority.require_among(desk, seats)
    else:
        authority.require(desk, "activate")


def give_grounds(desk: Desk, decider: str, consulted: bool, text: str) -> None:
    authority.require(desk, "activate")
    incident = incidents.require_current(desk)
    rules = desk.profile.activation
    chases.stop(desk, incident, GROUNDS)
    details = Incident.of(incident)
    details.decider = decider
    details.consulted = consulted
    details.trigger = text
    records.announce(
        desk,
        incident,
        "grounds" if consulted else "grounds-unconsulted",
        text,
        decider=rules.deciders[decider].phrase,
        body=rules.consult.phrase,
    )


def announce(desk: Desk, incident: Record, says: Phrase, quote: str = "", *, undo: bool = False) -> None:
    """Tell the stakeholders, and tell the actor which of them the bot could not reach."""
    rules = desk.profile.activation
    units = [
        key for key, unit in desk.profile.units.items() if key in rules.notify or unit.kind in rules.notify
    ]
    parties = [Party(f"audience:{key}") for key in ("imt", "all") if key in rules.notify] + list(
        map(Party.unit, units)
    )
    parties += [Party.seat(seat) for seat in authority.seats_that_may(desk, "activate")]
    notices.tell_others(desk, parties, Notice(says, incident, quote, rank=Rank.URGENT))
    outside = [party.phrase for party in rules.notify_outside]
    outside += [Phrase(f"unit.{unit}") for unit in units if not notices.chats_of(desk, Party.unit(unit))]
    rows = [(Phrase("activation.tell-yourself"), outside)] if outside else []
    buttons = [[(Phrase("button.undo"), f"/reopen {incident.ref}")]] if undo else []
    notices.answer(desk, Notice(says, incident, quote, rows=rows, buttons=buttons))


def start_cycle(desk: Desk) -> None:
    if not incidents.has_activated(desk, incidents.current(desk)):
        return
    for item, times in desk.profile.activation.cycle.items():
        if times and not schedules.get(desk, item):
            daily_cycle.set_rhythm(desk, item, schedules.daily(times))


def _open(desk: Desk, name: str, exercise: bool) -> Record:
    with desk.scope(exercise=exercise or desk.centre.drill):
        top = Party.seat(desk.profile.procedure.approver)
        return records.create(
            desk, Incident(practice=exercise), Incident.Status.ACTIVE, name, top, is_open=False
        )


def _is_lower(desk: Desk, running: Record, mode: str, name: str) -> bool:
    """A lower mode with a different name is refused: the user probably means a new incident."""
    modes, present = desk.profile.activation.modes, Incident.of(running).mode
    is_lower = present in modes and list(modes).index(mode) < list(modes).index(present)
    if mode == present or (is_lower and name and not incidents.called([running], name)):
        raise Refusal("activation.already", name=running.text, mode=modes[present].phrase)
    return is_lower


def _scale_down(desk: Desk, incident: Record, mode: str) -> None:
    """The incident stays the same, so its boards and its numbering continue."""
    level = desk.profile.activation.modes[mode]
    if not level.activates and not Incident.of(incident).practice:
        require_may_end(desk)
    Incident.of(incident).mode = mode
    announce(
        desk, incident, records.log(desk, incident, "scaled-down", mode=level.phrase, name=incident.text)
    )
    if not level.activates:
        daily_cycle.stop(desk)
        issuing.close_all(desk, incident)


def _ask_for_grounds(desk: Desk, incident: Record) -> None:
    chases.stop(desk, incident, GROUNDS)
    seats = [Party.seat(seat) for seat in authority.seats_that_may(desk, "activate")]
    chases.start(desk, incident, GROUNDS, [desk.actor.party, *seats])
    says = Phrase("activation.ask-grounds", ref=incident.ref, body=desk.profile.activation.consult.phrase)
    notices.answer(desk, Notice(says, incident, buttons=[[(Phrase("button.grounds"), "/grounds")]]))


def _issue_checklists(desk: Desk, before: str, mode: str) -> None:
    modes = desk.profile.activation.modes
    already = modes[before].functions if before in modes and modes[before].activates else ()
    starting = [unit for unit in modes[mode].functions if unit not in already]
    issuing.issue(desk, modes[mode].checklist_from.get(before, modes[mode].checklist), starting=starting)
