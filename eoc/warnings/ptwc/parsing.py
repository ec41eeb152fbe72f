"""The parts of a bulletin from the Pacific Tsunami Warning Center, in its forms before and since 2014.

Each function takes `flatten`'s text: phones re-flow lines, so nothing may depend on where they break.
"""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from eoc.places.points import Point

_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_MONTH = f"(?:{'|'.join(_MONTHS)})"
_NUMBER = r"\d{1,4}(?:\.\d{1,3})?"
_IS = r" ?[-:]? ?"
_HOURS_FROM_UTC = {"Z": 0, "UTC": 0, "HST": -10, "SST": -11, "CHST": 10, "AST": -4}
"""The zones of the places that the Center writes for, none of which has summer time."""
_TIME = (
    rf"(?P<clock>\d{{3,4}}) ?(?P<half>[AP]M )?(?P<zone>{'|'.join(_HOURS_FROM_UTC)}) (?:[A-Z]{{3}} )?"
    rf"(?P<date>\d\d? {_MONTH}|{_MONTH} \d\d?) (?P<year>(?:19|20)\d\d)"
)
_KM_IN_A_MILE = 1.609

_HEADING = re.compile(
    r"\bWE[A-Z]{2}\d\d PHEB\b|NWS PACIFIC TSUNAMI WARNING CENTER|PACIFIC TSUNAMI WARNING CENTER/NOAA"
    r"|NUMBER \d+ PACIFIC TSUNAMI WARNING CENTER|\.\.\. ?PTWC [A-Z ]{0,20}TSUNAMI [A-Z ]{0,30}\.\.\."
)
# "EXERCISE NORMAL CAUTION" is in real bulletins, and "NOT A TEST" may be written above one.
_EXERCISE = re.compile(
    r"(?<!NOT AN )(?<!NOT A )(?:EXERCISE (?:MESSAGE|BULLETIN|PURPOSES|ONLY|PACIFIC WAVE)|TSUNAMI EXERCISE)"
    r"|THIS IS (?:ONLY )?AN EXERCISE|\bPACWAVE|^\W*EXERCISE\b|\.\.\. ?EXERCISE ?\.\.\."
)
_TEST = re.compile(
    r"(?<!NOT A )\b(?:TEST (?:MESSAGE|BULLETIN|PURPOSES)|COMMUNICATIONS? TEST|TEST ?\.\.\.)"
    r"|THIS IS (?:ONLY )?A TEST|\.\.\. ?TEST\b|^\W*TEST\b"
)
_KINDS = {
    "cancellation": r"\.\.\. ?TSUNAMI [A-Z/ ]{0,30}CANCELLATION ?\.\.\.",
    "final": r"FINAL TSUNAMI THREAT MESSAGE",
    "threat": r"TSUNAMI THREAT MESSAGE|TSUNAMI (?:WARNING|WATCH)[A-Z ]{0,12} (?:IS|ARE) IN EFFECT",
    "information": r"TSUNAMI INFORMATION (?:STATEMENT|BULLETIN)",
}
_CLOSING = re.compile(r"\$\$|NEXT UPDATE AND|BULLETINS WILL BE ISSUED|THIS WILL BE THE (?:ONLY|FINAL)")
_LIST = r"(?P<places>.*?)(?=\*|TSUNAMI |ACTUAL AMPL|RECOMMENDED ACT|FOR ALL OTHER|THIS BULLETIN|$)"
_BAND = re.compile(
    rf"(?:(?P<side>LESS|MORE|GREATER) THAN|(?P<least>{_NUMBER}) TO) (?P<metres>{_NUMBER}) METERS? "
    rf"ABOVE THE TIDE[A-Z ]{{0,60}}? COASTS OF {_LIST}"
)
_LISTS = {
    "warning": rf"TSUNAMI WARNING (?:IS|REMAINS) IN EFFECT FOR {_LIST}",
    "watch": rf"TSUNAMI WATCH (?:IS|REMAINS) IN EFFECT FOR {_LIST}",
    "threat": rf"HAZARDOUS TSUNAMI WAVES [A-Z\d ]{{0,120}}? COASTS OF {_LIST}",
    "cancelled": rf"IS NOW CANCELL?ED FOR {_LIST}",
}
_ARRIVAL = re.compile(
    rf"(?P<place>[A-Z][A-Z_' ]{{0,60}}) (?P<lat>{_NUMBER})(?P<ns>[NS]) (?P<lon>{_NUMBER})(?P<ew>[EW]) "
    rf"(?P<clock>\d{{4}})(?: (?P<month>\d\d)/(?P<day>\d\d)|Z (?P<old_day>\d\d?) (?P<old_month>{_MONTH}))"
)


@dataclass(frozen=True)
class Earthquake:
    magnitude: float | None
    depth: float | None
    epicentre: Point | None
    location: str
    time: datetime | None


@dataclass(frozen=True)
class Band:
    """Metres above the tide."""

    least: float
    below: float | None

    def __str__(self) -> str:
        if self.below is None:
            return f"> {self.least:g} m"
        return f"{self.least:g}-{self.below:g} m" if self.least else f"< {self.below:g} m"


