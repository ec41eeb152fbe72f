"""Reading numbers, dates and names from spreadsheet cells. Ambiguous values are refused."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from decimal import Decimal

from formats.sheets.table import meaning
from locales.catalogue import vocabulary
from locales.folding import Vocabulary
from locales.phrase import Refusal
from locales.times import read_clock

_SCIENTIFIC = re.compile(r"\d(?:[.,](\d+))?e\+?(\d{1,2})", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([, '’])\d{3}(\1\d{3})*(\.\d\d?)?", re.ASCII)
_NO_FRACTION = re.compile(r"(\d+)[.,]00?", re.ASCII)

_EXCEL_EPOCH = datetime.combine(date(1899, 12, 30), time())
_SERIAL = re.compile(r"[4-6]\d{4}(\.\d+)?", re.ASCII)
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?!\d)", re.ASCII)
# After a month's name and a space, "2000" might be the year or the time: only 202x to 209x are years.
_YEAR = r"(?:(?:[-/.]|,? (?=20[2-9]\d))(?P<year>\d{4}|\d\d))?(?![\d:])"
_DAY_FIRST = re.compile(rf"(?P<day>\d\d?)(?:st|nd|rd|th)?[-/. ](?P<month>\d\d?|[^\W\d]+){_YEAR}")
_MONTH_NAMED_FIRST = re.compile(rf"(?P<month>[^\W\d]+)\.? (?P<day>\d\d?)(?:st|nd|rd|th)?{_YEAR}")
_WEEKDAY = re.compile(r"^[^\W\d]+[.,]* ")
_MONTHS = [str(number) for number in range(1, 13)]


def plain_number(cell: str) -> str:
    """Undo spreadsheet formatting. 6767700101.0 and 6.767700101E+09 are accepted; 6.7677E+09 lost digits."""
    if found := _SCIENTIFIC.fullmatch(cell):
        if len(found[1] or "") < int(found[2]):
            raise Refusal("import.rounded", typed=cell)
        cell = f"{Decimal(cell.replace(',', '.')).normalize():f}"
    if found := _GROUPED.fullmatch(cell):
        cell = cell.replace(found[1], "")
    return found[1] if (found := _NO_FRACTION.fullmatch(cell)) else cell


def choose(typed: str, names: Vocabulary[str], choices: list[str]) -> str:
    if not typed:
        raise Refusal("import.empty-choice", choices=choices)
    if found := meaning(names, typed):
        return found
    if nearest := names.nearest(typed):
        raise Refusal("import.misspelt", typed=typed, nearest=nearest)
    raise Refusal("import.unknown", typed=typed, choices=choices)


def intact(name: str) -> str:
    """Refuse a name with lost letters, or with UTF-8 that was read as Windows-1252 (ʻ becomes Ê»)."""
    if re.search("[?\\ufffd]|[ÂÃÄÅÊ][\\x80-\\x9f\\xa1-\\xbf‚€“”œŒ]|â€", name):
        raise Refusal("import.letters-lost", typed=name)
    return name


def day_and_clock(cell: str, today: date, zone: tzinfo) -> tuple[date | None, time | None]:
    """The cell's date and time, in local time; either may be None. The day comes before the month."""
    if not cell or (clock := _clock(cell)):
        return None, clock if cell else None
    if moment := _machine_written(cell, zone):
        return moment.date(), None if cell.isdigit() else moment.time()
    for text in (cell, _WEEKDAY.sub("", cell)):
        found = _YEAR_FIRST.match(text) or _DAY_FIRST.match(text) or _MONTH_NAMED_FIRST.match(text)
        if found and (day := _day(found, today)):
            rest = text[found.end() :].lstrip(" ,T")
            if not rest or (clock := _clock(rest)):
                return day, clock
    raise Refusal("import.bad-time", typed=cell)


def _clock(text: str) -> time | None:
    """A spreadsheet turns 0600 into 600, or into 0.25, which must not be read as 00:25."""
    return (
        None if text.startswith("0.") else read_clock(text.zfill(4) if re.fullmatch(r"\d{3}", text) else text)
    )


def _machine_written(cell: str, zone: tzinfo) -> datetime | None:
    if _SERIAL.fullmatch(cell):
        return _EXCEL_EPOCH + timedelta(minutes=round(float(cell) * 24 * 60))
    with suppress(ValueError, OverflowError):
        if ":" in cell:
            moment = datetime.fromisoformat(cell)
            return moment.astimezone(zone) if moment.tzinfo else moment
    return None


def _day(found: re.Match[str], today: date) -> date | None:
    """With no year, the nearest such day."""
    month = (
        found["month"] if found["month"].isdigit() else vocabulary("words.month", _MONTHS).get(found["month"])
    )
    written = found["year"] and int(found["year"]) + (2000 if len(found["year"]) == 2 else 0)
    years = [written] if written else [today.year - 1, today.year, today.year + 1]
    days = []
    for year in years:
        with suppress(ValueError):
            days.append(date(year, int(month or 0), int(found["day"])))
    return min(days, key=lambda day: abs(day - today), default=None)
