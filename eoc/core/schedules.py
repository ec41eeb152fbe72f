"""Jobs that run at set times: daily, at an interval, or once."""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime, time, timedelta, tzinfo
from typing import Any

from apscheduler.triggers.interval import IntervalTrigger
from sqlmodel import col, select

from eoc.core.desk import Desk
from locales.clock_times import moment_at
from locales.phrase import Phrase
from storage.tables import Schedule

Rhythm = dict[str, Any]
Job = Callable[[Desk, datetime, str], object]
"""A job gets the time that became due, and the schedule's subject."""

_INSTANT = timedelta(microseconds=1)


def daily(times: Sequence[time]) -> Rhythm:
    return {"daily": sorted({moment.isoformat() for moment in times})}


def every(interval: timedelta, start: datetime) -> Rhythm:
    return {"every": interval, "start": start}


def once(moment: datetime) -> Rhythm:
    return {"once": moment}


def describe(rhythm: Rhythm) -> Phrase:
    if "daily" in rhythm:
        return Phrase("rhythm.daily", times=[moment.removesuffix(":00") for moment in rhythm["daily"]])
    if "every" in rhythm:
        return Phrase("rhythm.every", interval=rhythm["every"])
    return Phrase("rhythm.once", at=rhythm["once"])


def put(desk: Desk, job: str, rhythm: Rhythm, subject: str = "", lead: timedelta = timedelta()) -> None:
    """Set or replace a schedule. Its job, from a module's `JOBS`, runs `lead` before each occasion."""
    occasion = rhythm.get("once") or _next_occasion(desk, rhythm, desk.now)
    assert occasion, "only a single occasion has no next one"
    seconds = lead.total_seconds()
    desk.session.merge(
        Schedule(job=job, subject=subject, rhythm=rhythm, lead=seconds, due_at=occasion - lead)
    )


def get(desk: Desk, job: str, subject: str = "") -> Schedule | None:
    return desk.session.get(Schedule, (job, subject))


def cancel(desk: Desk, job: str, subject: str = "") -> None:
    if schedule := get(desk, job, subject):
        desk.session.delete(schedule)
        desk.session.flush()


def due(desk: Desk) -> Sequence[Schedule]:
    return desk.session.exec(
        select(Schedule).where(Schedule.due_at <= desk.now).order_by(col(Schedule.due_at))
    ).all()


def advance(desk: Desk, schedule: Schedule) -> datetime:
    """Move a due schedule forward, and return its latest due time. Earlier missed times are skipped."""
    lead = timedelta(seconds=schedule.lead)
    occasion = schedule.due_at + lead
    while (following := _next_occasion(desk, schedule.rhythm, occasion)) and following - lead <= desk.now:
        occasion = following
    if following:
        schedule.due_at = following - lead
    else:
        cancel(desk, schedule.job, schedule.subject)
    return occasion


def _next_occasion(desk: Desk, rhythm: Rhythm, after: datetime) -> datetime | None:
    if "once" in rhythm:
        return None
    if "daily" in rhythm:
        return _next_daily(rhythm["daily"], after, desk.profile.time_zone)
    trigger = IntervalTrigger(
        seconds=rhythm["every"].total_seconds(), start_date=rhythm["start"], timezone=UTC
    )
    moment: datetime = trigger.get_next_fire_time(None, after + _INSTANT)
    if moment <= after:  # APScheduler uses floats, which can lose the added microsecond.
        moment += rhythm["every"]
    return moment.astimezone(UTC)


def _next_daily(clocks: Sequence[str], after: datetime, zone: tzinfo) -> datetime:
    """Not APScheduler's cron trigger, which misses or repeats a time on a day when the clocks change."""
    days = (after.astimezone(zone).date() + timedelta(days=ahead) for ahead in (-1, 0, 1, 2))
    moments = (moment_at(day, time.fromisoformat(clock), zone) for day in days for clock in clocks)
    return min(moment for moment in moments if moment > after)
