"""What is understood of a CAP message."""

import json

import pytest

from bot.cli.faults import Stop
from bot.cli.warnings import Format, read
from eoc.profile import load_profile
from eoc.warnings.cap import message as cap
from eoc.warnings.cap.reading import understand
from locales.phrase import Refusal
from tests.warnings.alerts import alert, atom, info

TONGA = load_profile("tonga")


def reading(*infos, **more):
    return understand(cap.read(alert("a", *infos, **more).encode()), TONGA)


def band(west, east, south=-25, north=-14):
    corners = f"{south},{west} {south},{east} {north},{east} {north},{west} {south},{west}"
    return f"<polygon>{corners}</polygon>"


@pytest.mark.parametrize(
    ("area", "shape", "expected"),
    [
        ("Sea", band(175, -170), True),
        ("Sea", band(175, 190), True),
        ("Sea", band(100, 290), True),
        ("Sea", band(-180, 180), True),
        ("Sea", band(175, -170, -20.1, -20), True),
        ("Sea", band(176, -178), False),
        ("Sea", band(176, 182), False),
        ("Sea", "<polygon>-14,-179 -14,-176.5 -16,-179 -14,-179</polygon>", False),
        ("Sea", "<circle>-18,179 500</circle>", True),
        ("Sea", "<circle>-18,179 400</circle>", False),
        ("Sea", "<circle>-18,185 10</circle>", True),
        ("Sea", "<polygon>north of the reef</polygon>", None),
        ("Tonga", band(173, 177), None),
        ("Kermadec Islands", "<circle>-29.7,-177.3 0.0</circle>", None),
        ("90 km east of Tonga", "<circle>-21,-174 0.0</circle>", True),
        ("HA'APAI and Vavau", "", True),
        ("Tonga's coasts", "", True),
        ("RAROTONGA", "", False),
        ("Zone 4", "<geocode><value>TO-04</value></geocode>", True),
        ("Zone 4", "<geocode><value>BR-TO</value></geocode>", False),
        ("Zone 4", "<geocode><valueName>ISO 3166-1</valueName><value>TO</value></geocode>", True),
        ("Zone 4", "<geocode><valueName>FIPS 10-4</valueName><value>TO</value></geocode>", False),
        ("Zone 4", "<geocode><valueName>Hazard</valueName><value>TO</value></geocode>", False),
        ("Nomuka", "", True),
        ("Kolovai", "", None),
        ("Tongatpu", "", None),
        ("All low-lying coastal areas", "", None),
        ("Coasts of the Pacific", "", None),
        ("", "", None),
    ],
)
def test_whether_it_concerns_the_country(area, shape, expected):
    assert reading(info(area=area, shape=shape)).concerns_us is expected


def test_a_vague_area_is_not_dropped_when_the_sender_or_the_words_point_here():
    assert reading(info(area="All coasts", shape=""), sender="duty@met.gov.to").concerns_us is True
    assert reading(info("Waves may reach Tonga", area="Samoa", shape="")).concerns_us is None
    assert reading("").concerns_us is None


def test_the_words_are_whole_in_each_of_the_centres_languages_else_the_first():
    french, german = info("Coup de vent", language="fr"), info("Sturm", language="de")
    english = info(description="Gusts &lt; 50 knots.", instruction="Stay ashore.", language="en-NZ")
    others = [info("Havili", language="to"), info("Not for us", "Fiji", band(176, 179))]
    assert set(reading(french, english, *others).bulletin.text.split("\n\n")) == {
        "Wind\nHavili",
        "Wind\nGale warning\nGusts < 50 knots.\nStay ashore.",
    }
    assert reading(french, german).bulletin.text == "Wind\nCoup de vent"


@pytest.mark.parametrize(
    ("given", "level"),
    [
        (
            {"event": "Tsunami Advisory", "headline": "The warning is lowered", "severity": "Minor"},
            "advisory",
        ),
        ({"headline": "Cyclone watch:prepare now", "urgency": "Future"}, "alert"),
        ({"severity": "Extreme"}, "warning"),
        ({"headline": "Cyclone Advisory Number 4", "severity": "Extreme", "urgency": "Immediate"}, "warning"),
        ({"event": "Hurricane warning in force, gale warning cancelled", "severity": "Unknown"}, "warning"),
        ({"event": "Gale warning cancelled"}, "information"),
        ({"headline": "Cyclone Warning Centre: alert for Vavaʻu", "severity": "Unknown"}, "alert"),
        ({"event": "Tsunami Information", "severity": "Minor"}, "information"),
        ({"severity": "Severe", "urgency": "Future"}, "alert"),
        ({"severity": "Unknown", "urgency": "Past"}, "information"),
        ({"severity": "Unknown"}, ""),
    ],
)
def test_the_level_is_from_its_own_words_else_from_severity_and_urgency(given, level):
    assert reading(info(**{"headline": "High seas"} | given)).bulletin.level == level


