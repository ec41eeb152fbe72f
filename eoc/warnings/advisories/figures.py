"""The names, times and figures in a cyclone advisory. Each function takes `flatten`'s text."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timedelta, tzinfo

from eoc.places.points import KM_IN_A_DEGREE, Point
from locales.folding import fold

COMPASS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
_KMH_IN_A_KNOT = 1.852
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_UNITS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_VALUES = {word: value for value, word in enumerate(_UNITS.split())}
_VALUES |= {word: 10 * value for value, word in enumerate(_TENS.split(), start=2)}
_NUMBER_WORD = f"(?:{'|'.join(_VALUES)})"
_IN_WORDS = re.compile(rf"\b{_NUMBER_WORD}(?:[ -](?:hundred(?: and)?|{_NUMBER_WORD})\b)*\b")

_HALF = r"[ap]\.?m\b|noon|mid-?day|mid-?night|(?<=\d\d\d) ?(?:hrs|hours)|(?<=:\d\d) ?(?:hrs|hours)"
_CLOCK = rf"(?P<hour>\d\d?)(?:[:.]?(?P<minute>[0-5]\d))? ?(?P<half>{_HALF})"
_DATE = rf"(?P<day>\d\d?)(?:st|nd|rd|th)?(?: of)? (?P<month>{'|'.join(_MONTHS)})[a-z]*,? (?P<year>20\d\d)"
_DIRECTION = r"(?P<direction>(?:(?:north|south|east|west)[a-z]{0,12}[ -]?){1,3}|[nsew]{1,3}\b ?)"
_DEGREES = r"(\d{1,3}(?:\.\d+)?) ?(?:°|º|deg[a-z]*)? ?(?:l[a-z]+tude )?"
_COORDINATES = re.compile(rf"{_DEGREES}(s|n)(?:outh|orth)?\b[^\d]{{0,30}}{_DEGREES}(e|w)(?:ast|est)?\b")
_OFFSET = re.compile(
    rf"(?P<km>\d{{1,4}}) ?k(?:m|ilomet)[a-z]* (?:to the )?{_DIRECTION}(?:of )?(?P<place>[a-z]+)"
)
_SYSTEM = re.compile(
    r"(?P<on>\bon )?(?:severe |ex[- ]?)*(?:tropical (?:cyclone|d[a-z]+|low|storm)|\bs?tc|\btd) ?"
    r"(?:\(?td\)? ?)?(?P<name>\d\d?f|(?<= )[a-z]{3,})"
    r"(?P<described> ?\(? ?(?:cat|td|\d+ ?hpa)| (?:was|is) (?:loc|cen))?"
)
_NOT_A_NAME = re.compile(r"adv|warn|alert|cent|watch|cat|season|number|for$|and$|has$|was$|will$|the$")
_HEADING = re.compile(r"cyclone adv[a-z]+ (?:n[a-z]{1,6}\.? ?|# ?)?[:#]? ?(\d{1,3})\b(?![:.]\d)")


def flatten(text: str) -> str:
    """The text folded, on one line, and with number words changed to digits."""
    flat = _IN_WORDS.sub(_in_figures, " ".join(re.sub('["“”*]', "", fold(text)).split()))
    return re.sub(r"(?<=\d) (?:decimal|point) (?=\d)", ".", flat)


def number(flat: str) -> int | None:
    found = _HEADING.search(flat)
    return int(found[1]) if found else None


def system(flat: str) -> str:
    """The weather system's name, or its number such as `04F`."""
    named = [found for found in _SYSTEM.finditer(flat) if not _NOT_A_NAME.match(found["name"])]
    sure = [found for found in named if found["on"] or found["described"] or found["name"][0].isdigit()]
    name = sure[0]["name"] if sure else ""
    return name.upper().zfill(3) if name[:1].isdigit() else name.title()


def issued(flat: str, zone: tzinfo) -> datetime | None:
    if found := re.search(rf"{_CLOCK}[a-z, ]{{0,25}}?{_DATE}", flat[:600]):
        with suppress(ValueError):
            day = datetime(
                int(found["year"]), _MONTHS.index(found["month"]) + 1, int(found["day"]), tzinfo=zone
            )
            return _on(day, found)
    return None


def next_due(flat: str, after: datetime) -> datetime | None:
    found = re.search(rf"\bnext [^.]{{0,40}}?adv[^.]{{0,100}}?\b{_CLOCK}", flat)
    due = _on(after, found) if found else None
    return due + timedelta(days=due <= after) if due else None


