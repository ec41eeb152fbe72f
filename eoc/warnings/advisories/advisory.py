"""What one of the national agency's cyclone advisories says."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from eoc.places.points import Point, boxes_of
from eoc.profile import Profile
from eoc.warnings import by_area
from eoc.warnings.advisories import figures
from eoc.warnings.advisories import lines as advisory_lines
from eoc.warnings.by_area import CYCLONE, EVERYWHERE, LocalWarning
from eoc.warnings.kinds import OfficialWarning
from locales.folding import fold, names
from storage.tables import Record

_SIGNS_OF_THE_REAL_THING = 3
_OF_A_CYCLONE = ("cyclone", "TC", "tropical depression", "tropical disturbance")


class Fix(NamedTuple):
    """Where the agency said that the system was."""

    latitude: float
    longitude: float
    at: datetime | None
    category: int | None
    is_rough: bool
    """The position was calculated from a distance and a direction."""

    @property
    def point(self) -> Point:
        return Point(self.latitude, self.longitude)


class Heading(NamedTuple):
    """An advisory's place in its series."""

    system: str
    number: int | None
    issued: datetime | None
    next_due: datetime | None
    is_final: bool
    is_partial: bool = False
    """The advisory lists only changes, and says that the other warnings remain."""


@dataclass(frozen=True)
class Advisory:
    heading: Heading
    warnings: list[LocalWarning]
    level: str
    """Empty if unknown."""
    signs_disagree: bool
    fix: Fix | None
    category: int | None
    moving: str
    kmh: int | None
    is_whole: bool
    is_unmistakable: bool
    """The text is the agency's own advisory, not a message that mentions an advisory."""

    @property
    def calls_off(self) -> bool:
        """Whether the advisory leaves no warning in force."""
        is_over = self.heading.is_final or any(one.what == CYCLONE for one in self.warnings)
        return is_over and bool(self.warnings) and not any(one.is_in_force for one in self.warnings)

    def as_json(self) -> dict[str, object]:
        heading, fix = self.heading, self.fix
        return {
            "system": heading.system or None,
            "number": heading.number,
            "issued": heading.issued and heading.issued.isoformat(),
            "next_due": heading.next_due and heading.next_due.isoformat(),
            "signs_disagree": self.signs_disagree,
            "warnings": [one._asdict() | {"area": one.area or None} for one in self.warnings],
            "position": fix and {"lat": fix.latitude, "lon": fix.longitude, "rough": fix.is_rough},
            "category": self.category,
            "moving": self.moving or None,
            "speed_kmh": self.kmh,
        }


def heading_of(warning: Record) -> Heading | None:
    stored = OfficialWarning.of(warning).advisory
    return Heading(*stored) if stored else None


def track_of(warning: Record) -> list[Fix]:
    """Every position in its series so far, oldest first."""
    return [Fix(*stored) for stored in OfficialWarning.of(warning).track]


def read(text: str, profile: Profile) -> Advisory | None:
    """None if the text is not about a cyclone, or has too few details of one."""
    if not profile.warnings.advisories or not names(text, _OF_A_CYCLONE):
        return None
    flat, warnings = figures.flatten(text), _national(advisory_lines.read(text, profile), profile)
    number, issued = figures.number(flat), figures.issued(flat, profile.time_zone)
    category, system = figures.category(flat), figures.system(flat)
    fix, placed = _fix(flat, issued, category, profile), {one[1:3] for one in warnings if one.area}
    signs = (number is not None, system, issued, fix, warnings, len(placed) > 1)
    is_ours = bool(placed) or names(text, profile.warnings.country.names)
    if not is_ours or not (placed or number is not None):
        return None
    level, signs_disagree = _level(warnings, profile)
    moving, kmh = figures.movement(flat)
    return Advisory(
        Heading(
            system,
            number,
            issued,
            issued and figures.next_due(flat, issued),
            figures.is_final(flat),
            figures.leaves_others_standing(flat),
        ),
        warnings,
        level,
        signs_disagree,
        fix,
        category,
        moving,
        kmh,
        is_whole=figures.is_whole(flat),
        is_unmistakable=sum(map(bool, signs)) >= _SIGNS_OF_THE_REAL_THING,
    )


def _national(warnings: list[LocalWarning], profile: Profile) -> list[LocalWarning]:
    """Merge a cyclone status that covers every area into one line for the whole country."""
    merged: list[LocalWarning] = []
    for one in warnings:
        alike = {other.area for other in warnings if other[1:4] == one[1:4]}
        is_national = one.what == CYCLONE and alike >= set(profile.geography.areas)
        merged.append(one._replace(area=EVERYWHERE) if is_national else one)
    said = {one[:3] for one in merged if one.state != "continuing"}
    # Drop a plain heading if another line says that the same warning is new or cancelled.
    return [
        one
        for one in dict.fromkeys(merged)
        if not (one.area == EVERYWHERE and one.state == "continuing" and one[:3] in said)
    ]


def _level(warnings: list[LocalWarning], profile: Profile) -> tuple[str, bool]:
    """The higher of the cyclone's status level and its wind level, and whether the two disagree."""
    rules = profile.warnings
    weather, levels = rules.weather, list(rules.levels)
    own = [one for one in warnings if weather[one.what].sets_level]

    def highest(is_status: bool) -> int | None:
        alike = (one for one in own if one.is_in_force and (one.what == CYCLONE) == is_status)
        return min((levels.index(one.level) if one.level else 0 for one in alike), default=None)

    status, wind = highest(is_status=True), highest(is_status=False)
    is_status_cancelled = any(one.what == CYCLONE and not one.is_in_force for one in own)
    if wind is not None:
        return levels[min(wind, wind if status is None else status)], (
            is_status_cancelled if status is None else status != wind
        )
    if status is not None:
        return levels[status], False
    if not own:
        return "", False
    is_over = is_status_cancelled and not any(one.is_in_force for one in warnings)
    return levels[-1 if is_over else max(len(levels) - 2, 0)], False


def _fix(flat: str, issued: datetime | None, category: int | None, profile: Profile) -> Fix | None:
    said, boxes = figures.situation(flat), boxes_of(profile.geography.areas)
    named = by_area.area_names(profile).items()
    places = {
        fold(name): boxes[keys[0]].centre for name, keys in named if len(keys) == 1 and keys[0] in boxes
    }
    exact = figures.coordinates(said)
    if not (point := exact or figures.by_distance(said, places)):
        return None
    return Fix(*point, issued and (figures.located_at(said, issued) or issued), category, exact is None)
