"""Adding to the places that the centre knows, and correcting them. A place never changes its key."""

from collections.abc import Container
from dataclasses import replace
from itertools import count

from eoc.core import authority, journal
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.places import gazetteer, points
from eoc.places.gazetteer import Place
from eoc.places.points import Point
from locales.folding import squash
from locales.phrase import Phrase, Refusal
from storage.tables.boards import LocalPlace

LONGEST_NAME = 100


def accept(desk: Desk, typed: str) -> Place:
    """Add an unknown place as it was typed. If the text names an area, put the place in that area."""
    known = gazetteer.of(desk)
    name, area = known.split_area(typed)
    namesakes = [p for p in known.matching(name) if not known.is_region(p.key)] if area else []
    if adrift := [place for place in namesakes if not place.within]:
        return locate(desk, adrift[0], area)
    # "Nomuka, Haʻapai" is Nomuka, but "western Tongatapu" is not a place called "western".
    if not (namesakes or (area and squash(name) and "," in typed[len(name) :])):
        mentioned = known.mentioned_in(typed)
        name, area = typed, area or (mentioned.key if mentioned and mentioned.key in known.areas else "")
    return save(desk, Place(free_key(known.places, name, area), name, area))


def add(desk: Desk, name: str, area: str, point: Point | None) -> Place:
    authority.require(desk, authority.ACTING)
    if not squash(name) or len(name) > LONGEST_NAME:
        raise Refusal("place.bad-name", most=LONGEST_NAME)
    return locate(desk, Place(free_key(gazetteer.of(desk).places, name, area), name), area, point)


def locate(desk: Desk, place: Place, area: str = "", point: Point | None = None) -> Place:
    """Set a place's area or point. If that area already has a place of the same name, merge the two."""
    known = gazetteer.of(desk)
    _require_changeable(desk, place)
    point = point or place.point
    area = area or place.within or (points.area_at(known.areas, point) if point else "")
    if point and (fault := misplaced(desk, area, point)):
        raise Refusal("place.not-moved", why=fault, name=place.name)
    twins = (p for p in known if (squash(p.name), p.within) == (squash(place.name), area))
    if twin := next((p for p in twins if p.key != place.key), None):
        place = merge(desk, place, twin) if place.key in known.places else twin
        point = point or place.point
    latitude, longitude = point or (None, None)
    located = replace(place, within=area, latitude=latitude, longitude=longitude)
    if place.key in known.places and known[place.key].key != place.key:
        separate(desk, place)
    if located != known.places.get(place.key):
        save(desk, located)
        journal_move(desk, place, located)
    return located


def merge(desk: Desk, spelling: Place, into: Place) -> Place:
    """Make `spelling` another name for `into`. Figures keep their old key, so the merge can be undone."""
    known = gazetteer.of(desk)
    _require_changeable(desk, spelling)
    if known[spelling.key].key != into.key:
        for merged in (spelling, *known.spellings_of(spelling.key)):
            save(desk, merged, same_as=into.key)
        journal.write(desk, "place-merged", name=spelling.name, into=known.label(into.key))
    return into


def separate(desk: Desk, spelling: Place) -> Place:
    authority.require(desk, authority.ACTING)
    journal.write(desk, "place-separated", name=spelling.name, other=gazetteer.of(desk).label(spelling.key))
    return save(desk, spelling, same_as="")


def save(desk: Desk, place: Place, same_as: str | None = None) -> Place:
    row = desk.session.get(LocalPlace, place.key) or LocalPlace(key=place.key, name=place.name, also=[])
    row.name, row.also, row.within = place.name, list(place.also), place.within
    row.latitude, row.longitude = place.latitude, place.longitude
    row.same_as = row.same_as if same_as is None else same_as
    desk.session.add(row)
    desk.changed("places")
    return place


def journal_move(desk: Desk, before: Place, after: Place) -> None:
    if (before.within, before.point) != (after.within, after.point):
        now, was = whereabouts(desk, after), whereabouts(desk, before)
        journal.write(desk, "place-located", name=after.name, now=now, before=was)


def free_key(taken: Container[str], name: str, area: str) -> str:
    """An unused key. The usual key may still belong to a place that was moved or renamed."""
    plain = gazetteer.key_for(name, area)
    return next(key for n in count(1) if (key := plain if n == 1 else f"{plain}~{n}") not in taken)


def misplaced(desk: Desk, area: str, point: Point) -> Phrase | None:
    """Why the point cannot be right, or None. The usual cause is a missing minus sign."""
    geography = desk.profile.geography
    if points.fits(geography.areas, area, point):
        return None
    if nearest := points.area_at(geography.areas, point):
        names = {"nearest": geography.areas[nearest].phrase, "area": geography.areas[area].phrase}
        return Phrase("place.elsewhere", point=str(point), **names)
    return Phrase("place.abroad", point=str(point), country=geography.country.phrase)


def whereabouts(desk: Desk, place: Place) -> list[Phrase | str]:
    area = desk.profile.geography.areas.get(place.within)
    position: Phrase | str = str(place.point) if place.point else Phrase("place.no-point")
    return [area.phrase, position] if area else [position]


def query(desk: Desk, place: Place) -> Notice | None:
    """What to ask the sender about a place whose area is not known."""
    known = gazetteer.of(desk)
    if place.key == gazetteer.COUNTRY or known.area_of(place.key) or not known.areas:
        return None
    namesakes = [other for other in known.matching(place.name) if other.key != place.key]
    alike = namesakes or list(filter(None, [known.nearest(place.name)]))
    merges = [
        [(Phrase("place.it-is", name=known.label(other.key)), f"/place {place.code} = {other.code}")]
        for other in alike
    ]
    areas = [(area.phrase, f"/place {place.code} {key}") for key, area in known.areas.items()]
    example = f"/place {place.code if namesakes else place.name} {next(iter(known.areas.values())).en}"
    says = Phrase("place.unknown", name=place.name, example=example)
    return Notice(says, buttons=[*merges, *(areas[start : start + 2] for start in range(0, len(areas), 2))])


def _require_changeable(desk: Desk, place: Place) -> None:
    authority.require(desk, authority.ACTING)
    if gazetteer.of(desk).is_region(place.key):
        raise Refusal("place.fixed", name=place.name)
