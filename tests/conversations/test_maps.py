"""Maps: everything is on the map or under it, and no label covers another."""

import pickle
from io import BytesIO
from itertools import combinations

from PIL import Image

from eoc.boards import updating as boards
from eoc.core.desk import Origin
from eoc.core.incoming_file import File
from eoc.places import gazetteer
from eoc.profile.boards import Geography
from views.places import maps


def at(latitude, longitude):
    return [File(kind="location", latitude=latitude, longitude=longitude)]


def laid_out(neoc, area="", board="", language="en"):
    with neoc.centre.reading() as desk:
        return maps.lay_out(desk, desk.wording(language), area, board)


def text_of(block):
    return " ".join(words.text.strip() for line in block.lines for words in line)


def on(sheet):
    return [text_of(block) for _, _, panel in sheet.panels for _, block in panel.labels]


def around(sheet):
    return "\n".join(text_of(block) for _, _, block in sheet.blocks)


def test_a_map_is_asked_for_in_either_order_and_drawn_apart(neoc):
    for line, title in [
        ("", "Map of Tonga"),
        ("ha'apai houses", "I cannot map “ha'apai houses”. Give an island group (Tongatapu, ʻEua"),
        ("costs", "Costs has no places"),
        ("fale hūfanga vavau", "Map of Vavaʻu: Shelters"),
        ("Kolovai reports", "Map of Tongatapu: Open reports"),
        ("Tonga lifelines", "Map of Tonga: Lifelines"),
    ]:
        neoc.observer.says(f"/map {line}")
        message = neoc.observer.gets(title)
    picture = pickle.loads(pickle.dumps(message.post.drawing.draw))()
    assert Image.open(BytesIO(picture)).width == 1080
    assert len(picture) < 100_000
    assert "There is nothing to show" in around(laid_out(neoc))
    assert "Niuafoʻou" in on(laid_out(neoc))


def test_everything_is_on_the_map_or_under_it(neoc):
    neoc.police.sets_up("/report flash Fire in Kolovai", files=at(-21.19, -175.18))
    neoc.police.sets_up("/report priority Lines down", files=at(51.5, 0))
    neoc.police.sets_up("/report immediate Boat adrift", files=at(-18.8, -174.65))
    for line in (
        "/report Tree down in Kolovai",
        "/report Tree down in Lapaha",
        "/damage Kolovai destroyed=12 dead=0",
        "/damage Tongatapu destroyed=40",
        "/damage Tonga affected=84,000",
        "/damage Nomuka injured=3",
        "/damage Mango, Haapai destroyed=9",
        "/shelter Kolovai hall people=85 open",
        "/shelter Kolovai school open",
        "/shelter Pea church people=200 full",
        "/update lifelines Lapaha power=down",
    ):
        neoc.police.sets_up(line)
    neoc.operations.sets_up("/done M5")
    sheet = laid_out(neoc)
    assert {"M1 ▲1", "M3 ▼1", "Kolovai ▷1 ⌂12 ■85+?", "Pea ◩200"} <= set(on(sheet))
    assert not [label for label in on(sheet) if label.startswith("Lapaha ")]
    for text in (
        "All of Tonga: ✱84,000",
        "All of Tongatapu: ⌂40",
        "No position: 3\nM2 ▶1 Nomuka ✚3 Mango ⌂9",
        "▲ FLASH",
        "© OpenStreetMap contributors",
    ):
        assert text in around(sheet)
    assert len(sheet.panels) == 3
    assert "No position: 1\nNomuka ✚3" in around(laid_out(neoc, "eua", "damage"))
    lifelines = laid_out(neoc, board="lifelines", language="to")
    assert "Lapaha ①☒" in on(lifelines)
    assert "①☒ ʻUhila: mate" in around(lifelines)


def test_an_exercise_is_marked_and_shows_nothing_real(neoc):
    neoc.police.sets_up("/report Tree down in Kolovai")
    assert "EXERCISE" not in around(laid_out(neoc))
    neoc.director.sets_up("/exercise full Wave")
    assert around(laid_out(neoc)).startswith("EXERCISE")
    assert "nothing to show" in around(laid_out(neoc))


def test_on_a_crowded_map_no_label_covers_another_and_none_is_lost(neoc):
    with (
        neoc.centre.writing() as desk,
        desk.attending(desk.directory.by_account[neoc.police.address], Origin("", desk.now)),
    ):
        names = [place.name for place in gazetteer.of(desk) if place.within == "tongatapu"]
        for name in names:
            boards.enter(desk, "damage", name, {"injured": 12, "destroyed": 1200, "damaged": 345})
        for number in range(90):
            boards.enter(desk, "shelters", f"Hall {number} " + "of great length " * number, {"people": 1})
    sheet = laid_out(neoc, language="both")
    ((_, _, panel),) = sheet.panels
    for (one, _), (other, _) in combinations(panel.labels, 2):
        assert min(one.right, other.right) <= max(one.left, other.left) or (
            min(one.bottom, other.bottom) <= max(one.top, other.top)
        )
    assert all(left + block.width <= 1080 for left, _, block in sheet.blocks)
    everything = " ".join([*on(sheet), around(sheet)])
    assert [name for name in names if f"{name} ✚12" not in everything] == []
    assert "no room for a name" in everything
    assert "No position: 90" in everything
    assert "and 10 more" in everything


def test_a_profile_with_no_coastline_areas_or_places_still_has_a_map(neoc):
    bare = Geography(country={"en": "Testland"})
    neoc.centre.profile = neoc.centre.profile.model_copy(update={"geography": bare})
    assert laid_out(neoc).png().startswith(b"\x89PNG")
    neoc.police.sets_up("/damage Riverside destroyed=3")
    neoc.police.sets_up("/place Riverside 13.9, -60.97")
    sheet = laid_out(neoc)
    assert "Riverside ⌂3" in on(sheet)
    assert sheet.png().startswith(b"\x89PNG")
