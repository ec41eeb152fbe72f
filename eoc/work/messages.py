"""Incoming messages (manual 3.5.1, appendix 6): filed, routed, acknowledged and closed."""

from datetime import datetime

from eoc.core import authority, chases, danger_marks, incidents, notices, records, section_numbers
from eoc.core.danger import Signs
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.core.parties import Party, several
from eoc.core.precedence import Precedence
from eoc.work import threads
from eoc.work.kinds import Report, Task
from locales.phrase import Phrase, Refusal
from storage.tables import Record

UNANSWERED = (Report.Status.UNCONFIRMED, Report.Status.FILED)
LIVE = (*UNANSWERED, Report.Status.ACKNOWLEDGED)
MEDIA = ("radio", "phone", "email", "verbal", "fax")


def file(
    desk: Desk,
    text: str,
    precedence: Precedence | None = None,
    to: Party | None = None,
    *,
    confirmed: bool = True,
    sender: Phrase | str = "",
    contact: str = "",
    medium: str = "",
    action: str = "",
    received_at: datetime | None = None,
    about: Record | None = None,
    signs: Signs | None = None,
) -> Record:
    """File what the actor reports or, with `sender`, what they took down from someone else.

    `signs` is danger that the text shows only together with what it is `about`.
    """
    incidents.heed_no_duff(desk, text)
    if author := desk.origin.forward:
        sender, received_at, medium = author.shown_name, author.written_at, "forward"
    default = Precedence.ROUTINE if confirmed else Precedence.PRIORITY
    precedence, alarm = danger_marks.weigh(desk, text, precedence, default, signs)
    confirmed = confirmed or bool(alarm)
    holder = to if to and may_direct(desk, desk.member) else Party.unit(desk.profile.procedure.messages_to)
    record = records.create(
        desk,
        Report(
            sender=sender,
            contact=contact or ("" if sender else desk.actor.phone),
            medium=medium or desk.origin.channel,
            action=action,
            received_at=received_at,
            suggested=to if to != holder else None,
            alarm=alarm,
            about=about.ref if about else "",
        ),
        Report.Status.FILED if confirmed else Report.Status.UNCONFIRMED,
        text,
        holder,
        precedence,
    )
    says = Phrase(
        "receipt.message" if confirmed else "receipt.unconfirmed",
        ref=section_numbers.label(record),
        precedence=precedence.phrase,
        holder=authority.names(desk, _recipients(desk, record)),
    )
    notices.answer(desk, Notice(danger_marks.explained(record, says), record, view="receipt"))
    deliver(desk, record)
    return record


def acknowledge(desk: Desk, record: Record, note: str) -> None:
    authority.require_among(desk, _handlers(desk, record), even_observer=True)
    records.require_status(record, *UNANSWERED)
    ladder = _ladder(desk, record)
    if not is_theirs_to_acknowledge(desk, record):
        records.announce(desk, record, "seen", note, needs=desk.directory.name_of(ladder[0]))
        return
    _mark_acknowledged(desk, record)
    records.announce(desk, record, "acknowledged", note, tell=[records.author_of(record)])


def close(desk: Desk, record: Record, action: str) -> None:
    require_may_close(desk, record)
    if record.status in UNANSWERED:
        _mark_acknowledged(desk, record)
    chases.stop(desk, record)
    records.set_status(desk, record, Report.Status.CLOSED, is_open=False)
    Report.of(record).action = "\n".join(filter(None, (Report.of(record).action, action)))
    told = _recipients(desk, record) if record.author_id == desk.actor.id else [records.author_of(record)]
    told += _followers(desk)
    threads.ended(desk, record, records.announce(desk, record, "closed", action, tell=told))


def discard(desk: Desk, record: Record, reason: str) -> None:
    """The report stays in the log. Its sender may discard it; others may only if it is unconfirmed."""
    if record.author_id != desk.actor.id:
        _require_in_charge(desk, record)
        records.require_status(record, Report.Status.UNCONFIRMED)
    records.require_status(record, *UNANSWERED)
    chases.stop(desk, record)
    records.set_status(desk, record, Report.Status.DISCARDED, is_open=False)
    told = [records.author_of(record), *(_recipients(desk, record) if _is_urgent(record) else ())]
    threads.ended(desk, record, records.announce(desk, record, "discarded", reason, tell=told))


def set_precedence(desk: Desk, record: Record, precedence: Precedence) -> None:
    """Raise a message, reopening it if closed, or confirm or lower a precedence that the bot guessed."""
    if record.status == Report.Status.CLOSED and precedence.urgent and precedence < record.precedence:
        _require_concerned(desk, record)
    else:
        require_may_route(desk, record)
    told = [records.author_of(record), *_recipients(desk, record)]
    confirming = record.status == Report.Status.UNCONFIRMED and (
        record.author_id == desk.actor.id or not _is_urgent(record)
    )
    event = danger_marks.set_by_a_person(record, precedence, may_lower=confirming)
    chases.stop(desk, record)
    if event != "raised" and record.status == Report.Status.ACKNOWLEDGED:
        record.open = _needs_closing(desk, record)
    elif event != "lowered" or not Report.of(record).held:
        await_acknowledgement(record)
    records.announce(
        desk, record, event, tell=told if event == "lowered" else (), precedence=precedence.phrase
    )
    if event == "raised":
        records.renew(desk, record)
        deliver(desk, record)
        threads.raise_tasks(desk, record)
    else:
        watch(desk, record)


