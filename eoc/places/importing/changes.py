"""Working out and applying the changes that a list of places makes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from eoc.core import import_plan, journal
from eoc.core.desk import Desk
from eoc.core.import_plan import Plan
from eoc.places import editing as places
from eoc.places import gazetteer
from eoc.places.gazetteer import Gazetteer, Place
from eoc.places.importing.matching import recognise
from eoc.places.importing.rows import Listed, read_rows
from formats.sheets.table import Faults, Row
from locales.folding import squash
from locales.phrase import Phrase


@dataclass(frozen=True)
class Change:
    before: Place | None
    after: Place


def plan(desk: Desk, rows: list[Row]) -> Plan:
    known = gazetteer.of(desk)
    if not rows:
        raise Faults(Phrase("place-list.empty"))
    regions = {row.number: row for row in rows if _is_region(known, row)}
    compared = _compare(known, read_rows(desk, [row for row in rows if row.number not in regions]))
    changes = [change for change in compared if change.before != change.after]
    added, pointless = sum(not c.before for c in changes), sum(not c.after.point for c in compared)
    notes = [
        *(Phrase("place-list.region", row=n, name=row.cells["place"]) for n, row in regions.items()),
        *_unsettled(known, compared),
        *([Phrase("place-list.no-point", count=pointless)] if pointless else []),
    ]
    totals = import_plan.totals(len(compared), added, len(changes) - added)
    lines = [_describe(desk, change) for change in changes]
    return Plan(lines, notes, totals, partial(_apply, desk, changes, totals))


def _apply(desk: Desk, changes: list[Change], totals: Phrase) -> None:
    for change in changes:
        places.save(desk, change.after)
        if change.before:
            places.journal_move(desk, change.before, change.after)
    journal.write(desk, "places-imported", totals=totals)


def _is_region(known: Gazetteer, row: Row) -> bool:
    return any(known.is_region(place.key) for place in known.matching(row.cells["place"]))


def _compare(known: Gazetteer, listed: list[Listed]) -> list[Change]:
    recognised, taken = recognise(known, listed), set(known.places)
    changes, faults = [], []
    for one in listed:
        before = recognised.get(one.row.number)
        # Places of this name to which an earlier list added a district.
        told_apart = [p for p in known.matching(one.name) if p.within == one.area and p.bare_name != p.name]
        if told_apart and not before and not one.district:
            cause = Phrase("place-list.ambiguous", names=[place.name for place in told_apart])
            faults.append(one.row.fault("district", cause))
        one = replace(one, repeated=True) if one.district and told_apart else one
        start = before or Place(places.free_key(taken, one.full_name, one.area), one.full_name)
        taken.add(start.key)
        changes.append(Change(before, _updated(start, one)))
    if faults:
        raise Faults(*faults)
    return changes


def _updated(place: Place, listed: Listed) -> Place:
    """An empty cell changes nothing, a former name still finds the place, and no ʻ or macron is lost."""
    name = listed.full_name
    if squash(name) == squash(place.name) and _marks(name) <= _marks(place.name):
        name = place.name
    others = {squash(other): other for other in reversed((*place.also, place.name, *listed.also))}
    others |= {squash(listed.name): name.rpartition(" (")[0]} if listed.repeated else {}
    also = {other for key, other in others.items() if key != squash(name)}
    latitude, longitude = listed.point or (place.latitude, place.longitude)
    kept = place.also if also == set(place.also) else tuple(sorted(also))
    return Place(place.key, name, listed.area, latitude, longitude, kept)


def _marks(name: str) -> int:
    return sum(not letter.isascii() for letter in name)


def _describe(desk: Desk, change: Change) -> Phrase:
    before, after = change.before, change.after
    now = places.whereabouts(desk, after)
    if before is None:
        return Phrase("place-list.added", name=after.name, where=now)
    changes = [Phrase("place-list.renamed", name=after.name)] if after.name != before.name else []
    if (after.within, after.point) != (before.within, before.point):
        changes.append(Phrase("place-list.moved", now=now, before=places.whereabouts(desk, before)))
    if after.also != before.also:
        changes.append(Phrase("place-list.also", names=list(after.also)))
    return Phrase("place-list.changed", name=before.name, changes=changes)


def _unsettled(known: Gazetteer, compared: list[Change]) -> Iterator[Phrase]:
    """Note known places that share a name with a listed place. A person matches them, to protect figures."""
    listed = {change.after.key for change in compared}
    names = {(area, squash(c.after.bare_name)) for c in compared for area in (c.after.within, "")}
    for place in known:
        if place.key not in listed and (place.within, squash(place.name)) in names:
            yield Phrase("place-list.unsettled", name=place.name, code=place.code)
