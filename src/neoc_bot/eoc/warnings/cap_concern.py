"""Whether a CAP message concerns the country: True, False, or None when a person must say."""

import re
from collections.abc import Iterable

from neoc_bot.eoc.points import Box
from neoc_bot.eoc.profile.warnings import Country
from neoc_bot.eoc.warnings.cap import Area, Info, Message
from neoc_bot.eoc.warnings.cap_shapes import circle_touches, polygon_touches
from neoc_bot.locales.folding import fold


def of_info(message: Message, info: Info, country: Country) -> bool | None:
    verdict = any_of(_of_area(area, country) for area in info.areas)
    if verdict:
        return True
    if names(f"{message.sender} {message.identifier}", country.senders):
        # The country's own agency may well write only "all coasts".
        return None if any(area.polygons or area.circles for area in info.areas) else True
    return None if names(info.words, country.names) else verdict


def any_of(verdicts: Iterable[bool | None]) -> bool | None:
    found = set(verdicts)
    return True if True in found else False if found == {False} else None


def names(text: str, wanted: Iterable[str]) -> bool:
    """As whole words: Rarotonga is not Tonga."""
    words = _spaced(text)
    return any(_spaced(name) in words for name in wanted)


def _of_area(area: Area, country: Country) -> bool | None:
    shapes = _of_shapes(area, country)
    named = names(area.description, country.names) or any(_is_ours(code, country) for code in area.geocodes)
    if shapes and (drawn := any_of(shapes)) is not None:
        # A shape that misses the place it is named for has probably lost a minus sign.
        return None if named and not drawn else drawn
    if named:
        return True
    return None if shapes or not area.description or names(area.description, country.regions) else False


def _of_shapes(area: Area, country: Country) -> list[bool | None]:
    box = Box(*country.box)
    polygons = [polygon_touches(polygon, box) for polygon in area.polygons]
    return polygons + [circle_touches(circle, box) for circle in area.circles]


def _is_ours(geocode: str, country: Country) -> bool:
    """A subdivision's code starts with the country's, as `TO-04` does."""
    return geocode.upper().partition("-")[0] in country.codes or names(geocode, country.names)


def _spaced(text: str) -> str:
    return " ".join(["", *re.findall(r"[^\W_]+", fold(re.sub(r"['’][sS]\b", "", text))), ""])
