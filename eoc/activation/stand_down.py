"""Standing down (manual 12), handing on unfinished work, and recording lessons."""

from datetime import datetime, timedelta

from sqlmodel import col, select

from eoc.activation import activating, before_stand_down
from eoc.checklists import issuing, sending
from eoc.core import approvals, authority, chases, incidents, notices, records, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.kinds import Decision
from eoc.core.notices import Notice
from eoc.core.parties import IMT
from eoc.core.precedence import Precedence
from eoc.core.schedules import Job
from eoc.declarations import unit_activation
from eoc.people import cover
from eoc.planning import daily_cycle, plans
from eoc.sitreps import lifecycle
from eoc.staffing import deployments
from eoc.staffing import hooks as shifts
from eoc.work import derived_tasks, log_entries, messages, open_records, task_authority, threads
from eoc.work.kinds import LogEntry, Message, Offer, Request, Task
from locales.phrase import Phrase, Refusal
from storage.tables import Record

HOT_DEBRIEF = "hot-debrief"
COLD_DEBRIEF = "cold-debrief"
COLD_DEBRIEF_DUE = "cold-debrief-due"
_TIME_TO_ARRANGE = timedelta(days=7)


def deactivate(desk: Desk, reason: str, *, with_checklist: bool = True) -> None:
    """An exercise gets the stand-down checklist too, unless it is suspended."""
    incident = require_may_stand_down(desk)
    with_checklist = with_checklist and incidents.is_current(desk, incident)
    desk.join(incident)
    with before_stand_down.noted(desk, incident):
        chases.stop(desk, incident)
        records.set_status(desk, incident, Incident.Status.CLOSED, is_open=False)
        Incident.of(incident).ended_at = desk.now
        Incident.of(incident).latest = reason
        if incidents.has_activated(desk, incident):
            _stand_down(desk, incident, reason, with_checklist)
        else:
            says = records.log(desk, incident, "level-ended", reason, name=incident.text)
            activating.announce(desk, incident, says, reason, undo=True)
            _wind_up(desk, incident)
    incidents.end(desk, incident)


def require_may_stand_down(desk: Desk) -> Record:
    """Returns the incident to end. For an exercise or a watch level, `activate` permission is enough."""
    incident = incidents.current(desk) or incidents.practice(desk)
    if incidents.has_activated(desk, incident) and incident is incidents.real(desk):
        activating.require_may_end(desk)
    else:
        authority.require(desk, "activate")
    if incident is None:
        raise Refusal("activation.none")
    return incident


def undo(desk: Desk, incident: Record, note: str) -> None:
    """Continue the same incident, with its boards, numbering, schedules and chases."""
    details = Incident.of(incident)
    authority.require(desk, "activate")
    records.require_status(incident, Incident.Status.CLOSED)
    is_practice = bool(details.practice)
    if running := incidents.real(desk) or (incidents.practice(desk) if is_practice else None):
        raise Refusal("reopen.another-is-running", name=running.text, ref=incident.ref)
    if not is_practice:
        incidents.suspend_exercise(desk, Phrase("exercise.for-real-incident"))
        before_stand_down.adopt_what_came_since(desk, incident)
    records.set_status(desk, incident, Incident.Status.ACTIVE, is_open=False)
    incidents.make_current(desk, incident)
    issuing.withdraw_since(desk, incident, details.ended_at or desk.now)
    details.ended_at = None
    details.latest = ""
    for job in (HOT_DEBRIEF, COLD_DEBRIEF, COLD_DEBRIEF_DUE):
        schedules.cancel(desk, job, incident.ref)
    was_noted = before_stand_down.put_back(desk, incident)
    mode = desk.profile.activation.modes.get(details.mode)
    says = records.log(
        desk, incident, "stand-down-undone", note, name=incident.text, mode=mode.phrase if mode else ""
    )
    activating.announce(desk, incident, says, note)
    sending.seats_changed(desk)
    if not was_noted and incidents.has_activated(desk, incident):
        activating.start_cycle(desk)
        lifecycle.activated(desk)