@pytest.mark.parametrize(
    ("declared", "saved_as"),
    [("UTF-8", "utf-8-sig"), ("UTF-8", "utf-16"), ("UTF-16", "utf-8"), ("ISO-8859-13", "iso-8859-13")],
)
def test_other_encodings_and_a_signed_message_of_version_1_1(declared, saved_as):
    signature = '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#">unchecked</Signature>'
    message = alert("a", info("Afā"), signature).replace("cap:1.2", "cap:1.1")
    content = f'\n<?xml version="1.0" encoding="{declared}"?>{message}'.encode(saved_as)
    assert cap.looks_like(content)
    assert cap.read(content).infos[0].headline == "Afā"


@pytest.mark.parametrize(
    ("content", "why"),
    [
        ('<!DOCTYPE alert [<!ENTITY a "b">]>' + alert("&a;"), "cap.has-entities"),
        (alert() + " " * 2_000_000, "cap.too-large"),
        (alert()[:-3], "cap.not-xml"),
        (alert(status="Real"), "cap.bad-element"),
        (atom(), "cap.not-cap"),
    ],
    ids=lambda value: value[:16],
)
def test_what_is_unsafe_or_broken_is_refused(content, why):
    with pytest.raises(Refusal, match=why):
        cap.read(content.encode())


def test_the_command_needs_no_config_and_leaves_nothing_behind(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    file = tmp_path / "alert.xml"
    file.write_text(alert(status="Test"))
    read(file, Format.JSON)
    assert json.loads(capsys.readouterr().out).items() >= {"status": "test", "concerns_us": True}.items()
    file.write_text(alert("a", ""))
    read(file)
    assert "Status: actual\nConcerns us: cannot be told\n" in capsys.readouterr().out
    file.write_text(alert()[:-3])
    with pytest.raises(Stop, match="not well-formed XML"):
        read(file)
    assert list(tmp_path.iterdir()) == [file]


def test_it_says_when_it_took_the_higher_of_two_signs():
    ((_, note),) = reading(info("Cyclone advisory", severity="Extreme")).bulletin.facts
    assert note.key == "warning.signs-disagree"


def test_blocks_for_different_areas_each_stand_under_their_own():
    south = info("", "Tongatapu", "", event="Hurricane Warning", description="Stay indoors.")
    north = info("", "Vavaʻu", "", event="Gale Warning", description="Secure boats.")
    bulletin = reading(south, north).bulletin
    assert (
        bulletin.text
        == "Tongatapu:\nHurricane Warning\nStay indoors.\n\nVavaʻu:\nGale Warning\nSecure boats."
    )
    assert [one[:2] for one in bulletin.local] == [("tongatapu", "hurricane"), ("vavau", "gale")]


def test_a_language_may_have_three_letters():
    assert "Havili" in reading(info(), info("Havili", language="ton")).bulletin.text


def test_the_block_that_covers_the_country_is_relayed_whatever_its_language():
    text = reading(
        info("For Fiji", "Fiji", band(176, 179)), info("Coup de vent", language="fr")
    ).bulletin.text
    assert text == "Wind\nCoup de vent"


def test_when_it_takes_effect_and_when_it_begins_are_shown():
    times = {"effective": "2027-02-10T12:00:00+13:00", "onset": "2027-02-10T15:00:00+13:00"}
    facts = reading(info(**times)).bulletin.facts
    assert [(label.key, at.isoformat()) for label, at in facts] == [
        ("cap.effective", "2027-02-09T23:00:00+00:00"),
        ("cap.onset", "2027-02-10T02:00:00+00:00"),
    ]


def test_the_command_line_says_why(tmp_path, capsys):
    file = tmp_path / "alert.xml"
    file.write_text(alert("a", info(area="Rarotonga", shape="")))
    read(file)
    assert "Concerns us: no\nWhy: It names only other places, such as “Rarotonga”." in capsys.readouterr().out
