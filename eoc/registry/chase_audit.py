"""A regular check that every open urgent record has a chase or a schedule. Missing chases are started."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import exists, false, true
from sqlmodel import col, select

from eoc.core import approvals, authority, chases, journal, kinds, records
from eoc.core.centre import Centre
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.core.precedence import Precedence
from eoc.planning import plans
from eoc.registry import steps
from eoc.work import threads
from eoc.work.kinds import Report, Request, Task
from storage.tables import Chase, Record, Schedule

EVERY = timedelta(minutes=1)
_RESTARTED = "chases.restarted"
_URGENT = Record.precedence <= Precedence.IMMEDIATE
# Both values are named so that the indexes on open records can be used.
_REAL_OR_NOT = col(Record.exercise).in_((False, True))


def run_if_due(centre: Centre) -> int:
    """Returns how many records were given a chase."""
    now = centre.clock()
    if centre.chases_audited_at and timedelta() <= now - centre.chases_audited_at < EVERY:
        return 0
    centre.chases_audited_at = now
    with centre.reading() as desk:
        if desk.recall(_RESTARTED) is not None and not unchased(desk):
            return 0
    with centre.writing() as desk:
        return _run(desk)


def restarted(desk: Desk) -> int:
    """The total number of records that the audit has given a chase."""
    return int(desk.recall(_RESTARTED, 0))


def unchased(desk: Desk) -> list[Record]:
    """A schedule counts as a chase here: a warning that everyone has acknowledged only waits to expire."""
    found = select(Record).where(
        col(Record.open) == true(),
        _REAL_OR_NOT,
        col(Record.kind).in_(list(kinds.letters())),
        _URGENT,
        ~exists().where(col(Chase.ref) == Record.ref),
        ~exists().where(col(Schedule.subject) == Record.ref),
    )
    still_open = [record for record in desk.session.exec(found) if not threads.has_task_in_hand(desk, record)]
    return still_open + (_taken_for_finished(desk) if desk.recall(_RESTARTED) is None else [])


def _run(desk: Desk) -> int:
    found = unchased(desk)
    if desk.recall(_RESTARTED) is None:
        plans.watch_period(desk)
    for record in found:
        record.open = True
    chased = [record for record in found if _chase(desk, record)]
    desk.remember(_RESTARTED, restarted(desk) + len(chased))
    return len(chased)


def _chase(desk: Desk, record: Record) -> bool:
    if threads.has_task_in_hand(desk, record):
        return False
    (approvals.watch if record.status == Decision.PENDING else steps.rules_of(record).watch)(desk, record)
    if not chases.of_record(desk, record):
        ladder = authority.chain(desk, records.holder_of(record))
        chases.start(desk, record, chases.CLOSURE, ladder, period=chases.follow_up_period(desk, record))
    for chase in chases.of_record(desk, record):
        chase.due_at = desk.now  # The record may have had no chase for a long time.
    journal.write(desk, "chase-restarted", record)
    return True


def _taken_for_finished(desk: Desk) -> list[Record]:
    """Urgent declined tasks and approved requests that an older release closed. Searched for only once."""
    found: Sequence[Record] = desk.session.exec(
        select(Record).where(
            col(Record.open) == false(),
            col(Record.exercise) == false(),
            col(Record.status).in_((Task.Status.DECLINED, Decision.APPROVED)),
            col(Record.kind).in_((Task.letter, Request.letter)),
            _URGENT,
        )
    ).all()
    return [record for record in found if not _was_overtaken(desk, record)]


def _was_overtaken(desk: Desk, record: Record) -> bool:
    if not (matter := threads.matter_of(desk, record)):
        return False
    is_replaced = threads.tasks_of(desk, matter)[-1:] != [record]
    return is_replaced or matter.status not in (
        Report.Status.FILED,
        Report.Status.ACKNOWLEDGED,
        Decision.APPROVED,
    )