def hand_on(desk: Desk, ref: str, text: str) -> None:
    """Pass open work to someone outside the centre, such as a ministry, and stop chasing it."""
    authority.require(desk, "hand-on")
    record = records.get(desk, ref)
    if not record.open:
        raise Refusal("refused.already", ref=ref, status=records.state_of(record))
    if record.status == Decision.PENDING:
        approvals.require_decider(desk, record)
    if record.kind not in (Message.letter, Task.letter, Request.letter, Offer.letter):
        raise Refusal("refused.not-for-this", ref=ref)
    if not authority.may(desk, desk.actor, "activate"):
        _require_in_charge(desk, record)
    chases.stop(desk, record)
    records.set_status(desk, record, Task.Status.HANDED_ON, is_open=False)
    Task.of(record).latest = text
    Task.of(record).updated_at = None
    told = [*records.askers_of(record), records.holder_of(record)]
    threads.ended(desk, record, records.announce(desk, record, "handed-on", text, tell=told))
    derived_tasks.watch_matter(desk, record)


def note_lesson(desk: Desk, text: str) -> None:
    """Between incidents, a lesson is taken to be about the last one."""
    if incident := incidents.latest(desk):
        desk.join(incident)
    lesson = log_entries.add(desk, LogEntry.Status.LESSON, text)
    notices.answer(desk, Notice(Phrase("receipt.lesson", ref=lesson.ref), lesson))


def remind_of_hot_debrief(desk: Desk, occasion: datetime, ref: str) -> None:
    _remind(desk, "stand-down.hot-debrief", occasion, ref)


def remind_of_cold_debrief(desk: Desk, occasion: datetime, ref: str) -> None:
    _remind(desk, "stand-down.cold-debrief", occasion, ref)


def _require_in_charge(desk: Desk, record: Record) -> None:
    if record.kind == Task.letter:
        task_authority.require_may_hand_on(desk, record)
    elif record.status in messages.UNANSWERED and Precedence(record.precedence).urgent:
        messages.require_may_close(desk, record)


def _stand_down(desk: Desk, incident: Record, reason: str, with_checklist: bool) -> None:
    modes = desk.profile.activation.modes
    mode = modes.get(Incident.of(incident).mode) or next(iter(modes.values()))
    cold_by = desk.now + mode.cold_debrief_within
    says = records.log(desk, incident, "deactivated", reason, name=incident.text, cold=cold_by)
    activating.announce(desk, incident, says, reason, undo=True)
    shifts.stood_down(desk)
    cover.end_all(desk)
    _wind_up(desk, incident)
    if with_checklist:
        issuing.issue(desk, mode.stand_down)
    daily_cycle.stop(desk)
    hot_at = desk.now + desk.profile.activation.hot_debrief_after
    schedules.put(desk, HOT_DEBRIEF, schedules.once(hot_at), incident.ref)
    schedules.put(desk, COLD_DEBRIEF, schedules.once(cold_by), incident.ref, lead=_TIME_TO_ARRANGE)
    schedules.put(desk, COLD_DEBRIEF_DUE, schedules.once(cold_by), incident.ref)


def _wind_up(desk: Desk, incident: Record) -> None:
    unit_activation.release_all(desk, incident)
    issuing.close_all(desk, incident)
    lifecycle.stood_down(desk)
    if Incident.of(incident).practice:
        deployments.call_off_exercise(desk)
        _drop_exercise_work(desk, incident)
    else:
        # Plans are not chased after a stand-down, so list here any plan that is about to end.
        ending = [f"/show_{plan.ref}" for plan in open_records.ending_plans(desk).records]
        says = Phrase("stand-down.still-open", name=incident.text)
        rows = [(Phrase("list.plan-ending"), ending)] if ending else []
        left = Notice(says, incident, view="still-open", rows=rows)
        notices.answer(desk, left)
        notices.tell_others(desk, [IMT], left)
    plans.stop_watching(desk)


def _remind(desk: Desk, key: str, occasion: datetime, ref: str) -> None:
    incident = records.get(desk, ref)
    says = Phrase(key, name=incident.text, due=occasion)
    notices.tell(desk, [IMT, records.holder_of(incident)], Notice(says, incident, subject=f"{ref} {key}"))


def _drop_exercise_work(desk: Desk, exercise: Record) -> None:
    """Close the exercise's open records and stop their chases. Each record keeps its status."""
    for record in desk.session.exec(
        select(Record).where(col(Record.open), Record.incident == exercise.ref)
    ).all():
        chases.stop(desk, record)
        record.open = False
        records.log(desk, record, "exercise-ended")


JOBS: dict[str, Job] = {
    HOT_DEBRIEF: remind_of_hot_debrief,
    COLD_DEBRIEF: remind_of_cold_debrief,
    COLD_DEBRIEF_DUE: remind_of_cold_debrief,
}
