"""Reading a cyclone advisory, however it was typed."""

import json
import textwrap

import pytest

from bot.cli.warnings import Format, read
from eoc.profile import load_profile
from eoc.warnings import classifying
from eoc.warnings.advisories import advisory as reader
from tests.warnings.advisories import advisory

TONGA = load_profile("tonga")
ALL = "tongatapu eua haapai vavau niuatoputapu niuafoou"


def said(line):
    """As "what level state[ at sea]" for each, with its areas."""
    found = {}
    for one in reader.read(advisory(2, line, status=""), TONGA).warnings:
        key = " ".join(filter(None, (one.what, one.level, one.state, "at sea" * one.waters_only)))
        found[key] = f"{found.get(key, '')} {one.area}".strip()
    return found


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("A STORM WARNING IS NOW INFORCED FOR 'EUA", {"storm warning new": "eua"}),
        (
            "a gale warnig remians in-force for the Niuas",
            {"gale warning continuing": "niuatoputapu niuafoou"},
        ),
        (
            "Gale alert still in force for Tongatapu & Hapai waters",
            {"gale alert continuing at sea": "tongatapu haapai"},
        ),
        ("A gale warning is now in force for Tele-ki-Tonga", {"gale warning new": "tele-ki-tonga"}),
        ("A gale warning is in force for the waters of Vavau", {"gale warning continuing at sea": "vavau"}),
        (
            "The storm warning previously in force for Vavau is now cancelled",
            {"storm warning cancelled": "vavau"},
        ),
        (
            "A gale warning remains in force for Vavau, is now in force for Eua but is lifted for Haapai",
            {
                "gale warning continuing": "vavau",
                "gale warning new": "eua",
                "gale warning cancelled": "haapai",
            },
        ),
        (
            "The gale warning previously in force for Vavau and Eua is now cancelled for Eua",
            {"gale warning cancelled": "eua", "gale warning continuing": "vavau"},
        ),
        (
            "The gale warning for Vavau is now upgraded to a hurricane warning",
            {"gale warning cancelled": "vavau", "hurricane warning new": "vavau"},
        ),
        ("The gale warning for Eua may be upgraded to a storm warning", {"gale warning continuing": "eua"}),
        ("The gale warning for Eua will be cancelled tonight", {"gale warning continuing": "eua"}),
        ("A hurricane warning may be issued for Eua", {}),
        (
            "A gale warning is in force for Eua until noon and may be extended to Vavau",
            {"gale warning continuing": "eua"},
        ),
        (
            "A storm force wind warning remains inforce for Tonga Tapu",
            {"storm warning continuing": "tongatapu"},
        ),
        (
            "The storm warning for Vavau is downgraded to a gale warning but remains in force for Eua",
            {
                "storm warning cancelled": "vavau",
                "storm warning continuing": "eua",
                "gale warning new": "vavau",
            },
        ),
        (
            "For Vavau and Haapai a storm warning remains in force, for TBU a gale warning remains in force",
            {"storm warning continuing": "vavau haapai", "gale warning continuing": "tongatapu"},
        ),
        (
            "A storm warning now replaces the hurricane warning for Vavau",
            {"storm warning new": "vavau", "hurricane warning cancelled": "vavau"},
        ),
        ("No gale warning is in force for Eua", {}),
        (
            "A heavy rain warning and flash flood advisory remain in force for all of Tonga",
            {"heavy-rain warning continuing": ALL, "flash-flood advisory continuing": ALL},
        ),
        (
            "A storm warning is now in force for Eua and Tongatapu land areas and Haapai coastal waters "
            "A gale warning remains in force for the rest of Tonga except the Niuas",
            {
                "storm warning new": "eua tongatapu",
                "storm warning new at sea": "haapai",
                "gale warning continuing": "vavau",
            },
        ),
        ("A hurricane warning is now in force for Somewhere", {"hurricane warning new": ""}),
    ],
)
def test_each_warning_has_its_areas_and_its_state(line, meant):
    assert said(line) == meant


