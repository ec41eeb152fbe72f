"""The places that the centre knows: the country, its areas, those of the profile, and its own additions."""

import csv
import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sqlmodel import select

from eoc.core.desk import Desk
from eoc.places.points import Point
from eoc.profile import BUILT_IN
from eoc.profile.boards import Geography
from formats.decoding import decode
from locales.catalogue import vocabulary
from locales.folding import Vocabulary, squash
from storage.tables.boards import LocalPlace

COUNTRY = "*"

_DISTRICT = re.compile(r" \([^()]+\)$")
_GAP = re.compile(r"[\s,]+")
_MOST_WORDS = 60


@dataclass(frozen=True)
class Place:
    key: str
    name: str
    within: str = ""
    """The key of its area, or of the island that it is on; empty if that is not known."""
    latitude: float | None = None
    longitude: float | None = None
    also: tuple[str, ...] = ()

    @property
    def point(self) -> Point | None:
        known = self.latitude is not None and self.longitude is not None
        return Point(self.latitude or 0, self.longitude or 0) if known else None

    @property
    def bare_name(self) -> str:
        """The name without the district that is added to a repeated name, as in `Houma (Vainī)`."""
        bare = _DISTRICT.sub("", self.name)
        return bare if bare in self.also else self.name

    @property
    def code(self) -> str:
        """A short identifier for the place, which fits in a button however long the name is."""
        return "#" + hashlib.sha256(self.key.encode()).hexdigest()[:8]


