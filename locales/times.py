"""Reading the times that people type: `1800`, `6 tonight`, `tomorrow 0800`, `in 2h`, `24/12 0900`."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import NamedTuple

from locales.catalogue import vocabulary
from locales.clock_times import moment_at, with_its_repeat
from locales.durations import UNITS, read_duration, read_wait
from locales.time_words import DAYS_AHEAD, PARTS, WEEKDAYS, Said, sort_words

__all__ = ["read_clock", "read_duration", "read_time", "resembles_time"]


class _Part(NamedTuple):
    first: int
    """An hour from 1 to 12 is placed in the twelve hours that start here. Over 24 means after midnight."""
    usual: int
    """The hour taken when none is given."""
    end: int


_PARTS = {
    "dawn": _Part(0, 6, 8),
    "am": _Part(0, 9, 12),
    "daytime": _Part(7, 12, 17),
    "afternoon": _Part(12, 15, 18),
    "pm": _Part(12, 17, 24),
    "evening": _Part(13, 18, 24),
    "night": _Part(17, 21, 24),
}
_WHOLE_DAY = _Part(6, 17, 24)
_LAST_HOUR_OF_NIGHT = 6
_HOUR, _DAY = timedelta(hours=1), timedelta(days=1)
_DIGITS = re.compile(r"(\d\d?)[:.]?(\d\d)?(?::(\d\d))?")


def read_clock(text: str) -> time | None:
    """A time of day. A bare `6` is not one: it could be morning, evening, or a count."""
    said = sort_words(text)
    if not said or said.day or said.date or said.marks & {"on", "the", "until"}:
        return None
    readings = _since_midnight(said)
    return (datetime.combine(date.min, time()) + readings[0]).time() if len(readings) == 1 else None


def read_time(
    text: str, now: datetime, zone: tzinfo, past: bool = False, *, day_alone: bool = False
) -> datetime | None:
    """The moment meant, in UTC. With no day given it is the next such time, or the last if `past`.

    A day with no hour counts only after a word such as "by", or if `day_alone`, and never if `past`.
    """
    text = text.strip().rstrip(".!")
    lead_in = vocabulary("words.time", ("until", "at", "on")).take(text)
    wordings = [text, lead_in[1]] if lead_in else [text]
    if any(vocabulary("words.time", ["now"]).get(wording) for wording in wordings):
        return now
    if said := sort_words(text):
        here = now.astimezone(zone)
        moment = None
        if said.digits or said.marks & {"noon", "midnight"}:
            moment = _at_its_hour(said, here, past)
        elif not past and _is_enough_without_an_hour(said, text, day_alone):
            moment = _at_the_usual_hour(said, here)
        if moment:
            return moment
    for wording in wordings:
        ahead = vocabulary("words.time", ("in", "within", "for")).take(wording)
        if ahead and (wait := read_wait(ahead[1])):
            return now.astimezone(UTC) + wait
    return None


def resembles_time(text: str) -> bool:
    """A few words such as `tomorrow sometime` or `8`, meant as a time but not enough for one."""
    parts = text.split()
    named = vocabulary("words.time", (*UNITS, *DAYS_AHEAD, *WEEKDAYS, "tonight", "pm", "noon", "midnight"))
    timely = any(named.get(part) for part in parts) or text[-1:].isdigit()
    return len(parts) == 1 or (len(parts) <= 4 and (timely or bool(re.search(r"\d ?[ap]\.?m\b", text))))


def _at_its_hour(said: Said, here: datetime, past: bool) -> datetime | None:
    readings = _since_midnight(said)
    if not readings:
        return None
    # At half past midnight, "1 tonight" is in half an hour.
    small_hours = said.day == "today" and "night" in said.parts and readings[0] >= _DAY
    if small_hours or not (said.day or said.date):
        days = [here.date() + _DAY * ahead for ahead in (-2, -1, 0, 1)]
    elif day := _day(said, here.date(), past):
        days = [day]
        if len(readings) > 1 and day != here.date():  # "Tomorrow at 2" is not in the night.
            readings = [_within(_WHOLE_DAY, readings[0])]
    else:
        return None
    moments = sorted(_on(day, reading, here) for day in days for reading in readings)
    if not (past and len(days) == 1):  # For a past day, use the first of a repeated time.
        moments = sorted(each for moment in moments for each in with_its_repeat(moment, here.tzinfo or UTC))
    if past:
        return next((moment for moment in reversed(moments) if moment <= here), moments[0])
    return next((moment for moment in moments if moment > here), moments[-1])


def _is_enough_without_an_hour(said: Said, text: str, day_alone: bool) -> bool:
    if said.day == "yesterday" or said.marks & {"clock", "half-past"}:
        return False
    if not (said.day or said.date):  # "By morning" is a time. "By night" and "in the morning" are not.
        by = vocabulary("words.time", ["by"]).take(text)
        return bool(by and said.parts and not said.parts & {"night", "daytime"})
    if re.search(r"(?<![\d/])(1/[234]|2/3|3/4)$", text):  # "Cut the ration by 1/2".
        return False
    return day_alone or bool(said.parts or said.marks & {"until", "on", "at"})


def _at_the_usual_hour(said: Said, here: datetime) -> datetime | None:
    part = _part(said) or _WHOLE_DAY
    day = _day(said, here.date(), past=False) if said.day or said.date else here.date()
    if not day:
        return None
    usual = _on(day, _HOUR * part.usual, here)
    if usual > here:
        return usual
    if said.day in WEEKDAYS and not said.date:
        return _on(day + 7 * _DAY, _HOUR * part.usual, here)
    if not (said.day or said.date):
        return _on(day + _DAY, _HOUR * part.usual, here)
    return _on(day, _HOUR * part.end - timedelta(minutes=1), here)


def _since_midnight(said: Said) -> list[timedelta]:
    """The possible times of day: one, two if it could be morning or evening, or none if it is not a time."""
    part, named = _part(said), said.marks & {"noon", "midnight"}
    if named:
        if len(named) > 1 or said.digits not in ("", "12"):
            return []
        return [_DAY if "midnight" in named else 12 * _HOUR]
    if not (found := _DIGITS.fullmatch(said.digits)):
        return []
    hour, minute, second = (int(figure or 0) for figure in found.groups())
    exact, half_past = found[2] is not None, "half-past" in said.marks
    if minute > 59 or second > 59 or (exact and half_past) or ("hour" in said.marks and not exact):
        return []
    reading = timedelta(hours=hour, minutes=30 if half_past else minute, seconds=second)
    if reading > _DAY:
        return []
    if part:
        return _in_part(said, part, reading) if exact or 1 <= hour <= 12 or "clock" in said.marks else []
    is_an_hour = half_past or "clock" in said.marks or (not exact and "at-hour" in said.marks)
    if is_an_hour and 1 <= hour <= 12 and not said.digits.startswith("0") and not _is_24_hour(said):
        return [reading % (12 * _HOUR), reading % (12 * _HOUR) + 12 * _HOUR]
    return [reading] if exact or is_an_hour else []


def _in_part(said: Said, part: _Part, reading: timedelta) -> list[timedelta]:
    if said.parts & {"dawn", "am"} and said.parts & {"afternoon", "evening", "pm"}:
        return []
    at_night, small_hours = "night" in said.parts, _HOUR * (_LAST_HOUR_OF_NIGHT + 1)
    if part is _PARTS["night"] and _is_24_hour(said) and reading < small_hours:
        return [reading + _DAY]
    placed = _within(part, reading)
    is_fixed = not _HOUR <= reading < 13 * _HOUR or (_is_24_hour(said) and said.digits.startswith("0"))
    if is_fixed and placed % _DAY != reading % _DAY:  # "1800 in the morning".
        return []
    if at_night and placed < 12 * _HOUR:
        return [placed + _DAY] if placed < small_hours else []
    return [placed + 12 * _HOUR if at_night and placed < 13 * _HOUR else placed]


def _is_24_hour(said: Said) -> bool:
    return len(said.digits) == 4 and said.digits.isdigit()


def _part(said: Said) -> _Part | None:
    return next((_PARTS[name] for name in PARTS if name in said.parts), None)


def _within(part: _Part, reading: timedelta) -> timedelta:
    return _HOUR * part.first + (reading - _HOUR * part.first) % (12 * _HOUR)


def _on(day: date, since_midnight: timedelta, here: datetime) -> datetime:
    return moment_at(day, time(), here.tzinfo or UTC, since_midnight)


def _day(said: Said, today: date, past: bool) -> date | None:
    if said.date:
        day = _date(said.date, today, past)
        if not day or not said.day:
            return day
        agrees = said.day == WEEKDAYS[day.weekday()] or DAYS_AHEAD.get(said.day) == (day - today).days
        return day if agrees else None
    if said.day in DAYS_AHEAD:
        return today + _DAY * DAYS_AHEAD[said.day]
    ahead = WEEKDAYS.index(said.day) - today.weekday()
    if "next" in said.marks:
        return today + _DAY * (ahead % 7 or 7)
    return today + _DAY * (-(-ahead % 7) if past else ahead % 7)


def _date(given: tuple[int, ...], today: date, past: bool) -> date | None:
    if len(given) == 1:
        days = (today + _DAY * (-ahead if past else ahead) for ahead in range(62))
        return next((day for day in days if day.day == given[0]), None)
    years = [2000 + given[2] % 100] if len(given) == 3 else [today.year - 1, today.year, today.year + 1]
    real = filter(None, (_date_if_real(year, given[1], given[0]) for year in years))
    return min(real, key=lambda day: abs(day - today), default=None)


def _date_if_real(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None
