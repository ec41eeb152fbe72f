"""Real zones whose clocks change: at midnight, over midnight, in the small hours, and by half an hour."""

from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
from sqlmodel import select

from eoc.core import resting, roster, schedules
from eoc.planning.kinds import Meeting
from eoc.profile.staffing import DailyShift
from locales.periods import read_bound
from locales.times import read_time
from storage.tables import Record

DAY, HOUR, QUARTER = timedelta(days=1), timedelta(hours=1), timedelta(minutes=15)
YEAR = [date(2028, 1, 1) + DAY * number for number in range(366)]


@pytest.fixture(params=["America/Santiago", "America/Havana", "Pacific/Auckland", "Australia/Lord_Howe"])
def zone(request):
    return ZoneInfo(request.param)


@pytest.fixture
def there(neoc, zone):
    neoc.centre.profile = neoc.centre.profile.model_copy(update={"time_zone": zone})
    return neoc


def changes(zone):
    """The moments at which the clocks change."""
    start = datetime(2028, 1, 1, tzinfo=UTC)
    moments = (start + 2 * QUARTER * number for number in range(366 * 48))
    found = [
        b for a, b in pairwise(moments) if a.astimezone(zone).utcoffset() != b.astimezone(zone).utcoffset()
    ]
    assert len(found) == 2
    return found


def face(moment, zone):
    return moment.astimezone(zone).replace(tzinfo=None)


def occasions(neoc, rhythm, start, end):
    with neoc.centre.writing() as desk:
        with desk.scope(now=start):
            schedules.put(desk, "digest", rhythm)
        schedule, found = schedules.get(desk, "digest"), []
        while schedule.due_at < end:
            with desk.scope(now=schedule.due_at):
                found.append(schedules.advance(desk, schedule))
        schedules.cancel(desk, "digest")
    return found


def test_a_daily_time_comes_once_on_every_day_of_the_year(there, zone):
    start, end = (datetime(year, 1, 1, tzinfo=zone).astimezone(UTC) for year in (2028, 2029))
    for clock in (time(0), time(0, 30), time(1, 45), time(2), time(2, 15), time(8), time(23, 30)):
        found = occasions(there, schedules.daily([clock]), start - timedelta(seconds=1), end)
        assert [face(moment, zone).date() for moment in found] == YEAR
        late = [
            face(moment, zone) - datetime.combine(day, clock) for moment, day in zip(found, YEAR, strict=True)
        ]
        assert list(filter(None, late)) in ([], [HOUR], [HOUR / 2])


def test_an_interval_is_time_that_has_passed(there, zone):
    start = datetime(2028, 1, 1, tzinfo=UTC)
    found = occasions(there, schedules.every(6 * HOUR, start), start, start + 366 * DAY)
    assert {later - earlier for earlier, later in pairwise([start, *found])} == {6 * HOUR}


def test_a_meeting_at_the_hour_of_the_change_is_called_once_a_day(there, zone):
    for change in changes(zone):
        there.now = change - 36 * HOUR
        clock = min(face(change, zone), face(change - QUARTER, zone) + QUARTER)
        there.controller.sets_up(f"/schedule imt {clock:%H%M}")
        there.wait("3d")
        with there.centre.reading() as desk:
            opened = select(Record.filed_at).where(
                Record.kind == Meeting.letter, Record.filed_at > change - 2 * DAY
            )
            called = sorted(face(moment, zone).date() for moment in desk.session.exec(opened))
        assert called == [clock.date() + DAY * ahead for ahead in (-1, 0, 1)]
        there.controller.sets_up("/schedule imt off")
        there.wait("1d")
        there.skip()


def test_typed_times_around_each_change(zone):
    for change in changes(zone):
        for now in (change + QUARTER * step + timedelta(minutes=5) for step in range(-100, 12)):
            today = face(now, zone).date()
            assert read_time("in 2h", now, zone) == now + 2 * HOUR
            assert face(read_time("tomorrow 0800", now, zone), zone) == datetime.combine(today + DAY, time(8))
            assert face(read_time("by morning", now, zone), zone).time() == time(9)
            soon, lately = now + timedelta(minutes=10), now - timedelta(minutes=5)
            assert read_time(f"{face(soon, zone):%H%M}", now, zone) == soon
            assert read_time(f"{face(lately, zone):%H%M}", now, zone, past=True) == lately


def test_the_days_of_an_export_meet_and_leave_out_no_hour(zone):
    for change in changes(zone):
        for day in (face(change, zone).date() + DAY * ahead for ahead in (-1, 0)):
            start, end = (
                read_bound(f"{day:%d/%m}", change + 9 * DAY, zone, closing=c) for c in (False, True)
            )
            assert [face(moment, zone).date() for moment in (start - QUARTER, start, end - QUARTER, end)] == [
                day - DAY,
                day,
                day,
                day + DAY,
            ]


def test_the_night_ends_by_the_clock(there, zone):
    with there.centre.reading() as desk:
        for change in changes(zone):
            for now in (change + QUARTER * step for step in range(-24, 40)):
                with desk.scope(now=now):
                    assert resting.is_night(desk) == (not 6 <= face(now, zone).hour < 22)


@pytest.mark.parametrize("first", [0, 2, 6])
def test_a_roster_over_a_change_has_no_gap_and_keeps_its_teams(there, zone, first):
    patterns = there.centre.profile.staffing.patterns
    shifts = tuple(DailyShift(starts=time(hour), lasts="12h") for hour in (first, first + 12))
    staffing = there.centre.profile.staffing.model_copy(
        update={"patterns": {"2x12": patterns["2x12"].model_copy(update={"shifts": shifts})}}
    )
    there.centre.profile = there.centre.profile.model_copy(update={"staffing": staffing})
    for change in changes(zone):
        there.now = change - 30 * HOUR
        there.response.sets_up("/roster 2x12")
        with there.centre.reading() as desk:
            spans = roster.shifts(desk).values()
            crews = [{duty.person_id for duty in crew} for crew in roster.crews(desk).values()]
        assert [a.ends_at - b.starts_at for a, b in pairwise(spans)] == [staffing.overlap] * 5
        assert all(crews) and crews == crews[:2] * 3
