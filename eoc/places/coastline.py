"""Reading a profile's coastline."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from eoc.places.points import Point

Ring = list[Point]


@cache
def read_coastline(path: Path) -> list[list[Ring]]:
    """The polygons of a GeoJSON file, each an outline and then its holes."""
    return [
        [[Point(position[1], position[0]) for position in ring] for ring in polygon]
        for polygon in _polygons(json.loads(path.read_bytes()))
    ]


def _polygons(geojson: dict[str, Any]) -> list[Any]:
    if geojson["type"] in ("Polygon", "MultiPolygon"):
        return [geojson["coordinates"]] if geojson["type"] == "Polygon" else list(geojson["coordinates"])
    parts = geojson.get("features") or geojson.get("geometries") or [geojson.get("geometry")]
    return [polygon for part in parts if part for polygon in _polygons(part)]
