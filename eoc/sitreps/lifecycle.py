"""The situation report (manual 7.3, appendix 3): sealed when submitted, and frozen once released."""

from dataclasses import replace
from datetime import datetime

from eoc.core import (
    authority,
    chases,
    delegation,
    drafts,
    incidents,
    journal,
    notices,
    owning_units,
    records,
    schedules,
)
from eoc.core.desk import Desk
from eoc.core.drafts import Content
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import IMT, Party
from eoc.core.schedules import Job
from eoc.planning import daily_cycle
from eoc.sitreps import facts as sitrep_facts
from eoc.sitreps import unit_input
from eoc.sitreps.kinds import SitRep
from eoc.sitreps.redaction import Screen
from eoc.work import notes
from locales.phrase import Phrase, Refusal
from storage.tables import Record

SUBMISSION = "sitrep"
WRITABLE = (SitRep.Status.DRAFT, SitRep.Status.REJECTED)


def _blank(desk: Desk) -> Content:
    last = drafts.in_force(desk, SITREP)
    return {"number": number_of(last) + 1 if last else 1, "follows": last.ref if last else None}


def _seal(desk: Desk, sitrep: Record) -> None:
    """The submitter becomes the author, and so cannot approve the SitRep with delegated authority."""
    chases.stop(desk, sitrep)
    sitrep.author_id = desk.actor.id
    title = desk.directory.title_of(desk.actor)
    SitRep.of(sitrep).facts = sitrep_facts.gather(desk, sitrep) | {"prepared_by": title}


SITREP = drafts.Template(
    SitRep,
    sections=lambda profile: profile.sitrep.sections,
    permission="sitrep",
    drafters=lambda desk: owning_units.unit(desk, desk.profile.sitrep.prepared_by),
    blank=_blank,
    frozen_once_approved=True,
    seal=_seal,
)
CONTRIBUTION = replace(SITREP, permission="sitrep-input")


def number_of(sitrep: Record) -> int:
    """The SitRep's number within its incident."""
    return int(SitRep.of(sitrep).content["number"])


def turn_to(desk: Desk, sitrep: Record | None = None) -> None:
    """Join the given SitRep's incident or, after a stand-down, the last one if its SitRep is unfinished."""
    if sitrep:
        records.require_status(sitrep, *WRITABLE, SitRep.Status.PENDING)
        desk.join(sitrep)
    elif not desk.incident and (last := incidents.latest(desk)) and last.exercise == desk.exercise:
        desk.join(last)
        if not drafts.working(desk, SITREP):
            desk.join_incident()


def show(desk: Desk, sitrep: Record) -> None:
    if sitrep.status == SitRep.Status.RELEASED:
        notices.answer(desk, _summary(sitrep))
    else:
        drafts.preview(desk, sitrep)
    notices.answer(desk, _paper(sitrep))


def preview(desk: Desk) -> None:
    """Show the draft to writers (starting it if needed) and contributors. Others get the last released."""
    working = drafts.working(desk, SITREP)
    if authority.may(desk, desk.actor, SITREP.permission):
        show(desk, working or drafts.begin(desk, SITREP))
    elif working and authority.may(desk, desk.actor, CONTRIBUTION.permission):
        show(desk, working)
    else:
        show_released(desk)


def show_released(desk: Desk) -> None:
    if not (sitrep := drafts.in_force(desk, SITREP)):
        raise Refusal("sitrep.none-released")
    show(desk, sitrep)


def add(desk: Desk, section: str, text: str) -> None:
    """Input after submission is kept as a note, because only the writers may take back a submitted SitRep."""
    authority.require(desk, CONTRIBUTION.permission)
    sitrep = drafts.working(desk, SITREP)
    if (
        sitrep
        and sitrep.status == SitRep.Status.PENDING
        and not authority.may(desk, desk.actor, SITREP.permission)
    ):
        _keep_late_input(desk, sitrep, text)
        return
    if sitrep:
        unit_input.meet(desk, sitrep)
    drafts.add(desk, CONTRIBUTION, section, text)
    _written(desk, text)


def rewrite(desk: Desk, section: str, text: str) -> None:
    """With no text, the section is cleared."""
    if text:
        drafts.replace(desk, SITREP, section, text)
    else:
        drafts.clear(desk, SITREP, section)
    _written(desk, text)


def add_nothing(desk: Desk) -> None:
    sitrep = drafts.working(desk, SITREP)
    if not sitrep or not unit_input.owed_by_actor(desk, sitrep):
        raise Refusal("sitrep.not-asked")
    unit_input.meet(desk, sitrep)
    notices.answer(desk, Notice(records.log(desk, sitrep, "sitrep-nothing"), sitrep))


def submit(desk: Desk) -> None:
    authority.require(desk, SITREP.permission)
    sitrep = drafts.working(desk, SITREP) or drafts.begin(desk, SITREP)
    drafts.submit(desk, SITREP)
    notices.tell(desk, [*delegation.with_delegate(desk, records.holder_of(sitrep)), IMT], _paper(sitrep))


def activated(desk: Desk) -> None:
    """Schedule SitReps from the time of activation, unless they are already scheduled."""
    if desk.profile.sitrep.sections and not schedules.get(desk, daily_cycle.SITREP):
        daily_cycle.set_rhythm(desk, daily_cycle.SITREP, schedules.every(desk.profile.sitrep.every, desk.now))


