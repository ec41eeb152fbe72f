"""Reading the ends of a period that has passed: `24/12`, `24/12 0900`, `yesterday`, `1800`, `6h`."""

import re
from datetime import datetime, tzinfo

from locales.times import read_duration, read_time

_YEAR_FIRST = re.compile(r"^\s*(20\d\d)-(\d\d)-(\d\d)T?")


def read_bound(text: str, now: datetime, zone: tzinfo, *, closing: bool) -> datetime | None:
    """A day with no time means all of it, and a length of time means that long ago."""
    text = _YEAR_FIRST.sub(r"\3/\2/\1 ", text).strip()
    if moment := read_time(text, now, zone, past=True):
        return moment
    if ago := read_duration(text):
        return now - ago
    return read_time(f"{text} {'2400' if closing else '0000'}", now, zone, past=True)
