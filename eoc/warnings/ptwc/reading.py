"""What a bulletin from the Pacific Tsunami Warning Center means for this country."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, tzinfo

from eoc.places.points import Box, Point
from eoc.profile import Profile
from eoc.warnings import coast, tsunami
from eoc.warnings.ptwc import parsing
from eoc.warnings.ptwc.parsing import Arrival, Band, Earthquake
from locales.folding import names
from locales.phrase import Phrase, Refusal

_MENTION = re.compile("TSUNAMI|PHEB", re.IGNORECASE)
_WHY = {True: "ptwc.concerns-us", False: "ptwc.not-ours", None: "ptwc.cannot-tell"}
_NEARBY_KM = 300
"""The Center's own smallest radius of threat."""


@dataclass(frozen=True)
class Reading:
    status: str
    kind: str | None
    number: int | None
    issued: datetime | None
    earthquake: Earthquake | None
    band: Band | None
    listed: str | None
    """The list with no wave height that names the country: `warning`, `watch`, `threat` or `cancelled`."""
    arrivals: list[Arrival]
    whole: bool
    concerns_us: bool | None = None

    @property
    def understood(self) -> bool:
        return bool(self.kind and self.issued and (self.earthquake or self.band or self.arrivals))

    @property
    def calls_off(self) -> bool:
        return self.kind in ("final", "cancellation")

    @property
    def why(self) -> Phrase:
        return Phrase(_WHY[self.concerns_us])

    def as_json(self) -> dict[str, object]:
        quake, band = self.earthquake, self.band
        return {
            "format": "ptwc",
            "status": self.status,
            "concerns_us": self.concerns_us,
            "why": self.why,
            "understood": self.understood,
            "whole": self.whole,
            "type": self.kind,
            "number": self.number,
            "issued": _iso(self.issued),
            "earthquake": quake
            and {
                "magnitude": quake.magnitude,
                "depth_km": quake.depth,
                "lat": quake.epicentre and quake.epicentre.latitude,
                "lon": quake.epicentre and quake.epicentre.longitude,
                "location": quake.location,
                "time": _iso(quake.time),
            },
            "wave_height": band and {"band": str(band), "from_m": band.least, "to_m": band.below},
            "listed_under": self.listed,
            "arrivals": [{"place": each.place, "time": _iso(each.time)} for each in self.arrivals],
        }


def read(text: str, profile: Profile) -> Reading | None:
    """None if the text is not a bulletin. Times are in the profile's zone."""
    if not _MENTION.search(text) or not parsing.is_bulletin(flat := parsing.flatten(text)):
        return None
    ours, zone = profile.warnings.country.names, profile.time_zone
    issued, quake = parsing.issued(flat), parsing.earthquake(flat)
    dated = issued or (quake.time if quake else None)
    bands = (band for band, places in parsing.bands(flat) if names(places, ours))
    reading = Reading(
        status=parsing.status(flat),
        kind=parsing.kind(flat),
        number=parsing.number(flat),
        issued=_local(issued, zone),
        earthquake=replace(quake, time=_local(quake.time, zone)) if quake else None,
        band=max(bands, key=lambda band: band.least, default=None),
        listed=next((name for name, places in parsing.lists(flat) if names(places, ours)), None),
        arrivals=_our_arrivals(flat, dated, profile) if dated else [],
        whole=parsing.is_whole(flat),
    )
    return replace(reading, concerns_us=_concerns_us(reading, flat, profile))


def advice_on(reading: Reading, profile: Profile, at: datetime) -> tsunami.Advice | None:
    """The tsunami table's advice at a given time. None if there is no table or no threat to judge."""
    if not profile.tsunami or not reading.understood or (reading.calls_off and not reading.band):
        return None
    event = tsunami.Event()
    if quake := reading.earthquake:
        lat, lon = quake.epicentre or (None, None)
        event = tsunami.Event(quake.magnitude, quake.depth, lat, lon)
    if band := reading.band:  # The top of the band, in case a threshold lies within it.
        event = replace(event, height=math.nextafter(band.below, 0) if band.below else band.least)
    if reading.arrivals:
        event = replace(event, hours=max(0, (reading.arrivals[0].time - at) / timedelta(hours=1)))
    with suppress(Refusal):
        return tsunami.advise(event, profile)
    return tsunami.Advice()  # The bulletin's figures are impossible.


def _our_arrivals(flat: str, dated: datetime, profile: Profile) -> list[Arrival]:
    """Match by position as well as name, because the old form names a country only beside its first place."""
    country, name = profile.warnings.country, re.escape(profile.geography.country.en.upper())
    ours = (
        Arrival(
            re.sub(f"^{name} | {name}$", "", each.place).title(),
            each.point,
            each.time.astimezone(profile.time_zone),
        )
        for each in parsing.arrivals(flat, dated)
        if names(each.place, country.names) or _lies_in(each.point, Box(*country.box))
    )
    return sorted(ours, key=lambda each: each.time.timestamp())


def _concerns_us(reading: Reading, flat: str, profile: Profile) -> bool | None:
    country = profile.warnings.country
    if reading.arrivals or names(flat, country.names):
        return True
    if epicentre := reading.earthquake and reading.earthquake.epicentre:
        km, reach = coast.km_from(epicentre, profile), max(_NEARBY_KM, parsing.threatened_km(flat))
        if _lies_in(epicentre, Box(*country.box)) or (km is not None and round(km) <= reach):
            return True
    return False if reading.understood and reading.whole and not parsing.is_ocean_wide(flat) else None


def _lies_in(point: Point, box: Box) -> bool:
    return (
        box.south <= point.latitude <= box.north and (point.longitude - box.west) % 360 <= box.east - box.west
    )


def _local(time: datetime | None, zone: tzinfo) -> datetime | None:
    return time.astimezone(zone) if time else None


def _iso(time: datetime | None) -> str | None:
    return time.isoformat() if time else None