def sound_alarm(desk: Desk, record: Record, signs: Signs) -> None:
    """New words show danger, so the report becomes urgent and needs acknowledging, whatever its status."""
    # Restarting the chase would delay it when it may be about to climb.
    is_awaited = record.open and record.status in UNANSWERED and _is_urgent(record)
    if not is_awaited:
        chases.stop(desk, record)
    if not (Report.of(record).held and record.status == Report.Status.UNCONFIRMED):
        await_acknowledgement(record)
    records.renew(desk, record)
    says = danger_marks.sound(desk, record, signs)
    if not is_awaited:
        if desk.member:
            notices.answer(desk, Notice(says, record, view="receipt"))
        deliver(desk, record)
    threads.raise_tasks(desk, record)


def is_theirs_to_acknowledge(desk: Desk, record: Record) -> bool:
    return authority.is_among(desk, _answerers(desk, record))


def task_done(desk: Desk, record: Record, task: Record, note: str) -> None:
    """The bot never closes the report itself. It offers a Close button to those who know the situation."""
    says = records.log(desk, record, "task-done", note, task=task.ref)
    closing = [[(Phrase("button.close-it", ref=record.ref), f"/done {record.ref}")]]
    news = Notice(says, record, note, "event", buttons=closing if _is_dealt_with(desk, record) else ())
    in_charge = [_ladder(desk, record)[0], *_followers(desk)] if record.open else []
    notices.tell_others(desk, [records.author_of(record), *in_charge], news)
    if news.buttons and record.author_id == desk.actor.id:
        notices.answer(desk, news)


def reopen(desk: Desk, report: Record, before: str) -> None:
    """Anyone involved in the report may reopen it, because reopening is safe."""
    if not authority.may(desk, desk.actor, "route"):
        urgent_to = Party.seat(desk.profile.procedure.urgent_to)
        above = [*authority.chain(desk, records.holder_of(report)), *authority.chain(desk, urgent_to)]
        authority.require_among(desk, [records.author_of(report), *above])
    if before == Report.Status.ACKNOWLEDGED and Precedence(report.precedence).urgent:
        records.set_status(desk, report, Report.Status.ACKNOWLEDGED, is_open=True)
    else:
        await_acknowledgement(report)
        report.status = Report.Status.UNCONFIRMED if before == Report.Status.UNCONFIRMED else report.status
        if Precedence(report.precedence).urgent:
            notices.tell_others(desk, [Party.seat(desk.profile.procedure.urgent_to)], notices.card(report))
    watch(desk, report)


def watch(desk: Desk, record: Record) -> None:
    if record.open and record.status in UNANSWERED:
        if not chases.is_running(desk, record, chases.ACKNOWLEDGEMENT):
            chases.start(desk, record, chases.ACKNOWLEDGEMENT, _ladder(desk, record))
    elif not record.open or threads.has_task_in_hand(desk, record):
        chases.stop(desk, record, chases.CLOSURE)
    elif not chases.is_running(desk, record, chases.CLOSURE):
        period = chases.follow_up_period(desk, record)
        chases.start(desk, record, chases.CLOSURE, _closers(desk, record), period=period)


def reroute(desk: Desk, record: Record, to: Party) -> None:
    require_may_reroute(desk, record)
    if to == record.holder:
        raise Refusal("refused.same-holder", ref=record.ref, holder=desk.directory.name_of(to))
    record.holder = to
    Report.of(record).suggested = None
    # The same seat acknowledges an urgent message whoever holds it, so its chase continues.
    if not _is_urgent(record):
        chases.stop(desk, record)
        await_acknowledgement(record)
    records.announce(
        desk, record, "rerouted", tell=[records.author_of(record)], holder=desk.directory.name_of(to)
    )
    notices.tell(desk, [to], notices.card(record))
    if not _is_urgent(record):
        chases.start(desk, record, chases.ACKNOWLEDGEMENT, _ladder(desk, record))


def tasked(desk: Desk, record: Record, task: Record) -> None:
    """Making a task from a message acknowledges the message, if the assigner may acknowledge it."""
    Report.of(record).task = task.ref
    if record.status in UNANSWERED and is_theirs_to_acknowledge(desk, record):
        _mark_acknowledged(desk, record)
    says = records.log(
        desk, record, "tasked", task=task.ref, holder=desk.directory.name_of(Party(task.holder))
    )
    notices.tell_others(desk, [records.author_of(record)], Notice(says, record, view="event"))


