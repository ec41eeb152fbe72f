"""The answers to `/place`."""

from collections.abc import Sequence

from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.places import editing as places
from eoc.places import gazetteer
from eoc.places.gazetteer import Place
from locales.phrase import Phrase

_MOST_BUTTONS = 8


def described(desk: Desk, place: Place) -> Notice:
    """Where the place is, with a button to add what is missing."""
    known = gazetteer.of(desk)
    if known.is_region(place.key):
        inside = [other for other in known if place.key in known.ancestors(other.key)]
        located = sum(other.point is not None for other in inside)
        says = Phrase("place.region", name=place.name, count=len(inside), located=located)
        return Notice(says, buttons=[[(Phrase("place.see-map"), f"/map {known.area_of(place.key)}".strip())]])
    if question := places.query(desk, place):
        return question
    others = [*place.also, *(merged.name for merged in known.spellings_of(place.key))]
    return Notice(
        Phrase("place.is", name=place.name, where=places.whereabouts(desk, place)),
        rows=[(Phrase("place.also"), others)] if others else [],
        buttons=[] if place.point else [[(Phrase("place.give-point"), f"/place {place.code} point")]],
    )


def merged(desk: Desk, spelling: Place, into: Place) -> Notice:
    says = Phrase("place.merged", name=spelling.name, into=gazetteer.of(desk).label(into.key))
    return Notice(says, buttons=[[(Phrase("place.another"), f"/place {spelling.code} new")]])


def which(desk: Desk, name: str, found: Sequence[Place], then: str) -> Notice:
    """`then` is the command to send, with `{}` where the chosen place goes."""
    known = gazetteer.of(desk)
    says = Phrase("place.which", name=name, example=known.label(found[0].key))
    return Notice(says, buttons=[[(known.label(place.key), then.format(place.code))] for place in found])


def move_or_add(desk: Desk, found: Sequence[Place], area: str, point: str) -> Notice:
    known, there = gazetteer.of(desk), desk.profile.geography.areas[area].phrase
    name, where = found[0].bare_name, f"{area} {point}".strip()
    moves = [
        [(Phrase("place.move", name=known.label(place.key), area=there), f"/place {place.code} {where}")]
        for place in found
    ]
    areas = list(dict.fromkeys(known[place.within].name for place in found))
    says = Phrase("place.move-or-add", name=name, areas=areas, code=found[0].code, where=where)
    return Notice(says, buttons=[[(Phrase("place.another"), f"/place {found[0].code} {where} new")], *moves])


def not_found(desk: Desk, name: str) -> Notice:
    known = gazetteer.of(desk)
    near = known.nearest(name)
    buttons = [[(known.label(near.key), f"/place {near.code}")]] if near else []
    return Notice(Phrase("place.no-such", name=name[:40], usage=Phrase("usage.place")), buttons=buttons)


def adrift(desk: Desk) -> Notice:
    """The places that still need an area."""
    known = gazetteer.of(desk)
    found = [place for place in known if known.areas and not place.within]
    if not found:
        return Notice(Phrase("place.name-one", usage=Phrase("usage.place")))
    buttons = [[(place.name[:40], f"/place {place.code}")] for place in found[:_MOST_BUTTONS]]
    return Notice(Phrase("place.adrift", names=[place.name for place in found]), buttons=buttons)
