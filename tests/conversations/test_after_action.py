"""The after-action report, with times that are known to the second."""

import pickle
from datetime import timedelta

import pytest

from eoc.core import records
from eoc.review import after_action
from eoc.review.after_action import happenings
from locales.catalogue import languages
from tests.conversations.examples import try_examples
from views.paper.document import Heading, Picture, Table
from views.review.paper import document


@pytest.fixture
def active(neoc):
    neoc.director.sets_up("/activate standby Cyclone Lōlō")
    neoc.director.sets_up("/grounds director yes Gale warning")
    return neoc


def play(neoc, *script):
    """Each line is the minutes since the first, who speaks, and what they say."""
    start = neoc.now
    for minutes, who, text in script:
        neoc.now = start + timedelta(minutes=minutes)
        getattr(neoc, who).sets_up(text)


def report(neoc, ref="E1", language="en"):
    """The paper, and the rows of its tables under each heading."""
    with neoc.centre.reading() as desk:
        paper = document(desk, desk.wording(language), records.get(desk, ref))
    sections = {}
    for block in paper.blocks:
        if isinstance(block, Heading):
            rows = sections[block.text] = []
        elif isinstance(block, Table):
            rows += [tuple(row) for row in (*block.rows, block.totals) if row]
    return paper, sections


def test_times_to_acknowledge_and_complete_run_from_the_last_routing(active):
    play(
        active,
        (0, "police", "/report Road cut"),
        (0, "police", "/report Tree down"),
        (0, "police", "/report Tank empty"),
        (0, "police", "/report Nobody answers this"),
        (0, "police", "/report Sent by mistake"),
        (0, "police", "/report flash Wharf down"),
        (0, "response", "/task logistics Send water"),
        (0, "response", "/task planning Count the tents"),
        (0, "response", "/task logistics Never finished"),
        (0, "response", "/task planning Will be declined"),
        (1, "response", "/route M6 logistics"),
        (1.5, "response", "/ack M6"),
        (2, "operations", "/ack M1"),
        (3, "police", "/withdraw M5"),
        (4, "logistics", "/ack T1"),
        (5, "planning", "/ack T2"),
        (7, "operations", "/close M2 Cleared"),
        (8, "planning", "/decline T4 No boat"),
        (10, "operations", "/route M3 logistics"),
        (10, "response", "/reassign T2 logistics"),
        (11, "logistics", "/ack M3"),
        (20, "logistics", "/done T1"),
        (25, "logistics", "/done T2"),
    )
    paper, sections = report(active)
    assert sections["Time to acknowledge"] == [
        ("Planning", "1", "0:08:00", "0:08:00 (T4)", "0"),
        ("Operations", "2", "0:04:30", "0:07:00 (M2)", "1"),
        ("Logistics", "3", "0:04:00", "0:15:00 (T2)", "1"),
        ("Control", "1", "0:01:30", "0:01:30 (M6)", "0"),
        ("All", "7", "0:04:00", "0:15:00 (T2)", "2"),
        ("FLASH", "1", "0:01:30", "0:01:30 (M6)", "0"),
        ("Priority", "3", "0:08:00", "0:15:00 (T2)", "1"),
        ("Routine", "3", "0:02:00", "0:07:00 (M2)", "1"),
    ]
    assert sections["Time to complete a task"] == [("Logistics", "2", "0:17:30", "0:20:00 (T1)", "1")]
    assert paper.marks == ["INTERIM"]
    assert len([block for block in paper.blocks if isinstance(block, Picture)]) == 3


def test_a_decision_is_timed_from_when_it_reached_its_decider(active):
    play(
        active,
        (0, "officer", "/request Hire a barge"),
        (0, "officer", "/request to:logistics Buy fuel"),
        (0, "officer", "/request to:logistics Buy rope"),
        (0, "officer", "/request Nobody decides this"),
        (0, "officer", "/request Taken back"),
        (0, "controller", "/send police Needs no vetting"),
        (2, "officer", "/withdraw R5"),
        (3, "controller", "/approve R1"),
        (4, "logistics", "/reject R3 We have rope"),
        (5, "logistics", "/passup R2"),
        (14, "controller", "/approve R2"),
        (20, "controller", "/reverse R1 Too dear"),
    )
    assert active.status("M1") == "sent"
    assert report(active)[1]["Time to approve or reject"] == [
        ("Control", "2", "0:06:00", "0:09:00 (R2)", "1"),
        ("Logistics", "1", "0:04:00", "0:04:00 (R3)", "0"),
        ("All", "3", "0:04:00", "0:09:00 (R2)", "1"),
    ]


