import re
from functools import cache

import pytest
from sqlmodel import select

from bot.channels.channel import CannotStart
from bot.drill.scenario import find, load_scenario
from eoc.activation import exercises
from eoc.profile import load_profile
from locales.phrase import Refusal
from storage.tables import Record


@cache
def shipped(name):
    return load_scenario(find(name), load_profile("tonga"))


def start(neoc, name, speed, language="en"):
    with neoc.centre.writing() as desk:
        exercises.start(desk, shipped(name).at_speed(speed).script(), language)
    neoc.work()


def given(neoc):
    with neoc.centre.reading() as desk:
        return exercises.given(desk)


@pytest.mark.parametrize(("name", "language", "length"), [("cyclone", "en", "2m"), ("tsunami", "to", "45s")])
def test_a_scenario_plays_to_its_report_with_nothing_real_and_nobody_real(neoc, name, language, length):
    assert all(inject.says.keys() == {"en", "to"} for inject in shipped(name).injects.values())
    start(neoc, name, 60, language)
    neoc.imt.gets("EXERCISE", shipped(name).briefing[language])
    neoc.wait(length)
    assert given(neoc).keys() == shipped(name).injects.keys()
    assert {ref[0] for ref in given(neoc).values()} == set("WMRU")
    assert neoc.status("E1") == "closed"
    assert [message for message in neoc.imt.history if "E1" in message.text and message.post.drawing]
    with neoc.centre.reading() as desk:
        filed = desk.session.exec(select(Record)).all()
        assert all(record.exercise and record.incident == "E1" for record in filed)
        assert not {record.author_id for record in filed} & {member.id for member in desk.directory.members}
        assert not [record.ref for record in filed if record.open]
    neoc.skip()


def test_injects_outlast_a_restart_hold_while_suspended_and_yield_to_a_real_incident(neoc):
    start(neoc, "tsunami", 6)
    neoc.restart(down_for="40s")
    assert given(neoc) == {"earthquake": "M1", "warning": "W1"}
    neoc.response.gets("EXERCISE", "M1", "Police liaison (simulated)")
    neoc.response.says("/ack M1")
    assert neoc.status("M1") == "acknowledged"
    with pytest.raises(Refusal, match="one-at-a-time"):
        start(neoc, "cyclone", 1)

    neoc.controller.says("/exercise suspend")
    neoc.wait("2m")
    neoc.controller.says("/exercise resume")
    neoc.wait("29s")
    assert "traffic" not in given(neoc)
    neoc.wait("1s")
    assert "traffic" in given(neoc)

    neoc.controller.says("/activate standby TC Real")
    neoc.restart(down_for="10m")
    assert (len(given(neoc)), neoc.status("E2")) == (3, "active")
    neoc.controller.says("/deactivate It has passed")
    neoc.controller.says("/deactivate Enough for today")
    neoc.wait("1m")
    assert (len(given(neoc)), neoc.status("E1")) == (3, "closed")
    assert len([m for m in neoc.imt.history if "E1" in m.text and m.post.drawing]) == 1
    neoc.skip()


@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ("/report flash The ground", "/approve R1", "injects.earthquake.says.en: Begin an inject with"),
        ("The ground", "NO DUFF The ground", "injects.earthquake.says.en: this would be taken as real"),
        ("kakai=600", "kakai=lahi", "injects.shelter.says.to: Part of it cannot be read"),
        ('ends_after = "45m"', 'ends_after = "35m"', "injects.calm.after: it must come before"),
        ('"Local tsunami exercise"', '""', "title: write some words"),
        ('mode = "standby"', 'mode = "red"', "exercise.mode: use one of"),
    ],
)
def test_a_slip_is_named_before_the_exercise(tmp_path, right, wrong, told):
    path = tmp_path / "ours.toml"
    path.write_text(find("tsunami").read_text("utf-8").replace(right, wrong), "utf-8")
    with pytest.raises(CannotStart, match=re.escape(told)):
        load_scenario(path, load_profile("tonga"))


@pytest.mark.parametrize("language", ["en", "to"])
def test_the_cyclone_scenario_plays_one_series_from_alert_to_cancellation(neoc, language):
    start(neoc, "cyclone", 60, language)
    neoc.wait("115s")
    series = [neoc.record(f"W{number}") for number in range(1, 6)]
    assert [(one.details["level"], one.status) for one in series] == [
        ("alert", "replaced"),
        ("warning", "replaced"),
        ("warning", "replaced"),
        ("warning", "cancelled"),
        ("information", "cancelled"),
    ]
    assert series[2].details["changes"] == []
    neoc.skip()
