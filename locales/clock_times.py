"""From what a zone's clocks show to a moment, on the days when they are changed too.

Python adds and compares times of one zone by the clock's face, so every moment is given in UTC.
"""

from datetime import UTC, date, datetime, time, timedelta, tzinfo


def moment_at(day: date, clock: time, zone: tzinfo, later: timedelta = timedelta()) -> datetime:
    """When the clocks show `later` past that time: the first time, if they show it twice.

    If they skip it, it is when they would have shown it: 02:30 becomes 03:30.
    """
    return (datetime.combine(day, clock, zone) + later).astimezone(UTC)


def with_its_repeat(moment: datetime, zone: tzinfo) -> set[datetime]:
    """With the moment at which the clocks show the same again, if they are about to go back."""
    return {moment, moment.astimezone(zone).replace(fold=1).astimezone(UTC)}
