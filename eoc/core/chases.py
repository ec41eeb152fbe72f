"""Chases: remind a party of what it owes, then remind each seat above it until the thing is done."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from math import ceil, floor

from sqlmodel import col, select

from eoc.core import delegation, journal, notices, records, sms_fallback
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.core.parties import ALL, IMT, Party
from eoc.core.precedence import Precedence
from locales.phrase import Phrase
from storage.tables import Chase, Record

# What can be owed. The catalogue words each reminder under `chase.<name>`.
ACKNOWLEDGEMENT = "acknowledgement"
DECISION = "decision"
CLOSURE = "closure"
PROGRESS = "progress"
UPDATE = "update"
STALLED = "stalled"
FULFILMENT = "fulfilment"
NEXT_PLAN = "next-plan"
PUBLIC_NOTICE = "public-notice"

# Acting on something takes longer than noticing it.
FOLLOW_UP_PERIODS = 5
_SHORTEST_UNHURRIED_FOLLOW_UP = timedelta(hours=12)
# The record's holder does not owe these, so the chase puts the record in the list of the party that does.
_LISTED_AT_ONCE = (STALLED, FULFILMENT, PUBLIC_NOTICE)
_LISTED_ONCE_DUE = (*_LISTED_AT_ONCE, NEXT_PLAN)
_FOLLOW_UPS = (CLOSURE, PROGRESS, STALLED, FULFILMENT)
_LONGEST_GATHERING = timedelta(minutes=5)
_MOST_PER_TICK = 200


def period_of(desk: Desk, record: Record) -> timedelta:
    return desk.centre.acknowledge_within[Precedence(record.precedence)]


def follow_up_period(desk: Desk, record: Record) -> timedelta:
    period = FOLLOW_UP_PERIODS * period_of(desk, record)
    return period if Precedence(record.precedence).urgent else max(period, _SHORTEST_UNHURRIED_FOLLOW_UP)


def is_running(desk: Desk, record: Record, owed: str) -> bool:
    return desk.session.get(Chase, (record.ref, owed)) is not None


def start(
    desk: Desk,
    record: Record,
    owed: str,
    ladder: list[Party],
    *,
    period: timedelta | None = None,
    first_at: datetime | None = None,
) -> None:
    """Start a chase that is not yet running. If nobody on the first rung can be reached, climb at once."""
    period = period or period_of(desk, record)
    due_at = first_at or _gathered(record, desk.now + period, period)
    chase = Chase(
        ref=record.ref, owed=owed, ladder=list(ladder), period=period.total_seconds(), due_at=due_at
    )
    chase.climbed_to = ladder[0] if owed in _LISTED_AT_ONCE else None
    desk.session.add(chase)
    if owed in (ACKNOWLEDGEMENT, DECISION, UPDATE, *_LISTED_AT_ONCE):
        climb_if_unreachable(desk, record, chase)


def stop(desk: Desk, record: Record, *owed: str) -> None:
    """End the named chases of a record, or all of them."""
    for chase in of_record(desk, record):
        if not owed or chase.owed in owed:
            desk.session.delete(chase)
            notices.withdraw(desk, record.ref, _subject(chase))
    desk.session.flush()


def of_record(desk: Desk, record: Record) -> list[Chase]:
    return list(desk.session.exec(select(Chase).where(Chase.ref == record.ref).order_by(col(Chase.owed))))


def asked_so_far(desk: Desk, record: Record, owed: str) -> list[Party]:
    chase = desk.session.get(Chase, (record.ref, owed))
    return [Party(rung) for rung in chase.ladder[: max(chase.step, 0) + 1]] if chase else []


def due(desk: Desk) -> Sequence[Chase]:
    """Shortest period first: those are the most urgent, and after downtime one tick cannot handle all."""
    found = select(Chase).where(Chase.due_at <= desk.now).order_by(col(Chase.period), col(Chase.due_at))
    return desk.session.exec(found.limit(_MOST_PER_TICK)).all()


def remind(desk: Desk, chase: Chase) -> None:
    record = records.get(desk, chase.ref)
    if desk.is_paused(record):
        chase.due_at = desk.now + timedelta(seconds=chase.period)
    elif chase.owed == PROGRESS and record.due_at and record.due_at <= desk.now:
        stop(desk, record, PROGRESS)  # It is chased as overdue from now on.
    else:
        _remind(desk, record, chase, chase.step + 1, f"chase.{_what(chase)}")


def rung_of(chase: Chase) -> Party:
    return Party(chase.ladder[max(chase.step, 0)])


def climb(desk: Desk, record: Record, chase: Chase) -> Party | None:
    """Skip a rung that will never answer. Returns the party that was reached."""
    return _remind(desk, record, chase, max(chase.step, 0) + 1, "chase.unreachable")


def climb_if_unreachable(desk: Desk, record: Record, chase: Chase) -> bool:
    rung = rung_of(chase)
    if any(notices.chats_of(desk, party) for party in _reminded_with(desk, chase, rung)):
        return False
    reached = climb(desk, record, chase)
    says = Phrase(
        "chase.passed-up" if reached else "chase.nobody",
        ref=record.ref,
        holder=desk.directory.name_of(rung),
        reached=desk.directory.name_of(reached) if reached else "",
    )
    notices.tell(desk, [records.author_of(record)], Notice(says, record))
    return True


def _remind(desk: Desk, record: Record, chase: Chase, step: int, key: str) -> Party | None:
    """Remind the first reachable rung from `step` up or, if there is none, the highest one below it."""
    ladder = [Party(rung) for rung in chase.ladder]
    step = min(step, len(ladder) - 1)
    period = timedelta(seconds=chase.period)
    on_time = timedelta() <= desk.now - chase.due_at < period / 10
    chase.due_at = _gathered(record, (chase.due_at if on_time else desk.now) + period, period)
    if chase.owed in _FOLLOW_UPS and step == len(ladder) - 1 and Precedence(record.precedence).urgent:
        chase.due_at = _in_the_next_round(desk, chase.due_at)
    urgent = chase.owed == DECISION or Precedence(record.precedence).urgent
    holder = desk.directory.name_of(ladder[0])
    for height in (*range(step, len(ladder)), *reversed(range(step))):
        parties = _reminded_with(desk, chase, ladder[height])
        if not any(notices.chats_of(desk, party) for party in parties):
            continue
        if height > max(chase.step, 0):
            journal.write(
                desk, "climbed", record, holder=holder, reached=desk.directory.name_of(ladder[height])
            )
        chase.step = max(height, chase.step)
        chase.climbed_to = ladder[chase.step] if chase.step or chase.owed in _LISTED_ONCE_DUE else None
        rank = min(Rank.URGENT, notices.rank_of(record)) if urgent else None
        values = {
            "ref": record.ref,
            "holder": holder,
            "waited": desk.now - record.filed_at,
            "due": record.due_at,
        }
        holders = _reminded_with(desk, chase, ladder[0])
        told: set[str] = set()
        if height:
            climbed = Phrase(key if key == "chase.unreachable" else f"{key}.climbed", **values)
            told = _send(desk, parties, Notice(climbed, record, "", "reminder", rank, _subject(chase)), chase)
        if urgent or not height:
            reminder = Notice(
                Phrase(f"chase.{_what(chase)}", **values), record, "", "reminder", rank, _subject(chase)
            )
            _send(desk, holders, reminder, chase, but=told)
        return ladder[height]
    return _ask_anyone(desk, record, chase, holder) if Precedence(record.precedence).urgent else None


def _ask_anyone(desk: Desk, record: Record, chase: Chase, holder: Phrase | str) -> Party | None:
    """If nobody in the chain can be reached, tell the IMT or else everyone. They gain no authority."""
    says = Phrase("chase.chain-unreachable", ref=record.ref, holder=holder)
    reminder = Notice(says, record, view="reminder", subject=_subject(chase))
    return next((party for party in (IMT, ALL) if notices.tell(desk, [party], reminder)), None)


def _send(
    desk: Desk, parties: list[Party], reminder: Notice, chase: Chase, but: Iterable[str] = ()
) -> set[str]:
    told = notices.tell(desk, parties, reminder, but=but)
    if reminder.rank is not None and _what(chase) in (ACKNOWLEDGEMENT, DECISION, UPDATE):
        sms_fallback.remind_too(desk, parties, reminder)
    return told


def _reminded_with(desk: Desk, chase: Chase, rung: Party) -> list[Party]:
    """A unit's lead is also told privately, as a group post is easy to miss. A delegate gets decisions."""
    if rung.kind == "unit" and rung.key in desk.profile.units:
        return [rung, Party.seat(desk.profile.lead_of(rung.key))]
    return delegation.with_delegate(desk, rung) if chase.owed == DECISION else [rung]


def _gathered(record: Record, due_at: datetime, period: timedelta) -> datetime:
    """Round up a due time that is not urgent, so that reminders due close together make one summary."""
    if Precedence(record.precedence).urgent:
        return due_at
    grid = min(period / 10, _LONGEST_GATHERING).total_seconds()
    return datetime.fromtimestamp(ceil(round(due_at.timestamp() / grid, 3)) * grid, UTC)


def _in_the_next_round(desk: Desk, due_at: datetime) -> datetime:
    """Align urgent follow-ups at the top rung so that they make one summary. None is moved later."""
    round_ = FOLLOW_UP_PERIODS * desk.centre.acknowledge_within[Precedence.FLASH]
    seconds = round_.total_seconds()
    start = datetime.fromtimestamp(floor(round(due_at.timestamp() / seconds, 3)) * seconds, UTC)
    # If the new time is too soon, move half-way now and the rest of the way next time.
    return start if start - desk.now > round_ / 3 else min(due_at, start + round_ / 2)


def _what(chase: Chase) -> str:
    """The kind of thing owed. If several parties owe it, `owed` also has the party, after a space."""
    return chase.owed.partition(" ")[0]


def _subject(chase: Chase) -> str:
    return f"{chase.ref} {chase.owed}"
