"""The tsunami table: each boundary, its holes, and the command line."""

import json
import math
import subprocess
import sys
from datetime import UTC, datetime
from pathlib import Path

import pytest

from eoc.profile import ProfileError, load_profile
from eoc.warnings.tsunami import Event, consult
from locales.phrase import Refusal
from locales.wording import Wording
from views.warnings.tsunami import as_json

TONGA = load_profile("tonga")
NEAR, FAR = {"lat": -20.1, "lon": -174.2}, {"lat": -31.5, "lon": -72.0}


def ask(cancel=None, profile=TONGA, **known):
    return as_json(consult(Event(**known), profile, cancel), Wording(("en",), UTC, datetime.now(UTC)))


def template(**known):
    return ask(**known)["template"]


def notes(**known):
    return " ".join(ask(**known)["notes"])


def test_the_boundaries_of_an_earthquake():
    sizes = (6.49, 6.5, 7.09, 7.1)
    assert [template(magnitude=size, depth=20, **NEAR) for size in sizes] == [None, 2, 2, 1]
    assert [template(magnitude=size, depth=20, **FAR) for size in sizes] == [None, 2, 2, None]
    assert [template(magnitude=7.1, depth=depth, **NEAR) for depth in (99.9, 100)] == [1, None]
    assert [template(magnitude=6.5, depth=depth, **NEAR) for depth in (99.9, 100)] == [2, None]


def test_distance_is_to_the_nearest_coast_on_either_side_of_the_meridian():
    north_of_niuafoou = [
        ask(magnitude=8, depth=20, lat=-12.9 + step / 200, lon=-175.63) for step in range(15)
    ]
    templates = {answer["distance_km"]: answer["template"] for answer in north_of_niuafoou}
    assert (templates[300], templates[301]) == (1, None)
    west, edge, east = (ask(lat=-15.6, lon=lon)["distance_km"] for lon in (179.9, 180, -179.9))
    assert (west - edge, edge - east) == pytest.approx((11, 11), abs=1)
    assert ask(lat=-20.1, lon=185.8) == ask(**NEAR)


def test_the_boundaries_of_a_wave():
    grid = [[template(height=m, hours=h) for h in (0, 2.99, 3, 5.99, 6)] for m in (0.29, 0.3, 0.99, 1)]
    assert grid == [[3, 3, 3, 3, 3], [5, 5, 4, 4, None], [5, 5, 4, 4, None], [7, 7, 6, 6, None]]


def test_the_most_protective_row_wins():
    assert template(magnitude=7.5, depth=20, height=0.1, **NEAR) == 1
    assert template(felt=True, volcanic=True, magnitude=5, depth=400, height=0, **FAR) == 1
    assert template(magnitude=6.8, depth=20, height=1, hours=1) == 7
    assert template(magnitude=6.8, depth=20, height=0.1) == 2
    assert template(magnitude=8.8, depth=20, height=0.1, **FAR) == 3


def test_a_hole_is_never_taken_for_no_threat():
    for known, why in (
        ({"magnitude": 7.6, "depth": 210, **NEAR}, "deep"),
        ({"magnitude": 6.8, "depth": 20, "height": 2, "hours": 9}, "later"),
        ({"magnitude": 9, "depth": 20, **FAR}, "forecast"),
        ({"volcanic": True, "height": 0.1}, "volcano"),
        (
            {"magnitude": 8, "depth": 20, "height": 0.1},
            "possible, because this is not known: position",
        ),
    ):
        assert (template(**known), ask(**known)["product"]) == (
            None,
            "Not covered: ask the duty forecaster now",
        )
        assert why in notes(**known)


def test_what_is_not_given_is_never_assumed_to_be_mild():
    assert [template(magnitude=7.5, **NEAR), template(height=1), template(height=0.5), template()] == [
        1,
        7,
        5,
        None,
    ]
    assert "worst is assumed: depth" in notes(magnitude=7.5, **NEAR)
    assert "Urgent Tsunami Warning is still possible" in notes(magnitude=8, height=0.5, hours=4)


def test_it_says_when_a_revision_could_change_the_answer():
    close = [
        size for size in (6.2, 6.3, 6.8, 7, 7.3, 7.4) if "revised" in notes(magnitude=size, depth=20, **NEAR)
    ]
    assert close == [6.3, 7, 7.3]
    assert "revised" in notes(magnitude=8, depth=105, **NEAR)


def test_cancelling_and_downgrading():
    products = ("marine-alert", "TMW", "6", "Tsunami Warning", "urgent-warning")
    assert [[template(cancel=product, height=m) for product in products] for m in (0.29, 0.3, 0.99, 1)] == [
        [8, 9, 10, 11, None],
        [None, None, 10, 11, None],
        [None, None, 10, 11, None],
        [None] * 5,
    ]
    lowered = [ask("warning", height=m, hours=h)["downgrade_to"] for m, h in ((0.5, 4), (0.5, 1), (0.1, 1))]
    assert [each["template"] for each in lowered] == [4, 5, 3]
    assert ask("warning", height=1)["product"] == "Do not cancel the Tsunami Warning"
    assert "not an all-clear" in notes(cancel="warning", height=0.1)


def test_impossible_figures_are_refused():
    for known in (
        {"magnitude": 74},
        {"depth": -1},
        {"lat": -174, "lon": -20},
        {"height": math.nan},
        {"hours": -1},
    ):
        with pytest.raises(Refusal, match="impossible"):
            ask(**known)
    for known, why in (({"lat": -20}, "half"), ({"cancel": "TW"}, "height"), ({"cancel": "x"}, "no-such")):
        with pytest.raises(Refusal, match=why):
            ask(**known)


def test_the_table_is_the_profiles_own(tmp_path):
    path = tmp_path / "revised.toml"
    path.write_text('extends = "tonga"\n[tsunami.rows.local.when]\nmagnitude = { at_least = 7.0 }')
    assert template(profile=load_profile(str(path)), magnitude=7, depth=29, **NEAR) == 1
    path.write_text('extends = "tonga"\n[tsunami]\norder = ["local"]')
    with pytest.raises(ProfileError, match="must be both in `order`"):
        load_profile(str(path))
    with pytest.raises(Refusal, match="no-table"):
        ask(profile=TONGA.model_copy(update={"tsunami": None}), felt=True)


def test_the_command_line_needs_no_config_and_leaves_nothing_behind(tmp_path):
    line = "tsunami --magnitude 7.4 --depth 20 --lat -20.1 --lon -174.2 --format json"
    program = Path(sys.executable).with_name("neoc-bot")
    shown = subprocess.run([program, *line.split()], cwd=tmp_path, capture_output=True, check=True).stdout
    assert json.loads(shown) == ask(magnitude=7.4, depth=20, **NEAR)
    assert not list(tmp_path.iterdir())