def is_final(flat: str) -> bool:
    return bool(
        re.search(r"(?:this is|will be) the (?:final|last) [a-z ]{0,25}adv|no further [a-z ]{0,25}adv", flat)
    )


def leaves_others_standing(flat: str) -> bool:
    return bool(re.search(r"\bother (?:warnings|alerts)[a-z ]{0,25}\b(?:remain|unchanged|stand)", flat))


def is_whole(flat: str) -> bool:
    return is_final(flat) or bool(re.search(r"\bnext [^.]{0,40}?adv", flat))


def situation(flat: str) -> str:
    """The words that give the system's position, without any forecast position."""
    found = re.search(
        r"\b(?:located|cent(?:re|ere)d|positioned|(?:was|is|lies) near)\b(.*?)(?:\.(?!\d)|$)", flat
    )
    is_forecast = found and re.search(r"(?:to|will) be $", flat[: found.start()])
    return re.split(r"\b(?:expected|forecast)", found[1])[0] if found and not is_forecast else ""


def coordinates(said: str) -> Point | None:
    if not (found := _COORDINATES.search(said)):
        return None
    north, east = float(found[1]), float(found[3])
    point = Point(-north if found[2] == "s" else north, -east if found[4] == "w" else east)
    return point if north <= 90 and east <= 180 else None


def by_distance(said: str, places: Mapping[str, Point]) -> Point | None:
    """A rough position from the first phrase such as "420km west southwest of Niuafoʻou"."""
    for found in _OFFSET.finditer(said):
        if (start := places.get(found["place"])) and (compass := _compass(found["direction"])):
            bearing = math.radians(COMPASS.index(compass) * 360 / len(COMPASS))
            degrees = int(found["km"]) / KM_IN_A_DEGREE
            north = start.latitude + degrees * math.cos(bearing)
            east = start.longitude + degrees * math.sin(bearing) / math.cos(math.radians(start.latitude))
            return Point(round(north, 1), round((east + 180) % 360 - 180, 1))
    return None


def located_at(said: str, before: datetime) -> datetime | None:
    found = re.search(rf"\bat {_CLOCK}", said)
    at = _on(before, found) if found else None
    return at - timedelta(days=at > before) if at else None


def category(flat: str) -> int | None:
    """The category after "is now", or else the first category that is not a forecast."""
    if now := re.search(r"\bis now (?:an? )?cat[a-z.]* ?([1-5])\b", flat):
        return int(now[1])
    for found in re.finditer(r"\bcat(?:[a-z]{3,6}y|\.)? ?([1-5])\b", flat):
        if not re.search(r"\b(?:to|into|become|reach) (?:an? )?$", flat[: found.start()]):
            return int(found[1])
    return None


def movement(flat: str) -> tuple[str, int | None]:
    """The system's compass direction, and its speed in km/h."""
    found = re.search(
        rf"\b(?:moving|tracking) (?:(?:slowly|quickly|to|towards|the) )*{_DIRECTION}"
        r"(?:[a-z ]{0,25}?(?P<speed>\d\d?) ?(?P<unit>kn|kt|km))?",
        flat,
    )
    if not found or not (compass := _compass(found["direction"])):
        return "", None
    kmh = int(found["speed"] or 0) * (1 if found["unit"] == "km" else _KMH_IN_A_KNOT)
    return compass, round(kmh) or None


def _compass(written: str) -> str:
    letters = "".join(word[0] for word in re.findall("north|south|east|west", written)) or written.strip()
    return letters.upper() if letters.upper() in COMPASS else ""


def _on(day: datetime, clock: re.Match[str]) -> datetime | None:
    hour, half = int(clock["hour"]), clock["half"].strip()
    if not half.startswith("h") and hour <= 12:
        hour = hour % 12 + (0 if half.startswith("a") or half.endswith("night") else 12)
    return (
        day.replace(hour=hour, minute=int(clock["minute"] or 0), second=0, microsecond=0)
        if hour < 24
        else None
    )


def _in_figures(found: re.Match[str]) -> str:
    """ "One hundred and seventy three" and "one seven three" are both 173."""
    total = 0
    for word in re.findall(r"[a-z]+", found[0].replace(" and", "")):
        if word == "hundred":
            total *= 100
        elif total % 10 == 0 and (total % 100 == 0 or _VALUES[word] < 10):
            total += _VALUES[word]
        else:
            total = int(f"{total}{_VALUES[word]}")
    return str(total)