def stood_down(desk: Desk) -> None:
    """Stop the chases. An unfinished SitRep can still be finished."""
    if sitrep := drafts.working(desk, SITREP):
        chases.stop(desk, sitrep, SUBMISSION, unit_input.INPUT)


def _ask_for_input(desk: Desk, due_at: datetime, subject: str) -> None:
    if desk.now < due_at and (sitrep := _owed(desk, due_at)):
        unit_input.ask(desk, sitrep)
        notices.tell(desk, [records.holder_of(sitrep)], notices.card(sitrep))


def _fall_due(desk: Desk, due_at: datetime, subject: str) -> None:
    if sitrep := _owed(desk, due_at):
        chases.stop(desk, sitrep, unit_input.INPUT, SUBMISSION)
        records.log(desk, sitrep, "sitrep-due", due=due_at)
        _chase_submission(desk, sitrep, desk.now)


def _owed(desk: Desk, due_at: datetime) -> Record | None:
    """The draft due at this time. None if a SitRep was already submitted or an exercise is suspended."""
    if not desk.incident and incidents.practice(desk):
        return None
    last, sitrep = drafts.in_force(desk, SITREP), drafts.working(desk, SITREP)
    if last and SitRep.of(last).facts["until"] >= due_at - desk.profile.sitrep.ask_before:
        return None
    if sitrep and sitrep.status not in WRITABLE:
        return None
    sitrep = sitrep or drafts.begin(desk, SITREP)
    sitrep.due_at = due_at
    return sitrep


def _chase_submission(desk: Desk, sitrep: Record, first_at: datetime) -> None:
    ladder = authority.chain(desk, records.holder_of(sitrep))
    chases.start(desk, sitrep, SUBMISSION, ladder, period=desk.profile.sitrep.ask_before, first_at=first_at)


def _chase_again_if_late(desk: Desk, sitrep: Record) -> None:
    """Restart the chase for submission when an overdue SitRep comes back from the approver."""
    is_late = sitrep.due_at and sitrep.due_at <= desk.now and schedules.get(desk, daily_cycle.SITREP)
    if is_late and not chases.of_record(desk, sitrep):
        _chase_submission(desk, sitrep, desk.now + desk.profile.sitrep.chase_every)


def _written(desk: Desk, text: str) -> None:
    sitrep = drafts.series(desk, SITREP)[0]
    _chase_again_if_late(desk, sitrep)
    if found := Screen(desk).found_in(text):
        notices.answer(desk, Notice(Phrase("sitrep.personal", ref=sitrep.ref, found=found), sitrep))


def _keep_late_input(desk: Desk, sitrep: Record, text: str) -> None:
    notes.add(desk, sitrep, text)
    notices.answer(desk, Notice(Phrase("sitrep.late-input", ref=sitrep.ref), sitrep))


def _decided(desk: Desk, sitrep: Record) -> None:
    drafts.settle(desk, sitrep)
    if sitrep.status == SitRep.Status.APPROVED:
        _release(desk, sitrep)
    else:
        _chase_again_if_late(desk, sitrep)


def _release(desk: Desk, sitrep: Record) -> None:
    """RELEASED is a final status, so the approval can no longer be reversed."""
    details = SitRep.of(sitrep)
    chases.stop(desk, sitrep)
    records.set_status(desk, sitrep, SitRep.Status.RELEASED, is_open=False)
    assert details.authority, "only an approved SitRep is released"
    details.signed = _sign_offs(desk, details.authority)
    details.seal = journal.printed_head(desk)
    records.log(desk, sitrep, "sitrep-released", number=number_of(sitrep))
    listed = sitrep_facts.distribution(desk)
    parties = [*listed, records.holder_of(sitrep), records.author_of(sitrep), desk.actor.party]
    for notice in (_summary(sitrep), _paper(sitrep)):
        notices.tell(desk, parties, notice)
    by_hand = [party.phrase for party in desk.profile.sitrep.distribution_outside]
    by_hand += [Phrase(f"unit.{p.key}") for p in listed if p.kind == "unit" and not notices.chats_of(desk, p)]
    if by_hand:
        forward = Notice(Phrase("sitrep.forward", ref=sitrep.ref, who=by_hand), sitrep)
        notices.tell(desk, [Party(details.drafters)], forward)


def _sign_offs(desk: Desk, under: Phrase) -> Content:
    """The titles of who approved the SitRep, and of the seat under whose authority it is released."""
    seat, title = under.values["seat"], desk.directory.title_of(desk.actor)
    if under.key == "authority.own":
        return {"approved_by": seat, "released_by": seat}
    return {"approved_by": title, "released_by": Phrase("sitrep.on-behalf", title=title, seat=seat)}


def _summary(sitrep: Record) -> Notice:
    return Notice(Phrase("card"), sitrep, view="sitrep")


def _paper(sitrep: Record) -> Notice:
    return Notice(Phrase("card"), sitrep, view="sitrep-paper", subject=f"{sitrep.ref} paper", has_file=True)


def _withdraw(desk: Desk, sitrep: Record, reason: str) -> None:
    drafts.withdraw(desk, SITREP, sitrep, reason)


RULES = Rules(SitRep, moves={"withdraw": _withdraw}, after_decision=_decided)
JOBS: dict[str, Job] = {daily_cycle.SITREP_INPUT: _ask_for_input, daily_cycle.SITREP: _fall_due}
