"""Turning a local date and time into a moment, including on days when the clocks change.

Python ignores clock changes when it adds or compares times of one zone, so every result is in UTC.
"""

from datetime import UTC, date, datetime, time, timedelta, tzinfo


def moment_at(day: date, clock: time, zone: tzinfo, later: timedelta = timedelta()) -> datetime:
    """The moment when local clocks show `clock` plus `later`. If they show it twice, the first.

    A skipped time uses the offset from before the change: 02:30 becomes 03:30.
    """
    return (datetime.combine(day, clock, zone) + later).astimezone(UTC)


def with_its_repeat(moment: datetime, zone: tzinfo) -> set[datetime]:
    """The moment, and the later moment with the same local time if the clocks are about to go back."""
    return {moment, moment.astimezone(zone).replace(fold=1).astimezone(UTC)}
