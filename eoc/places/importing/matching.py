"""Matching the rows of a list to known places, both the profile's and those that people typed."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from eoc.places.gazetteer import Gazetteer, Place
from eoc.places.importing.rows import Listed
from locales.folding import squash

_SAME_VILLAGE_KM = 3


def recognise(known: Gazetteer, listed: list[Listed]) -> dict[int, Place]:
    """The known place for each row number. The more reliable tests run first, and a place matches once."""
    likenesses = _Likenesses(known, listed)
    found: dict[int, Place] = {}
    claimed: set[str] = set()
    for alike in (
        likenesses.same_name,
        likenesses.same_district_or_spot,
        likenesses.typed,
        likenesses.each_others_names,
        likenesses.other_name,
    ):
        waiting = (one for one in listed if one.row.number not in found)
        offers = {one.row.number: {p.key for p in alike(one)} - claimed for one in waiting}
        rivals = Counter(key for keys in offers.values() for key in keys)
        for number, keys in offers.items():
            if len(keys) == 1 and rivals[key := keys.pop()] == 1:
                found[number] = known.places[key]
                claimed.add(key)
    return found


class _Likenesses:
    def __init__(self, known: Gazetteer, listed: list[Listed]) -> None:
        self._known = known
        self._named: defaultdict[tuple[str, str], list[Place]] = defaultdict(list)
        for place in known.places.values():
            self._named[place.within, squash(place.name)].append(place)
        self._times_listed = Counter(squash(one.name) for one in listed)

    def same_name(self, one: Listed) -> list[Place]:
        found = self._named[one.area, squash(one.full_name)]
        return [place for place in found if self._known[place.key] == place] or found

    def same_district_or_spot(self, one: Listed) -> Iterable[Place]:
        if found := self._named[one.area, squash(one.name + one.district)]:
            return found
        namesakes = self._named[one.area, squash(one.name)]
        return (p for p in namesakes if p.point and one.point and p.point.km_to(one.point) < _SAME_VILLAGE_KM)

    def typed(self, one: Listed) -> list[Place]:
        """Places typed as "Nomuka Haʻapai", or as "Nomuka" with no area if only one place can be meant."""
        if one.repeated:
            return []
        found = self._named[one.area, squash(one.name + self._known[one.area].name)]
        elsewhere = any(place.within for place in self._known.matching(one.name))
        if not found and self._times_listed[squash(one.name)] == 1 and not elsewhere:
            found = self._named["", squash(one.name)]
        return [place for place in found if self._known[place.key] == place]

    def each_others_names(self, one: Listed) -> Iterable[Place]:
        return set(self._called(one)) & set(self._among_its_names(one))

    def other_name(self, one: Listed) -> Iterable[Place]:
        return [*self._called(one), *self._among_its_names(one)]

    def _called(self, one: Listed) -> Iterable[Place]:
        found = () if one.repeated else self._known.matching(one.name)
        return (place for place in found if place.within == one.area and place.bare_name == place.name)

    def _among_its_names(self, one: Listed) -> Iterable[Place]:
        return (place for name in one.also for place in self._named[one.area, squash(name)])
