"""Whether a CAP message concerns the country. The answer is no only if the message is for somewhere else."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from eoc.places.gazetteer import Gazetteer
from eoc.places.points import Box
from eoc.profile import Profile
from eoc.profile.warnings import Country
from eoc.warnings.cap.message import Area, Geocode, Info, Message
from eoc.warnings.cap.shapes import circle_touches, polygon_touches
from locales.catalogue import words
from locales.folding import Vocabulary, fold, names
from locales.phrase import Phrase

_COUNTRY_SCHEME = re.compile(r"^$|iso|hasc|country", re.IGNORECASE)
_A_SLIP = 85
_MOST_QUOTED = 80


class Verdict(NamedTuple):
    is_ours: bool | None
    """None if a person must decide."""
    why: Phrase


def of_info(message: Message, info: Info, profile: Profile) -> Verdict:
    country = profile.warnings.country
    verdict = any_of(_of_area(area, profile) for area in info.areas)
    if verdict.is_ours:
        return verdict
    if names(f"{message.sender} {message.identifier}", country.senders):
        # The country's own agency may well write only "all coasts".
        is_drawn = any(area.polygons or area.circles for area in info.areas)
        return (
            Verdict(None, Phrase("concern.ours-but-drawn"))
            if is_drawn
            else Verdict(True, Phrase("concern.sender"))
        )
    if message.is_ptwc_threat:
        return Verdict(None, Phrase("concern.fragment"))
    return Verdict(None, Phrase("concern.in-words")) if names(info.words, country.names) else verdict


def any_of(verdicts: Iterable[Verdict]) -> Verdict:
    """Yes if any verdict is yes. No only if all are no."""
    nowhere = Verdict(None, Phrase("concern.no-area"))
    return min(verdicts, key=lambda verdict: (True, None, False).index(verdict.is_ours), default=nowhere)


def _of_area(area: Area, profile: Profile) -> Verdict:
    country, quoted = profile.warnings.country, area.description[:_MOST_QUOTED]
    shapes = _of_shapes(area, country)
    is_named = names(area.description, country.names) or any(
        _is_ours(code, country) for code in area.geocodes
    )
    if True in shapes:
        return Verdict(True, Phrase("concern.drawn"))
    if shapes == {False}:
        # If the area names the country but its shape is elsewhere, a minus sign is probably missing.
        return (
            Verdict(None, Phrase("concern.ours-but-drawn"))
            if is_named
            else Verdict(False, Phrase("cap.elsewhere"))
        )
    if is_named:
        return Verdict(True, Phrase("concern.named", area=quoted))
    if shapes or _may_be_ours(area, profile):
        return Verdict(None, Phrase("concern.unclear", area=quoted) if quoted else Phrase("concern.no-area"))
    return Verdict(False, Phrase("concern.named-elsewhere", area=quoted))


def _may_be_ours(area: Area, profile: Profile) -> bool:
    """Whether the area is a wide region, vague, a small place in the country, or the country misspelt."""
    country, said = profile.warnings.country, re.findall(r"[^\W\d_]+", fold(area.description))
    if names(area.description, country.regions):
        return True
    if area.geocodes and said:
        return False
    spelt = Vocabulary((name, True) for name in country.names)
    is_a_slip = any(spelt.nearest(word, _A_SLIP) for word in said[:50] if len(word) > 5)
    is_small = Gazetteer(profile.geography, ()).mentioned_in(area.description[:300]) is not None
    return set(said) <= _vague_words() or is_a_slip or is_small


@cache
def _vague_words() -> set[str]:
    return set(map(fold, words("words.warning.anywhere")))


def _of_shapes(area: Area, country: Country) -> set[bool | None]:
    box = Box(*country.box)
    polygons = {polygon_touches(polygon, box) for polygon in area.polygons}
    return polygons | {circle_touches(circle, box) for circle in area.circles}


def _is_ours(geocode: Geocode, country: Country) -> bool:
    """A subdivision's code starts with the country's, as `TO-04` does. In FIPS, `TO` is Togo."""
    is_coded = _COUNTRY_SCHEME.search(geocode.scheme) and "fips" not in geocode.scheme.lower()
    starts_with_ours = re.split(r"[-.]", geocode.value.upper())[0] in country.codes
    return bool(is_coded and starts_with_ours) or names(geocode.value, country.names)
