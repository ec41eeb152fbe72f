"""What each row of a list of places says."""

import re
from dataclasses import dataclass, replace

from eoc.core.desk import Desk
from eoc.places import editing as places
from eoc.places import points
from eoc.places.points import Point
from eoc.profile import names_of
from formats.sheets.cells import intact
from formats.sheets.table import Columns, Faults, Row, meaning, read_each
from locales.folding import squash
from locales.phrase import Phrase

_BETWEEN_NAMES = re.compile(r"\s*[|;,]\s*")


@dataclass(frozen=True)
class Listed:
    row: Row
    name: str
    area: str
    district: str
    point: Point | None
    also: tuple[str, ...]
    repeated: bool = False
    """Another place in its area has the same name."""

    @property
    def full_name(self) -> str:
        return f"{self.name} ({self.district})" if self.repeated else self.name


def columns() -> Columns:
    return Columns(["place"], ["area", "district", "latitude", "longitude", "also"])


def read_rows(desk: Desk, rows: list[Row]) -> list[Listed]:
    """Each place once. Raises `Faults`."""
    namesakes: dict[tuple[str, str], list[Listed]] = {}

    def gather(row: Row) -> None:
        listed = _read(desk, row)
        _join(namesakes.setdefault((listed.area, squash(listed.name)), []), listed)

    read_each(rows, gather)
    read = (replace(one, repeated=len(group) > 1) for group in namesakes.values() for one in group)
    return sorted(read, key=lambda listed: listed.row.number)


def _join(namesakes: list[Listed], listed: Listed) -> None:
    """Add a row, ignoring an exact repeat. Two places with the same name and area need districts."""
    for other in namesakes:
        districts = {squash(other.district), squash(listed.district)}
        if len(districts) == 1 and (other.point, other.also) == (listed.point, listed.also):
            return
        if len(districts) == 1 or "" in districts:
            cause = Phrase("place-list.repeated", name=listed.name, other=other.row.number)
            raise Faults(listed.row.fault("district", cause))
    namesakes.append(listed)


def _read(desk: Desk, row: Row) -> Listed:
    name = row.cells["place"]
    if not squash(name) or len(name) > places.LONGEST_NAME:
        raise Faults(row.fault("place", Phrase("place.bad-name", most=places.LONGEST_NAME)))
    for column in ("place", "district", "also"):
        row.read(column, intact)
    point = _point(row)
    area = _area(desk, row, point)
    if point and (fault := places.misplaced(desk, area, point)):
        raise Faults(row.fault("latitude", fault))
    also = tuple(filter(squash, _BETWEEN_NAMES.split(row.cells["also"])))
    return Listed(row, name, area, row.cells["district"], point, also)


def _point(row: Row) -> Point | None:
    if not (row.cells["latitude"] or row.cells["longitude"]):
        return None
    return Point(_degrees(row, "latitude", "NS"), _degrees(row, "longitude", "EW"))


def _degrees(row: Row, column: str, hemispheres: str) -> float:
    # A spreadsheet puts an apostrophe before a minus sign, to keep the cell as text.
    degrees = points.read_degrees(row.cells[column].removeprefix("'"), hemispheres)
    if degrees is None:
        raise Faults(row.fault(column, Phrase("place-list.degrees", typed=row.cells[column])))
    return degrees


def _area(desk: Desk, row: Row, point: Point | None) -> str:
    """The row's area. If the profile does not know that name, use the district or the point."""
    areas, typed = desk.profile.geography.areas, row.cells["area"]
    names = names_of(areas)
    if named := meaning(names, typed) or names.get(row.cells["district"]):
        return named
    if not areas or (point and points.boxes_of(areas)):
        return points.area_at(areas, point) if point else ""
    if not typed:
        raise Faults(row.fault("area", Phrase("import.empty-choice", choices=list(areas))))
    raise Faults(row.fault("area", Phrase("import.unknown", typed=typed, choices=list(areas))))
