from datetime import timedelta
from itertools import islice

import pytest

from eoc.core import roster, schedules
from eoc.core.precedence import Precedence
from eoc.work import standing_orders
from tests.centre import Neoc
from tests.conversations.examples import try_examples
from tests.conversations.test_sitreps import rows

STAFF = {
    "manager": ("Test Manager", "eocc-manager@management", "en"),
    "operations": ("Test Operations", "officer@operations", "en"),
    "relief": ("Test Relief", "staff@operations", "en"),
    "planning": ("Test Planning", "officer@planning", "en"),
    "logistics": ("Test Logistics", "officer@logistics", "en"),
    "comms": ("Test Comms", "officer@communication", "en"),
    "team": ("Test Team", "team-leader@ert", "en"),
    "assessor": ("Test Assessor", "team-leader@assessment", "en"),
    "police": ("Test Police", "representative@police", "en"),
}


@pytest.fixture
def eocc(database):
    """It is 23:00 in Dar es Salaam."""
    centre = Neoc(database, "tanzania", STAFF, {"imt": "audience:imt"})
    yield centre
    centre.close()


def test_level_1_is_announced_but_only_level_2_activates_the_centre(eocc):
    eocc.manager.says("/activate level 1 Kilosa floods")
    eocc.imt.gets("Level 1", "Kilosa floods", "not activated")
    eocc.skip()
    eocc.wait("7h")
    assert not eocc.unread()
    eocc.manager.says("/deactivate The river fell")
    eocc.imt.gets("Kilosa floods", "is over")
    eocc.manager.sets_up("/activate 1 Rufiji floods")
    with eocc.centre.reading() as desk:
        assert not any(schedules.get(desk, job) for job in ("imt", "digest", "sitrep"))
        assert not schedules.get(desk, "hot-debrief", "I1")

    eocc.manager.says("/activate partial")
    eocc.imt.gets("ACTIVATED", "Level 2", "Rufiji floods")
    eocc.comms.gets("Test every radio and link")
    eocc.skip()
    eocc.wait_until("09:00")
    eocc.imt.gets("The briefing of 09:00 starts now")
    eocc.skip()


def test_every_message_goes_to_the_operations_officer_or_the_manager(eocc):
    eocc.police.says("/report to:logistics We need fuel")
    eocc.operations.gets("M1", "We need fuel")
    eocc.logistics.gets_nothing()
    eocc.planning.is_refused("/route M1 planning")
    assert eocc.record("M1").holder == "unit:operations"
    eocc.operations.says("/route M1 finance")
    eocc.logistics.gets("M1", "We need fuel")
    eocc.police.says("/report flash The bridge is down")
    eocc.manager.gets("M2", "The bridge is down")
    eocc.skip()


def test_the_communication_officer_gets_prioritises_follows_and_closes_messages(eocc):
    eocc.police.says("/report We need fuel")
    eocc.comms.gets("M1", "We need fuel")
    eocc.comms.sets_up("/raise M1 priority")
    assert eocc.record("M1").precedence == Precedence.PRIORITY
    eocc.comms.says("/route M1 logistics")
    eocc.comms.gets("Who can", "EOCC Manager")
    eocc.operations.sets_up("/ack M1")
    eocc.wait("13h")
    eocc.comms.gets("M1 is still open")
    eocc.comms.says("/done M1 Fuel was sent")
    eocc.comms.gets("M1 closed")
    eocc.police.gets("M1 closed", "Fuel was sent")
    eocc.wait("1d")


def test_the_communication_officer_cannot_close_an_urgent_message_unanswered(eocc):
    eocc.police.sets_up("/report flash The bridge is down")
    eocc.comms.says("/done M1 Noted")
    eocc.comms.gets("Who can: EOCC Manager")
    eocc.comms.sets_up("/ack M1")
    assert eocc.status("M1") == "filed"
    eocc.manager.sets_up("/ack M1")
    eocc.comms.sets_up("/done M1 It is open again")
    assert eocc.status("M1") == "closed"