@pytest.mark.parametrize(
    ("status", "line", "level", "disagree"),
    [
        ("Tropical cyclone warning", "A gale warning remains in force for Eua.", "warning", False),
        (
            "A cyclone alert is now in force for Tonga",
            "A heavy rain warning is in force for Eua.",
            "alert",
            False,
        ),
        ("Tropical cyclone alert", "A gale warning is now in force for Eua.", "warning", True),
        ("Tropical cyclone warning", "A gale alert is now in force for Eua.", "warning", True),
        ("", "The storm warning for Eua is cancelled. A gale warning is in force for Eua.", "warning", False),
        ("The cyclone warning is cancelled", "A gale warning remains in force for Eua.", "warning", True),
        (
            "The cyclone warning is cancelled",
            "A strong wind warning remains in force for Eua.",
            "advisory",
            False,
        ),
        ("", "All warnings for Tonga are now cancelled.", "information", False),
        ("", "Winds are rising.", "", False),
    ],
)
def test_the_level_is_what_is_in_force(status, line, level, disagree):
    found = reader.read(advisory(2, line, status=status), TONGA)
    assert (found.level, found.signs_disagree, found.calls_off) == (level, disagree, level == "information")


@pytest.mark.parametrize(
    "retyped",
    [
        str,
        str.upper,
        str.lower,
        lambda text: "\n\n".join(textwrap.fill(part, 31) for part in text.split("\n\n")),
        lambda text: text.replace("\n\n", "\r\n"),
    ],
)
def test_capitals_and_line_breaks_make_no_difference(retyped):
    found = reader.read(retyped(advisory()), TONGA)
    assert found.heading[:2] == ("Tala", 2)
    assert [f"{time:%d %H:%M}" for time in (found.heading.issued, found.heading.next_due, found.fix.at)] == [
        "10 08:00",
        "10 11:00",
        "10 07:00",
    ]
    assert (found.fix.point, found.category, found.moving, found.kmh) == ((-16.5, -177.2), 3, "SSE", 19)
    assert [one[:3] for one in found.warnings] == [
        ("", "cyclone", "warning"),
        ("vavau", "gale", "warning"),
        ("haapai", "gale", "warning"),
    ]


@pytest.mark.parametrize(
    ("written", "point", "is_rough"),
    [
        ("16 decimal 5 south, 177 decimal 2 east", (-16.5, 177.2), False),
        ("sixteen point five south, one hundred and seventy seven point two west", (-16.5, -177.2), False),
        ("16.5°S 177.2°W", (-16.5, -177.2), False),
        ("222km north of Neiafu", (-16.7, -174.0), True),
    ],
)
def test_a_position_may_be_in_words(written, point, is_rough):
    fix = reader.read(advisory().replace("latitude 16.5 south, longitude 177.2 west", written), TONGA).fix
    assert (fix.point, fix.is_rough) == (point, is_rough)


def test_a_forecast_position_is_not_taken_for_where_it_is():
    assert (
        reader.read(advisory().replace("latitude 16.5 south, longitude 177.2 west", "Fiji"), TONGA).fix
        is None
    )


@pytest.mark.parametrize(
    ("number", "system", "meant"),
    [
        ("twenty-one", "Severe Tropical Cyclone “Tala”", ("Tala", 21)),
        ("01", "tropical depression (TD) 4F", ("04F", 1)),
    ],
)
def test_its_place_in_the_series(number, system, meant):
    assert reader.read(advisory(number, system=system), TONGA).heading[:2] == meant


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("From the Tsunami Warning Centre: an advisory for Eua", "advisory"),
        ("Flood advisory. " + "It is raining. " * 20 + "A flood warning is in force for Eua", "warning"),
        ("Tsunami advisory. This is not a warning", "advisory"),
        ("Cyclone alert. A warning may follow", "alert"),
        ("Tsunami no threat advisory", "information"),
    ],
)
def test_the_level_of_any_other_warning(text, level):
    assert classifying.level_in(TONGA.warnings, text) == level


def test_the_command_line_reads_one(tmp_path, capsys):
    (tmp_path / "advisory.txt").write_text(advisory(), "utf-16")
    read(tmp_path / "advisory.txt", Format.JSON)
    wanted = {"format": "advisory", "concerns_us": True, "level": "warning", "system": "Tala", "number": 2}
    assert json.loads(capsys.readouterr().out).items() >= wanted.items()


def test_in_three_hours_is_no_time_of_day():
    assert (
        reader.read(advisory(ending="The next advisory will be issued in 3 hours."), TONGA).heading.next_due
        is None
    )


@pytest.mark.parametrize(
    ("text", "hazard"),
    [
        ("A strong earthquake has been felt. A tsunami could follow. Leave the coast", "tsunami"),
        ("After the eruption, a tsunami marine warning is in force", "tsunami"),
        ("Earthquake advisory. No tsunami is expected", "earthquake"),
    ],
)
def test_the_hazard_is_the_one_that_is_warned_of(text, hazard):
    assert classifying.hazard_in(TONGA.warnings, text) == hazard
