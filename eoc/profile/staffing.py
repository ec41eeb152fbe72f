"""Shifts, handovers, call-outs and field staff."""

from datetime import time, timedelta

from pydantic import Field, PositiveInt

from eoc.profile.parts import Duration, Named, Section


class DailyShift(Section, frozen=True):
    starts: time
    lasts: Duration


class Pattern(Named, frozen=True):
    shifts: tuple[DailyShift, ...] = Field(min_length=1)


class Staffing(Section, frozen=True):
    patterns: dict[str, Pattern] = {}
    """The preferred one first."""
    night: tuple[time, time] = (time(22), time(6))
    """The hours when somebody who has not signed in is assumed to be asleep."""
    overlap: Duration = timedelta(minutes=15)
    """How long each shift continues after its end. This does not count towards `longest_shift`."""
    roster_covers: Duration = timedelta(hours=72)
    never_rostered: tuple[str, ...] = ()
    """Roles that a proposed roster leaves out."""
    roster_kept_by: tuple[str, ...] = ()
    """The seats that are told when the roster is about to run out."""
    longest_shift: Duration = timedelta(hours=12)
    most_days_on: PositiveInt = 7
    days_off: PositiveInt = 2
    safety_officer: str = ""
    staffed_within: Duration = timedelta(hours=1)
    """How soon after an activation every function should be staffed."""
    overrun: Duration = timedelta(hours=1)
    """How long after a shift's planned end the bot still holds back messages from people off shift."""
    signed_out_after: Duration = timedelta(hours=18)
    handover_before: Duration = timedelta(minutes=30)
    remind_every: Duration = timedelta(minutes=10)
    """The time between reminders of a call-out or a handover."""
    callout_waits: Duration = timedelta(minutes=30)
    field_staff_under: str = ""
    checkin_grace: Duration = timedelta(minutes=15)