class Gazetteer:
    def __init__(self, geography: Geography, local: Iterable[LocalPlace]) -> None:
        self.areas = geography.areas
        self.places = {place.key: place for place in _of_profile(geography)}
        self._same_as: dict[str, str] = {}
        for row in local:
            self.places[row.key] = Place(
                row.key, row.name, row.within, row.latitude, row.longitude, tuple(row.also)
            )
            self._same_as |= {row.key: row.same_as} if row.same_as else {}
        self._named: defaultdict[str, dict[str, None]] = defaultdict(dict)
        spellings = [(n, p.key) for p in self.places.values() for n in (p.name, *p.also)]
        for name, key in spellings:
            self._named[squash(name)][self[key].key] = None
        self._names = Vocabulary((name, squash(name)) for name, _ in spellings)

    def __getitem__(self, key: str) -> Place:
        key = self._same_as.get(key, key)
        return self.places.get(key) or Place(key, key)

    def __iter__(self) -> Iterator[Place]:
        """Each place once, without the country and its areas."""
        return (p for key, p in self.places.items() if key not in self._same_as and not self.is_region(key))

    def is_region(self, key: str) -> bool:
        return key == COUNTRY or key in self.areas

    def matching(self, text: str) -> list[Place]:
        """Every place of that name. `Houma, ʻEua` narrows it to one area."""
        if found := self._by_name(squash(text)):
            return found
        name, rest = self._names.take(text) or ("", "")
        areas = {place.key for place in self._by_name(squash(rest))}
        return [place for place in self._by_name(name) if areas & set(self.ancestors(place.key))]

    def coded(self, code: str) -> Place | None:
        """The place with this code, even if it has since been merged into another."""
        return next((place for place in self.places.values() if place.code == code.lower()), None)

    def spellings_of(self, key: str) -> list[Place]:
        """The places that were merged into this one."""
        return [self.places[merged] for merged, kept in self._same_as.items() if kept == key]

    def split_area(self, text: str) -> tuple[str, str]:
        """Split a text that ends with an area's name into (the words before, the area's key or "")."""
        for gap in list(_GAP.finditer(text))[-4:]:
            if areas := [p.key for p in self._by_name(squash(text[gap.end() :])) if p.key in self.areas]:
                return text[: gap.start()], areas[0]
        return text, ""

    def mentioned_in(self, text: str, *, prose: bool = False) -> Place | None:
        """The place that the text names, if there is only one. A village is preferred to its area."""
        groups = [self._by_name(name) for name in self._names_in(text, prose)]
        sure = {group[0].key for group in groups if len(group) == 1} - {COUNTRY}
        keys = sure | {
            place.key for group in groups for place in group if sure & set(self.ancestors(place.key))
        }
        innermost = keys - {outer for key in keys for outer in self.ancestors(key)}
        return self[innermost.pop()] if len(innermost) == 1 else None

    def nearest(self, text: str) -> Place | None:
        """A place with a known area whose name the text may be a misspelling of."""
        located = (p for p in self.places.values() if self.area_of(p.key) and squash(p.name) != squash(text))
        return Vocabulary((place.name, self[place.key]) for place in located).nearest(text, at_least=80)

    def ancestors(self, key: str) -> list[str]:
        """The keys of the places that contain this place, from the nearest up to the country."""
        found: list[str] = []
        place = self[key]
        while place.within and self[place.within].key not in (key, *found):
            place = self[place.within]
            found.append(place.key)
        return found if COUNTRY in (key, *found) else [*found, COUNTRY]

    def area_of(self, key: str) -> str:
        return next((each for each in (self[key].key, *self.ancestors(key)) if each in self.areas), "")

    def label(self, key: str) -> str:
        """The place's name, with its area if another place has the same name."""
        place, area = self[key], self.area_of(key)
        shared = area and area != place.key and len(self._by_name(squash(place.name))) > 1
        return f"{place.name}, {self[area].name}" if shared else place.name

    def qualifier(self, key: str) -> str:
        """What to add to a repeated name so that it means this place: its district, or else its area."""
        place = self[key]
        return place.name.removeprefix(place.bare_name).strip(" ()") or self.area_of(key)

    def _names_in(self, text: str, prose: bool) -> Iterator[str]:
        """Pea is a village and also Tongan for "and". In prose, such a name needs a capital or "at"."""
        everyday, at = vocabulary("words.place", ["everyday"]), vocabulary("words.place", ["at"])
        parts = text.split(maxsplit=_MOST_WORDS)[:_MOST_WORDS]
        for start, (before, word) in enumerate(zip([".", *parts], parts, strict=False)):
            if taken := self._names.take(" ".join(parts[start : start + 4])):
                capital = word.replace("ʻ", "").istitle() and before[-1] not in ".!?"
                if not (prose and everyday.get(taken[0])) or capital or at.get(before):
                    yield taken[0]

    def _by_name(self, squashed: str) -> list[Place]:
        """Prefer an area, then a place with this main name, then a place with this other name."""
        found = [self[key] for key in self._named.get(squashed, ())]
        areas = [place for place in found if place.key in self.areas]
        own = [place for place in found if squashed in (squash(place.name), squash(place.bare_name))]
        # Prefer places with an area: a place with none would hide the others of the same name.
        return areas or [place for place in own if place.within] or own or found


def of(desk: Desk) -> Gazetteer:
    return desk.kept(
        "places", lambda: Gazetteer(desk.profile.geography, desk.session.exec(select(LocalPlace)))
    )


def key_for(name: str, within: str) -> str:
    """Use only for a new place. A key never changes, because figures are stored under it."""
    return f"{within}/{squash(name)}"


def _of_profile(geography: Geography) -> Iterator[Place]:
    yield Place(COUNTRY, geography.country.en, also=geography.country.spellings)
    yield from (Place(key, area.en, COUNTRY, also=area.spellings) for key, area in geography.areas.items())
    yield from _listed(BUILT_IN / geography.places) if geography.places else ()


@cache
def _listed(path: Path) -> list[Place]:
    """Read a CSV file with the columns name, area, latitude, longitude and also (names separated by `|`)."""
    return [
        Place(
            key_for(row["name"], row["area"]),
            row["name"],
            row["area"],
            float(row["latitude"]) if row["latitude"] else None,
            float(row["longitude"]) if row["longitude"] else None,
            tuple(filter(None, row["also"].split("|"))),
        )
        for row in csv.DictReader(decode(path.read_bytes()).splitlines())
    ]
