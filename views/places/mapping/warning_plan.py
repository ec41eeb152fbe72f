"""What the map of warnings shows: the island groups, and where each cyclone has been reported."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from eoc.core.desk import Desk
from eoc.places.coastline import Ring
from eoc.places.points import Box, Point, boxes_of
from eoc.warnings import coast, relay
from eoc.warnings.advisories.advisory import Fix, heading_of, track_of
from eoc.warnings.by_area import CYCLONE, EVERYWHERE
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from storage.tables import Record
from views.warnings import level_signs
from views.warnings.level_signs import Row, Signed


@dataclass(frozen=True)
class Cyclone:
    name: Phrase | str
    title: list[Phrase]
    track: list[Fix]
    """Oldest first, and perhaps empty."""


@dataclass(frozen=True)
class Group:
    name: Phrase
    box: Box
    gravest: Signed | None
    distances: list[tuple[Cyclone, float]]
    """In kilometres, from each cyclone that has a position."""


@dataclass(frozen=True)
class WarningPlan:
    cyclones: list[Cyclone]
    groups: list[Group]
    rows: list[Row]
    is_any_in_force: bool


def plan_warnings(desk: Desk, coastline: Sequence[list[Ring]], area: str) -> WarningPlan:
    """`area` limits only the list of warnings. The map always shows the whole country, for the track."""
    warnings, areas = relay.in_force(desk), desk.profile.geography.areas
    found = level_signs.by_area(desk, warnings)
    cyclones = [cyclone for warning in warnings if (cyclone := _cyclone(desk, warning))]
    groups = [
        Group(
            areas[key].phrase,
            box,
            _gravest(found, key),
            [(one, _km_to(one.track[-1].point, box, coastline)) for one in cyclones if one.track],
        )
        for key, box in boxes_of(areas).items()
    ]
    rows = [
        row for row in level_signs.rows(desk.profile, found) if not area or {area, EVERYWHERE} & {*row.areas}
    ]
    return WarningPlan(cyclones, groups, rows, bool(warnings))


def beside(point: Point, longitude: float) -> Point:
    """The same point, within 180° of `longitude`, so that a track can cross the 180th meridian."""
    return Point(point.latitude, longitude + (point.longitude - longitude + 180) % 360 - 180)


def _cyclone(desk: Desk, warning: Record) -> Cyclone | None:
    if not (heading := heading_of(warning)):
        return None
    hazard = desk.profile.warnings.hazards.get(OfficialWarning.of(warning).hazard)
    kind = hazard.phrase if hazard else Phrase("kind.warning")
    name: Phrase | str = heading.system or kind
    title = Phrase("advisory.system", hazard=kind, name=heading.system) if heading.system else kind
    if desk.exercise and not warning.exercise:
        name, title = Phrase("wall.warning-real", title=name), Phrase("wall.warning-real", title=title)
    number = [Phrase("advisory.number", number=heading.number)] if heading.number else []
    return Cyclone(name, [title, *number], track_of(warning))


def _gravest(found: Mapping[str, list[Signed]], area: str) -> Signed | None:
    """The area's worst warning. National ones count, except cyclone status if winds are given by area."""
    has_winds = any(one.is_wind for key, listed in found.items() if key != EVERYWHERE for one in listed)
    national = [one for one in found.get(EVERYWHERE, []) if not (has_winds and one.key == CYCLONE)]
    # At the same level, a tsunami comes before a wind warning.
    return min(
        [*found.get(area, []), *national],
        key=lambda one: (one.is_lesser, one.rank, one.is_wind),
        default=None,
    )


def _km_to(point: Point, box: Box, coastline: Sequence[list[Ring]]) -> float:
    """The distance to the group's nearest shore or, with no coastline, to the edge of its box."""
    latitude, longitude = beside(point, box.centre.longitude)
    edge = Point(min(max(latitude, box.south), box.north), min(max(longitude, box.west), box.east))
    shore = [each for rings in coastline if box.km_to(rings[0][0]) == 0 for each in rings[0]]
    return min(coast.km_between(point, each) for each in shore or [edge])
