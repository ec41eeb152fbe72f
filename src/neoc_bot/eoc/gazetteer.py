"""The places that the centre knows: the country, its areas, those of the profile, and its own additions."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sqlmodel import select

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.profile import BUILT_IN
from neoc_bot.eoc.profile.picture import Geography
from neoc_bot.locales.decoding import decode
from neoc_bot.locales.folding import Vocabulary, squash
from neoc_bot.storage.tables.picture import LocalPlace

COUNTRY = "*"


@dataclass(frozen=True)
class Place:
    key: str
    name: str
    within: str = ""
    """The key of its area, or of the island that it is on; empty if that is not known."""
    latitude: float | None = None
    longitude: float | None = None
    also: tuple[str, ...] = ()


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
        spellings = [
            (name, place.key) for place in self.places.values() for name in (place.name, *place.also)
        ]
        for name, key in spellings:
            self._named[squash(name)][self[key].key] = None
        self._names = Vocabulary((name, squash(name)) for name, _ in spellings)

    def __getitem__(self, key: str) -> Place:
        key = self._same_as.get(key, key)
        return self.places.get(key) or Place(key, key)

    def matching(self, text: str) -> list[Place]:
        """Every place of that name. `Houma, ʻEua` narrows it to one area."""
        if found := self._by_name(squash(text)):
            return found
        name, rest = self._names.take(text) or ("", "")
        areas = {place.key for place in self._by_name(squash(rest))}
        return [place for place in self._by_name(name) if areas & set(self.ancestors(place.key))]

    def mentioned_in(self, text: str) -> Place | None:
        """The one place that the words name, if there is just one. A village beats the area that it is in."""
        parts = text.split()[:60]
        names = (self._names.take(" ".join(parts[start : start + 4])) for start in range(len(parts)))
        groups = [self._by_name(taken[0]) for taken in names if taken]
        sure = {group[0].key for group in groups if len(group) == 1} - {COUNTRY}
        keys = sure | {
            place.key for group in groups for place in group if sure & set(self.ancestors(place.key))
        }
        innermost = keys - {outer for key in keys for outer in self.ancestors(key)}
        return self[innermost.pop()] if len(innermost) == 1 else None

    def nearest(self, text: str) -> Place | None:
        """Another place, with a known area, that this may be a misspelling of."""
        located = (
            place
            for place in self.places.values()
            if self.area_of(place.key) and squash(place.name) != squash(text)
        )
        return Vocabulary((place.name, self[place.key]) for place in located).nearest(text, at_least=80)

    def ancestors(self, key: str) -> list[str]:
        """From the nearest outwards, ending with the country."""
        found: list[str] = []
        place = self[key]
        while place.within and self[place.within].key not in (key, *found):
            place = self[place.within]
            found.append(place.key)
        return found if COUNTRY in (key, *found) else [*found, COUNTRY]

    def area_of(self, key: str) -> str:
        return next((each for each in (self[key].key, *self.ancestors(key)) if each in self.areas), "")

    def label(self, key: str) -> str:
        """With its area, if another place has the same name."""
        place, area = self[key], self.area_of(key)
        shared = area and area != place.key and len(self._by_name(squash(place.name))) > 1
        return f"{place.name}, {self[area].name}" if shared else place.name

    def _by_name(self, squashed: str) -> list[Place]:
        """An area's name means the area, and a place's own name beats another's second name."""
        found = [self[key] for key in self._named.get(squashed, ())]
        areas = [place for place in found if place.key in self.areas]
        return areas or [place for place in found if squash(place.name) == squashed] or found


def of(desk: Desk) -> Gazetteer:
    return desk.kept(
        "places", lambda: Gazetteer(desk.profile.geography, desk.session.exec(select(LocalPlace)))
    )


def key_for(name: str, within: str) -> str:
    return f"{within}/{squash(name)}"


def _of_profile(geography: Geography) -> Iterator[Place]:
    yield Place(COUNTRY, geography.country.en, also=geography.country.spellings)
    yield from (Place(key, area.en, COUNTRY, also=area.spellings) for key, area in geography.areas.items())
    yield from _listed(BUILT_IN / geography.places) if geography.places else ()


@cache
def _listed(path: Path) -> list[Place]:
    """From a CSV file with the columns name, area, latitude, longitude, and also (names between bars)."""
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