@dataclass(frozen=True)
class Arrival:
    place: str
    point: Point
    time: datetime


def flatten(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).upper()
    plain = re.sub("[ʻ‘’\u200b\ufeff]", "", re.sub("[–—]", "-", plain))
    return " ".join(plain.replace(">", " ").split())


def is_bulletin(flat: str) -> bool:
    """Checks the heading, so a message that only mentions the Center is not a bulletin."""
    return bool(_HEADING.search(flat))


def is_whole(flat: str) -> bool:
    """Whether the text has its closing words, so that no list of places can be missing."""
    return bool(_CLOSING.search(flat))


def status(flat: str) -> str:
    return "exercise" if _EXERCISE.search(flat) else "test" if _TEST.search(flat) else "actual"


def kind(flat: str) -> str | None:
    return next((name for name, pattern in _KINDS.items() if re.search(pattern, flat)), None)


def number(flat: str) -> int | None:
    found = re.search(r"(?:MESSAGE|BULLETIN|STATEMENT) NUMBER (\d{1,4})\b", flat)
    return int(found[1]) if found else None


def issued(flat: str) -> datetime | None:
    return _moment(re.search(_TIME, flat.partition("ORIGIN TIME")[0]))


def earthquake(flat: str) -> Earthquake | None:
    block = flat.partition("PARAMETERS")[2].partition("EVALUATION")[0][:600]
    magnitude = re.search(rf"MAGNITUDE{_IS}({_NUMBER})\b(?![,.]\d)", block)
    depth = re.search(rf"DEPTH{_IS}({_NUMBER}) ?(KM|MI)", block)
    at = re.search(rf"COORDINATES{_IS}({_NUMBER}) ?([NS])[A-Z]* ({_NUMBER}) ?([EW])", block)
    location = re.search(rf"LOCATION{_IS}(.*?) ?(?:\*|MAGNITUDE|$)", block)
    if not (magnitude or at):
        return None
    return Earthquake(
        float(magnitude[1]) if magnitude else None,
        round(float(depth[1]) * (1 if depth[2] == "KM" else _KM_IN_A_MILE), 1) if depth else None,
        _point(*at.groups()) if at else None,
        location[1][:80] if location else "",
        _moment(re.search(rf"ORIGIN TIME{_IS}{_TIME}", block)),
    )


def bands(flat: str) -> Iterator[tuple[Band, str]]:
    """Each forecast height, with the places that it is forecast for."""
    for found in _BAND.finditer(flat):
        metres = float(found["metres"])
        is_open = found["side"] in ("MORE", "GREATER")
        yield Band(metres, None) if is_open else Band(float(found["least"] or 0), metres), found["places"]


def lists(flat: str) -> Iterator[tuple[str, str]]:
    """Each list of places that has no wave height, with its kind, the most serious first."""
    for name, pattern in _LISTS.items():
        yield from ((name, found["places"]) for found in re.finditer(pattern, flat))


def threatened_km(flat: str) -> float:
    """The distance from the epicentre within which the bulletin says that hazardous waves are possible."""
    return max(map(float, re.findall(r"WITHIN (\d{1,5}) KM OF THE", flat)), default=0)


def is_ocean_wide(flat: str) -> bool:
    return bool(re.search(r"WIDESPREAD (?:HAZARDOUS|TSUNAMI)|PACIFIC-WIDE", flat))


def arrivals(flat: str, near: datetime) -> Iterator[Arrival]:
    """Arrival times have no year, so use the year that puts each time nearest to `near`."""
    for found in _ARRIVAL.finditer(flat):
        month = int(found["month"] or _MONTHS.index(found["old_month"]) + 1)
        day, years = int(found["day"] or found["old_day"]), range(near.year - 1, near.year + 2)
        if times := [time for year in years if (time := _utc(year, month, day, found["clock"]))]:
            point = _point(*found.group("lat", "ns", "lon", "ew"))
            yield Arrival(found["place"].replace("_", " "), point, min(times, key=lambda at: abs(at - near)))


def _point(latitude: str, north_or_south: str, longitude: str, east_or_west: str) -> Point:
    """The old form counts longitude east, past 180."""
    east = float(longitude) * (-1 if east_or_west == "W" else 1)
    north = float(latitude) * (-1 if north_or_south == "S" else 1)
    return Point(north, round(east - 360, 3) if east > 180 else east)


def _moment(found: re.Match[str] | None) -> datetime | None:
    if not found:
        return None
    (day, month), clock = sorted(found["date"].split()), int(found["clock"])
    if found["half"]:
        clock = clock % 1200 + 1200 * found["half"].startswith("P")
    there = _utc(int(found["year"]), _MONTHS.index(month) + 1, int(day), f"{clock:04}")
    return there and there - timedelta(hours=_HOURS_FROM_UTC[found["zone"]])


def _utc(year: int, month: int, day: int, clock: str) -> datetime | None:
    with suppress(ValueError):
        return datetime(year, month, day, int(clock[:2]), int(clock[2:]), tzinfo=UTC)
    return None
