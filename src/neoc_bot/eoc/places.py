"""Adding to the places that the centre knows."""

from neoc_bot.eoc import gazetteer
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.gazetteer import Place
from neoc_bot.eoc.notices import Notice
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables.picture import LocalPlace


def accept(desk: Desk, name: str) -> Place:
    """A place that nobody has heard of is taken as typed. If its name has an area in it, it is put there."""
    known = gazetteer.of(desk)
    mentioned = known.mentioned_in(name)
    within = mentioned.key if mentioned and mentioned.key in known.areas else ""
    key = gazetteer.key_for(name, within)
    desk.session.merge(LocalPlace(key=key, name=name, also=[], within=within))
    desk.changed("places")
    return gazetteer.of(desk)[key]


def query(desk: Desk, place: Place) -> Notice | None:
    """What to ask the sender about a place whose area is not known."""
    if place.key == gazetteer.COUNTRY or gazetteer.of(desk).area_of(place.key):
        return None
    return Notice(Phrase("place.unknown", name=place.name))