def require_may_close(desk: Desk, record: Record) -> None:
    if record.author_id != desk.actor.id or not _is_dealt_with(desk, record):
        _require_in_charge(desk, record)
    records.require_status(record, *LIVE)


def require_may_route(desk: Desk, record: Record) -> None:
    _require_concerned(desk, record)
    records.require_status(record, *LIVE)


def require_may_reroute(desk: Desk, record: Record) -> None:
    if not may_direct(desk, desk.actor):
        authority.require(desk, "route")
    require_may_route(desk, record)


def may_direct(desk: Desk, member: Member | None) -> bool:
    """Under message control, anyone else's choice of addressee is only a suggestion."""
    if not desk.profile.procedure.message_control:
        return True
    return member is not None and authority.may(desk, member, "route")


def deliver(desk: Desk, record: Record) -> None:
    notices.tell(desk, [*_recipients(desk, record), *_followers(desk)], notices.card(record))
    chases.start(desk, record, chases.ACKNOWLEDGEMENT, _ladder(desk, record))


def await_acknowledgement(record: Record) -> None:
    record.status, record.open = Report.Status.FILED, True
    details = Details.of(record)
    details.status_by = ""
    details.status_at = None
    details.acknowledged_by = ""
    details.acknowledged_at = None


def _mark_acknowledged(desk: Desk, record: Record) -> None:
    chases.stop(desk, record)
    records.set_status(desk, record, Report.Status.ACKNOWLEDGED, is_open=_needs_closing(desk, record))
    Details.of(record).acknowledged_by = desk.actor.name
    Details.of(record).acknowledged_at = desk.now
    if record.open:
        watch(desk, record)


def _followers(desk: Desk) -> list[Party]:
    """The seat that follows messages up, if the centre has one and somebody holds it."""
    seat = desk.profile.procedure.messages_followed_by
    return [Party.seat(seat)] if seat and desk.directory.members_of(Party.seat(seat)) else []


def _needs_closing(desk: Desk, record: Record) -> bool:
    """True if urgent or followed up. A follower does not follow up a message that stays in their own unit."""
    intake = desk.profile.procedure.messages_to
    is_routed = record.holder != Party.unit(intake)
    is_followed = any(is_routed or desk.directory.unit_of(seat) != intake for seat in _followers(desk))
    return _is_urgent(record) or is_followed


def _closers(desk: Desk, record: Record) -> list[Party]:
    """The parties reminded until the message is closed. Only an urgent message climbs past its follower."""
    ladder, followers = _ladder(desk, record), _followers(desk)
    if not _is_urgent(record):
        return followers or ladder[:1]
    return [several([ladder[0], *followers]), *ladder[1:]] if followers else ladder


def _is_dealt_with(desk: Desk, record: Record) -> bool:
    """The report is acknowledged, at least one of its tasks is done, and none is open."""
    made = threads.tasks_of(desk, record)
    is_done = any(task.status == Task.Status.DONE for task in made) and not any(task.open for task in made)
    return is_done and record.status == Report.Status.ACKNOWLEDGED


def _is_urgent(record: Record) -> bool:
    return Precedence(record.precedence).urgent


def _recipients(desk: Desk, record: Record) -> list[Party]:
    urgent_to = [Party.seat(desk.profile.procedure.urgent_to)] if _is_urgent(record) else []
    return [records.holder_of(record), *urgent_to]


def _ladder(desk: Desk, record: Record) -> list[Party]:
    """Those whose acknowledgement counts, in the order that they are chased."""
    return authority.chain(desk, _recipients(desk, record)[-1])


def _answerers(desk: Desk, record: Record) -> list[Party]:
    """While the seat for urgent messages is empty, the lead of the unit that takes messages counts too."""
    ladder = _ladder(desk, record)
    is_empty = _is_urgent(record) and not desk.directory.members_of(ladder[0])
    return [
        *ladder,
        *([Party.seat(desk.profile.lead_of(desk.profile.procedure.messages_to))] if is_empty else []),
    ]


def _handlers(desk: Desk, record: Record) -> list[Party]:
    return [*authority.chain(desk, records.holder_of(record)), *_answerers(desk, record), *_followers(desk)]


def _require_concerned(desk: Desk, record: Record) -> None:
    if not authority.may(desk, desk.actor, "route"):
        concerned = [records.author_of(record), *_handlers(desk, record)]
        authority.require_among(desk, concerned, even_observer=True)


def _require_in_charge(desk: Desk, record: Record) -> None:
    """Nobody may avoid the acknowledgement that an urgent message needs by closing it."""
    if record.status not in UNANSWERED:
        authority.require_among(desk, _handlers(desk, record))
    else:
        followers = [] if _is_urgent(record) else _followers(desk)
        authority.require_among(desk, [*_answerers(desk, record), *followers])
