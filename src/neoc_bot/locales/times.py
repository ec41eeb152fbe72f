"""Reading the times that people type: `1800`, `6pm`, `tomorrow 0800`, `in 2h`, `24/12 0900`."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from neoc_bot.locales.catalogue import vocabulary
from neoc_bot.locales.folding import fold

_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_DAYS_AHEAD = {"yesterday": -1, "today": 0, "tomorrow": 1}
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_LONGEST = timedelta(days=366)

_CLOCK = re.compile(
    r"(?P<hour>\d{1,2})(?:[:.](?P<minute>\d\d)(?::(?P<second>\d\d))?)?\s*"
    r"(?:h|hrs?|hours|(?P<half>[a-z][a-z. ]*))?"
    r"|(?P<hhmm>\d{4})\s*(?:h|hrs?|hours)?",
    re.ASCII,
)
_DATE = re.compile(r"(\d{1,2})/(\d{1,2})(?:/(\d{4}|\d\d))?", re.ASCII)
_AMOUNT_FIRST = re.compile(r"\s*(?P<amount>\d{1,6}(?:\.\d{1,2})?)\s*(?P<unit>[a-z]+)\s*", re.ASCII)
# Tongan counts after the noun: "houa ʻe 2".
_UNIT_FIRST = re.compile(r"\s*(?P<unit>[a-z]+)\s+(?:e\s*)?(?P<amount>\d{1,6}(?:\.\d{1,2})?)\s*", re.ASCII)


def read_duration(text: str) -> timedelta | None:
    """`90s`, `2h`, `1h30m`, `2 hours`, `houa ʻe 2`; more than nothing, and at most a year."""
    rest, total = fold(text), timedelta()
    while rest:
        part = _AMOUNT_FIRST.match(rest) or _UNIT_FIRST.match(rest)
        unit = part and vocabulary("words.time", _SECONDS).get(part["unit"])
        if not part or not unit:
            return None
        total += timedelta(seconds=float(part["amount"]) * _SECONDS[unit])
        if total > _LONGEST:
            return None
        rest = rest[part.end() :]
    return total or None


def read_clock(text: str) -> time | None:
    """A time of day. A bare `6` is not one: it could be morning, evening, or a count."""
    text = fold(text).strip()
    if named := vocabulary("words.time", ("noon", "midnight")).get(text):
        return time(12 if named == "noon" else 0)
    if not (found := _CLOCK.fullmatch(text)):
        return None
    if found["hhmm"]:
        hour, minute = divmod(int(found["hhmm"]), 100)
    else:
        hour, minute = int(found["hour"]), int(found["minute"] or 0)
        if found["half"]:
            half = vocabulary("words.time", ("am", "pm")).get(found["half"])
            if not half or not 1 <= hour <= 12:
                return None
            hour = hour % 12 + (12 if half == "pm" else 0)
        elif not found["minute"]:
            return None
    try:
        return time(0) if (hour, minute) == (24, 0) else time(hour, minute, int(found["second"] or 0))
    except ValueError:
        return None


def read_time(text: str, now: datetime, zone: tzinfo, past: bool = False) -> datetime | None:
    """The moment meant, in UTC. With no day given it is the next such time, or the last if `past`."""
    text = text.strip().rstrip(".!")
    lead_in = vocabulary("words.time", ("until", "at")).take(text)
    return _read_moment(text, now, zone, past) or (
        _read_moment(lead_in[1], now, zone, past) if lead_in else None
    )


def resembles_time(text: str) -> bool:
    """A few words such as `tomorrow morning` or `8`, meant as a time but not enough for one."""
    parts = text.split()
    named = vocabulary("words.time", (*_SECONDS, *_DAYS_AHEAD, *_WEEKDAYS, "am", "pm", "noon", "midnight"))
    timely = any(named.get(part) for part in parts) or text[-1:].isdigit()
    return len(parts) == 1 or (len(parts) <= 4 and timely)


def _read_moment(text: str, now: datetime, zone: tzinfo, past: bool) -> datetime | None:
    if (ahead := vocabulary("words.time", ("in", "for")).take(text)) and (wait := read_duration(ahead[1])):
        return now + wait
    if vocabulary("words.time", ("now",)).get(text):
        return now
    today = now.astimezone(zone).date()
    if clock := read_clock(text):
        moment = datetime.combine(today, clock, zone)
        if (moment > now) if past else (moment <= now):
            moment += timedelta(days=-1 if past else 1)
        return moment.astimezone(UTC)
    words = [word for word in text.split() if not vocabulary("words.time", ("at",)).get(word)]
    for cut in range(1, min(len(words), 5)):
        first, second = " ".join(words[:cut]), " ".join(words[cut:])
        for day_text, clock_text in ((first, second), (second, first)):
            if (day := _read_day(day_text, today, past)) and (clock := read_clock(clock_text)):
                ends_day = clock == time(0) and not clock_text.startswith(("0", "12"))  # Midnight, or 2400.
                return (datetime.combine(day, clock, zone) + timedelta(days=ends_day)).astimezone(UTC)
    return None


def _read_day(text: str, today: date, past: bool) -> date | None:
    if named := vocabulary("words.time", (*_DAYS_AHEAD, *_WEEKDAYS)).get(text):
        if named in _DAYS_AHEAD:
            return today + timedelta(days=_DAYS_AHEAD[named])
        ahead = _WEEKDAYS.index(named) - today.weekday()
        return today + timedelta(days=-(-ahead % 7) if past else ahead % 7)
    if not (found := _DATE.fullmatch(text.rstrip(","))):
        return None
    years = [2000 + int(found[3]) % 100] if found[3] else [today.year - 1, today.year, today.year + 1]
    days = filter(None, (_date_if_real(year, int(found[2]), int(found[1])) for year in years))
    return min(days, key=lambda day: abs(day - today), default=None)


def _date_if_real(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None