def test_a_warning_reaches_the_director_general_who_can_invite_the_chairman(eocc):
    director = eocc.enrol("Test General", "director-general@management")
    eocc.manager.says("/warning until:1800 Flood warning. Move away from the river")
    director.gets("W1", "Move away from the river")
    assert "seat:director-general" in eocc.record("W1").details["awaited"]
    eocc.skip()
    director.says("/invite chairman")
    director.gets("Invitation for Chairman of the Disaster Management Council")


def test_the_equipment_check_comes_daily_without_an_activation_and_is_chased(eocc):
    with eocc.centre.writing() as desk:
        standing_orders.schedule(desk)
    eocc.wait_until("07:00")
    eocc.comms.replies(eocc.comms.gets("T1", "Daily equipment check", "09:00"), "done")
    eocc.manager.gets("T1", "Test Comms")
    eocc.skip()
    eocc.wait_until("07:00")
    eocc.comms.gets("T2", "Daily equipment check")
    eocc.comms.sets_up("/ack T2")
    eocc.wait("24h")
    eocc.manager.gets("T2", "overdue")
    assert "T3" not in eocc.unread()
    eocc.skip()


def test_a_response_team_has_12_hours_to_deploy_12_to_report_and_assessors_have_24(eocc):
    began = eocc.now
    eocc.manager.says("/activate level-2 Kilosa floods")
    eocc.team.gets("T1", "Deploy the response team")
    eocc.assessor.gets("T2", "Needs Assessment Report")
    eocc.manager.says("/activate level-3")
    eocc.logistics.gets("T3", "Ship relief supplies")
    assert [eocc.record(f"T{n}").due_at - began for n in (1, 2, 3)] == [
        timedelta(hours=h) for h in (12, 24, 24)
    ]
    eocc.team.is_refused("/withdraw T1 Too far")
    assert eocc.status("T1") == "assigned"

    eocc.restart(down_for="5h")
    eocc.team.says("/done T1 We are in Kilosa")
    eocc.team.gets("T4", "initial field report")
    assert eocc.record("T4").due_at - began == timedelta(hours=17)
    eocc.manager.sets_up("/withdraw T3 Nothing is needed")
    assert eocc.status("T3") == "withdrawn"


def test_three_shifts_overlap_and_end_with_the_eocc_s_own_briefing(eocc):
    eocc.manager.sets_up("/roster propose")
    with eocc.centre.reading() as desk:
        spans = islice(roster.shifts(desk).values(), 3)
        hours = [[moment.astimezone(desk.profile.time_zone).hour for moment in span] for span in spans]
    assert hours == [[22, 7], [7, 15], [14, 23]]
    eocc.operations.sets_up("/signin")
    eocc.operations.says("/handover Test Relief The ferry is broken. Comments: Avoid the river")
    eocc.relief.gets(
        "Shift change briefing", "significant deterrents", "The ferry is broken", "Avoid the river"
    )
    eocc.skip()


def test_its_boards_fill_its_situation_report_and_its_examples_work(eocc):
    for command in ("activate", "grounds", "place", "update", "shelter", "damage", "board", "map", "report"):
        try_examples(eocc, command, "en", eocc.manager)
    for command in ("request", "offer", "callout", "warning", "notice", "priority", "task", "invite"):
        try_examples(eocc, command, "en", eocc.manager)
    eocc.planning.sets_up("/update livestock Cattle dead=40")
    eocc.planning.sets_up("/update damage Kilosa destroyed=7")
    eocc.planning.sets_up("/sitrep add forecast Deteriorating")
    eocc.planning.sets_up("/sitrep submit")
    report = eocc.record("S1").details
    assert {"livestock", "evacuation"} <= set(report["facts"]["boards"])
    assert "Deteriorating" in str(report["content"]["sections"]["forecast"])
    totalled = [row[0].partition(" (")[0] for row in rows(eocc, "S1")]
    assert "Houses destroyed" in totalled
    assert "Animals dead" not in totalled
