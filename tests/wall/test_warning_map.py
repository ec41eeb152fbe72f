"""The map of warnings: by island group, with the track as it was reported."""

import pickle
import re
from io import BytesIO
from itertools import combinations

import pytest
from PIL import Image

from eoc.warnings import relay
from eoc.warnings.bulletin import Bulletin
from tests.centre import Neoc
from tests.conversations.test_maps import around, on
from tests.wall.cyclones import advisory, near, series
from views.places import maps

GALE_ALERT = ["A gale alert is now in force for Niuatoputapu."]


@pytest.fixture
def met(neoc):
    return neoc.enrol("Test Met", "liaison@met")


def laid_out(neoc, area="", language="en"):
    with neoc.centre.reading() as desk:
        return maps.lay_out_warnings(desk, desk.wording(language), area)


def label_of(sheet, name):
    (label,) = (label for label in on(sheet) if label.startswith(name))
    return label


def assert_labels_are_clear(sheet):
    ((_, _, panel),) = sheet.panels
    boxes = [where for where, _ in panel.labels]
    assert not any(one.touches(other) for one, other in combinations(boxes, 2))
    assert all(min(box) >= 0 and box.right <= panel.size[0] and box.bottom <= panel.size[1] for box in boxes)


def test_it_is_asked_for_in_either_language_and_drawn_apart(neoc, met):
    met.sets_up(advisory(neoc, 1, near(-18, -178)))
    for line, title in [
        ("/map warnings", "Warnings in force: Tonga"),
        ("/mape fakatokanga", "Warnings in force: Tonga"),
        ("/map warnings vavau", "Warnings in force: Vavaʻu"),
        ("/map Kolovai warnings", "Warnings in force: Tongatapu"),
    ]:
        neoc.observer.says(line)
        message = neoc.observer.gets(title)
    picture = pickle.loads(pickle.dumps(message.post.drawing.draw))()
    assert Image.open(BytesIO(picture)).width == 1080
    assert len(picture) < 150_000
    listed = around(laid_out(neoc, "vavau"))
    assert "◆ Gale Alert" in listed and "All of Tonga" in listed and "Hurricane" not in listed


def test_no_picture_goes_by_sms(neoc):
    mobile = neoc.mobile_of(neoc.police)
    mobile.says("/map warnings")
    mobile.says(re.search(r"Reply (\d+)", mobile.gets("to confirm").text)[1])
    mobile.gets("cannot go by SMS")


def test_a_board_called_warnings_wins(neoc):
    profile = neoc.centre.profile
    boards = profile.boards | {"warnings": profile.boards["lifelines"]}
    neoc.centre.profile = profile.model_copy(update={"boards": boards})
    neoc.observer.says("/map warnings")
    neoc.observer.gets("Map of Tonga: Lifelines")


def test_a_long_track_crosses_the_180th_meridian(neoc, met):
    series(neoc, met, 25)
    sheet = laid_out(neoc)
    assert label_of(sheet, "Tala") == "Tala Category 4 13/02 12:00"
    assert label_of(sheet, "Tongatapu") == "Tongatapu ▲ Hurricane Warning 140 km"
    assert label_of(sheet, "Vavaʻu") == "Vavaʻu ◆ Gale Alert 320 km"
    assert label_of(sheet, "Niuafoʻou") == "Niuafoʻou Strong wind Warning 560 km"
    where = dict(zip(on(sheet), (where for where, _ in sheet.panels[0][2].labels), strict=True))
    assert where["10/02 12:00"].left < where[label_of(sheet, "Tala")].left
    assert "500 km" in where, "the scale is the ocean's, not the whole world's"
    for said in ("NOT a forecast", "Tele-ki-Tonga, Tele-ki-Tokelau\n▲ Gale Warning", "OpenStreetMap"):
        assert said in around(sheet)
    assert "ʻEua\n▲ Hurricane Warning\nWarning: Heavy rain · Advisory: Flash flood" in around(sheet)
    assert around(sheet).count("Small craft") == 1
    for language in ("en", "to", "both"):
        assert_labels_are_clear(laid_out(neoc, language=language))


def test_two_cyclones_have_a_distance_each_and_a_rough_position_says_so(neoc, met):
    met.sets_up(advisory(neoc, 1, near(-13, 171.5)))
    met.sets_up(
        advisory(neoc, 1, "was located about 300 km northeast of Niuatoputapu", "Vili", 2, GALE_ALERT)
    )
    sheet = laid_out(neoc)
    assert label_of(sheet, "Niuatoputapu") == "Niuatoputapu ◆ Gale Alert Tala: 1,620 km Vili: ≈290 km"
    assert label_of(sheet, "Vili") == "Vili Category 2 ≈ 10/02 09:00"
    assert "approximate" in around(sheet)
    assert_labels_are_clear(laid_out(neoc, language="both"))


def test_it_says_when_there_is_no_warning_or_no_position(neoc, met):
    assert "No relayed warning is in force" in around(laid_out(neoc))
    met.sets_up("/warning areas:Vavaʻu Heavy rain warning")
    assert label_of(laid_out(neoc), "Vavaʻu").startswith("Vavaʻu Heavy rain")
    assert "names this area" in around(laid_out(neoc, "eua"))
    met.sets_up(advisory(neoc, 1, None))
    sheet = laid_out(neoc)
    assert "no position" in around(sheet)
    assert label_of(sheet, "Tongatapu") == "Tongatapu ▲ Hurricane Warning"


def test_a_real_tsunami_is_not_hidden_by_an_exercise(neoc, met):
    met.sets_up("/warning Tsunami warning. Move to high ground")
    assert label_of(laid_out(neoc), "ʻEua") == "ʻEua ▲ Tsunami Warning"
    neoc.director.sets_up("/exercise full Wind")
    met.sets_up(advisory(neoc, 1, near(-18, -178)))
    sheet = laid_out(neoc)
    assert around(sheet).startswith("EXERCISE")
    assert "▲ REAL: Tsunami" in label_of(sheet, "ʻEua")
    assert "ʻEua\n▲ Hurricane Warning" in around(sheet)


@pytest.mark.parametrize("profile", ["saint-lucia", "tanzania", "tonga-island"])
def test_other_profiles_draw_it(tmp_path, profile):
    centre = Neoc(f"sqlite:///{tmp_path}/other.db", profile, {}, {})
    assert "No relayed warning is in force" in around(laid_out(centre))
    with centre.centre.writing() as desk:
        relay.relay(desk, Bulletin("Move to high ground"))
    sheet = laid_out(centre)
    assert "▲ Warning" in around(sheet)
    assert Image.open(BytesIO(sheet.png())).width == 1080
    centre.close()
