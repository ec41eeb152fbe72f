"""The warnings in force by area, each with a sign for its level. The map and the wall show the same."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from eoc.core.desk import Desk
from eoc.profile import Profile
from eoc.warnings import by_area as local
from eoc.warnings.by_area import EVERYWHERE, LocalWarning
from locales.phrase import Phrase
from storage.tables import Record

SHAPES = "▲◆●○"
"""One shape for each level, highest first, so that colour is never the only sign."""


class Signed(NamedTuple):
    """A warning without its area."""

    key: str
    what: Phrase | None
    level: Phrase | None
    rank: int
    """The index in `SHAPES`. A warning with an unknown level gets the highest, 0."""
    is_lesser: bool
    """Minor weather, such as heavy rain. It gets no shape, so that it does not look like a hurricane."""
    is_wind: bool
    """A wind warning that sets a cyclone's level."""

    @property
    def shape(self) -> str:
        return SHAPES[self.rank]

    @property
    def name(self) -> Phrase:
        return self.what or self.level or Phrase("kind.warning")

    @property
    def phrase(self) -> Phrase:
        is_both = self.what and self.level
        return Phrase("local.named", what=self.what, level=self.level) if is_both else self.name


class Row(NamedTuple):
    """Areas that have the same warnings."""

    areas: list[str]
    names: list[Phrase]
    grave: list[Signed]
    lesser: list[Phrase]
    """One phrase for each level."""


def by_area(desk: Desk, warnings: Sequence[Record]) -> dict[str, list[Signed]]:
    """Most serious first. During an exercise, real warnings come first and are marked as real."""
    found: dict[str, list[Signed]] = {}
    for exercise in (False, True):
        alike = [warning for warning in warnings if warning.exercise == exercise]
        for area, listed in local.by_area(desk.profile, alike).items():
            signed = (_signed(desk.profile, one, desk.exercise and not exercise) for one in listed)
            found.setdefault(area, []).extend(sorted(signed, key=lambda one: one.is_lesser))
    return found


def rows(profile: Profile, found: Mapping[str, list[Signed]]) -> list[Row]:
    """The whole country's row is first. Minor weather that every area has is listed only in that row."""
    each = [found.get(area, []) for area in profile.geography.areas]
    common = [one for one in each[0] if one.is_lesser and all(one in own for own in each)] if each[1:] else []
    national = found.get(EVERYWHERE, [])
    national = national + [one for one in common if one not in national]
    made = [_row(EVERYWHERE, Phrase("map.whole", name=profile.geography.country.phrase), national)]
    for area, named in local.areas(profile).items():
        if area == EVERYWHERE:
            continue
        row = _row(area, named.phrase, [one for one in found.get(area, []) if one not in common])
        if same := next((other for other in made[1:] if other[2:] == row[2:]), None):
            same.areas.append(area)
            same.names.append(named.phrase)
        else:
            made.append(row)
    return [row for row in made if row.grave or row.lesser]


def _row(area: str, name: Phrase, listed: Sequence[Signed]) -> Row:
    grave = [one for one in listed if not one.is_lesser]
    return Row([area], [name], grave, _by_level(one for one in listed if one.is_lesser))


def _by_level(lesser: Iterable[Signed]) -> list[Phrase]:
    levels: list[tuple[Phrase | None, list[Phrase]]] = []
    for one in sorted(lesser, key=lambda one: (one.level is None, one.rank)):
        if not levels or levels[-1][0] != one.level:
            levels.append((one.level, []))
        levels[-1][1].append(one.name)
    return [
        Phrase("map.warnings.lesser", level=level or Phrase("map.warnings.also"), weather=names)
        for level, names in levels
    ]


def _signed(profile: Profile, one: LocalWarning, is_marked_real: bool) -> Signed:
    rules = profile.warnings
    weather = rules.advisories.weather.get(one.what) if rules.advisories else None
    hazard, level, levels = rules.hazards.get(one.what), rules.levels.get(one.level), list(rules.levels)
    # A hazard is a lesser one if even its highest level does not call for the usual activation.
    is_lesser = not weather.sets_level if weather else bool(hazard and levels[0] in hazard.suggests)
    is_wind = bool(weather and weather.sets_level)
    what = named.phrase if (named := weather or hazard) else None
    if what and one.waters_only:
        what = Phrase("local.waters-only", warning=what)
    if is_marked_real:
        what = Phrase("wall.warning-real", title=what or Phrase("kind.warning"))
    rank = min(levels.index(one.level), len(SHAPES) - 1) if level else 0
    return Signed(one.what, what, level.phrase if level else None, rank, is_lesser, is_wind)