def test_escalations_checklists_lessons_and_the_timeline(active):
    neoc = active
    card = neoc.record("K1")
    items = card.details["items"]
    late = (items[1]["due_at"] - neoc.now).total_seconds() / 60 + 1
    play(
        neoc,
        (0, "police", "/report flash Wharf down"),
        (0, "police", "/report Routine matters stay out"),
        (1, "director", "/tick K1 1"),
        (2, "response", "/log The Flash is still waiting"),
        (late, "director", "/tick K1 2"),
    )
    _, sections = report(neoc)
    assert ("Response Manager", "Controller", "M1", "1") in sections["Escalations"]
    with neoc.centre.reading() as desk:
        holder = desk.wording("en").inline(desk.directory.name_of(records.holder_of(card)))
    row = next(row for row in sections["Checklists"] if row[0] == holder)
    slowest = str(timedelta(minutes=late))
    assert row[1:] == ("1", "1", str(len(items) - 2), str(timedelta(minutes=(late + 1) / 2)), slowest)

    neoc.director.sets_up("/deactivate The wind has dropped")
    neoc.officer.sets_up("/lesson Keep <b>two</b> satellite phones")
    paper, sections = report(neoc)
    assert not paper.marks
    assert sections["Lessons"] == [("L2", "Logistics", "Keep <b>two</b> satellite phones")]
    told = [row[2] for row in sections["Timeline"]]
    assert told == ["", "Gale warning", "Wharf down", "The wind has dropped"]
    with neoc.centre.reading() as desk:
        short = happenings.timeline(desk, records.get(desk, "E1"), 3)
    assert [entry.event for entry, _ in short.entries] == ["activated", "grounds", "deactivated"]
    assert short.left_out == 1


def test_a_flood_of_one_kind_does_not_crowd_the_timeline(active):
    for _ in range(8):
        active.police.sets_up("/report flash Roof off")
    play(active, (0, "officer", "/request Hire a barge"), (1, "controller", "/approve R1"))
    with active.centre.reading() as desk:
        timeline = happenings.timeline(desk, records.get(desk, "E1"), 7)
    assert [entry.ref for entry, _ in timeline.entries] == ["E1", "E1", "M1", "M3", "M5", "M7", "R1"]
    assert timeline.left_out == 4


def test_it_reports_on_the_incident_meant_and_marks_an_exercise(neoc):
    neoc.controller.says("/afteraction")
    neoc.controller.gets("nothing to review yet", "/activate")
    neoc.director.sets_up("/activate standby Cyclone Lōlō")
    neoc.police.sets_up("/report Road cut")
    neoc.director.sets_up("/deactivate Over")
    neoc.director.sets_up("/exercise standby Pacific Wave")
    neoc.police.says("/afteraction")
    neoc.police.gets("You cannot do that", "Controller")
    neoc.controller.says("/afteraction Gita")
    neoc.controller.gets("No incident matches", "Pacific Wave /afteraction_E2", "/afteraction_E1")

    for named in ("/afteraction lolo", "/afteraction_E1"):
        neoc.controller.says(named)
        assert "EXERCISE" not in neoc.controller.gets("Cyclone Lōlō (E1)", "Messages: 1").text
        assert neoc.controller.gets("After-action report").post.drawing.name == "after-action-E1.pdf"

    with neoc.centre.writing() as desk:
        after_action.post(desk, records.get(desk, "E2"))
    neoc.work()
    neoc.imt.gets("[EXERCISE] After-action report: Pacific Wave (E2)", "Messages: 0", "Not ended yet")
    drawing = neoc.imt.gets("[EXERCISE] After-action report").post.drawing
    assert pickle.loads(pickle.dumps(drawing.draw))().startswith(b"%PDF")
    assert report(neoc, "E2", "to")[0].marks == ["ʻAHIʻAHI EXERCISE", "FAKATAIMI"]


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(active, language):
    try_examples(active, "afteraction", language, active.controller)
