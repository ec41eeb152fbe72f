"""Whatever is unfinished has an owner and a next check."""

from datetime import timedelta
from itertools import pairwise

import pytest
from sqlmodel import delete

from eoc.core import records
from eoc.registry import chase_audit
from storage.tables import Chase, Fact

MEDEVAC = "/request flash kind:assistance by:1100 Medevac for 2 critical at Nomuka"
RESCUE = "/task flash police Rescue 3 trapped at Sopu"


def is_listed_everywhere(neoc, owner, seat, ref):
    neoc.skip()
    owner.says("/mine")
    assert ref in owner.gets("Waiting for").text.partition("You sent")[0]
    neoc.controller.says("/digest")
    assert f"/show_{ref}" in neoc.controller.gets("digest").text
    neoc.enrol("Test Relief", seat)
    owner.sets_up("/handover Test Relief Good luck")
    assert ref in str(neoc.record("H1").details)
    neoc.director.says("/deactivate Over")
    assert f"/show_{ref}" in neoc.director.gets("Still open").text
    neoc.skip()


@pytest.fixture
def activated(neoc):
    neoc.director.sets_up("/activate standby TC Test")
    neoc.director.sets_up("/grounds director yes Cyclone")


def test_an_approved_request_is_chased_until_it_is_met(neoc):
    neoc.police.sets_up(MEDEVAC)
    neoc.controller.says("/approve R1")
    neoc.operations_group.gets("R1 is approved. Operations must now carry it out", "Medevac")
    neoc.skip()
    neoc.wait("10m")
    neoc.operations.gets("R1 is approved but not met")
    neoc.operations.taps(neoc.operations_group.gets("R1 is approved but not met"), "Done")
    neoc.police.gets("R1 is done")
    neoc.skip()
    neoc.wait("1d")


def test_or_until_a_task_is_chased_in_its_place(neoc):
    neoc.police.sets_up("/request flash kind:supplies Fuel for the hospital")
    neoc.controller.sets_up("/approve R1")
    neoc.controller.sets_up("/maketask R1")
    neoc.logistics.sets_up("/ack T1")
    neoc.wait("10m")
    assert "R1 is approved" not in neoc.unread()
    neoc.controller.sets_up("/withdraw T1")
    neoc.wait("10m")
    neoc.logistics.gets("R1 is approved but not met")
    neoc.skip()


def test_a_request_that_names_nobody_is_its_requesters_to_see_met(neoc):
    neoc.police.sets_up("/request Hire a digger")
    neoc.controller.sets_up("/approve R1")
    neoc.wait("12h")
    neoc.police.gets("R1 is approved but not met")


def test_a_permission_is_over_once_it_is_given(neoc):
    neoc.police.sets_up("/request kind:approval May we close the wharf")
    neoc.controller.sets_up("/approve R1")
    neoc.wait("2d")
    assert not neoc.record("R1").open


def test_an_approved_request_is_listed(neoc, activated):
    neoc.police.sets_up(MEDEVAC)
    neoc.controller.sets_up("/approve R1")
    is_listed_everywhere(neoc, neoc.operations, "manager@operations", "R1")


@pytest.mark.parametrize("step", ["/decline T1 No boat", "/blocked T1 No fuel"])
def test_a_stalled_task_is_its_assigners_until_it_moves(neoc, step):
    neoc.response.sets_up(RESCUE)
    neoc.police.sets_up(step)
    neoc.wait("2m")
    reminder = neoc.response.gets("work on T1 has stopped")
    assert list(reminder.buttons) == ["Reassign", "Withdraw"]
    neoc.wait("10m")
    neoc.controller.gets("work on T1 has stopped, and Test Response has not found another way")
    neoc.response.sets_up("/reassign T1 logistics")
    neoc.logistics.sets_up("/done T1")
    neoc.wait("1d")


def test_a_declined_task_is_listed_but_not_for_who_declined_it(neoc, activated):
    neoc.response.sets_up(RESCUE)
    ref = f"T{neoc.response.history[-1].text.partition(' ')[0][1:]}"
    neoc.police.sets_up(f"/decline {ref} No boat")
    neoc.police.says("/mine")
    assert "Rescue" not in neoc.police.gets().text
    is_listed_everywhere(neoc, neoc.response, "response-manager@control", ref)


def test_a_new_task_for_the_same_matter_ends_the_declined_one(neoc):
    neoc.officer.sets_up("/report flash Roof is off")
    neoc.response.sets_up("/maketask M1 police")
    neoc.police.sets_up("/decline T1 No truck")
    neoc.response.sets_up("/maketask M1 logistics")
    assert (neoc.status("T1"), neoc.record("T1").open) == ("declined", False)


@pytest.mark.parametrize("deadline", ["", " by 2300"])
def test_an_urgent_task_in_hand_is_asked_about_unless_its_holder_sends_news(neoc, deadline):
    neoc.response.sets_up(RESCUE + deadline)
    neoc.police.sets_up("/ack T1")
    for news in ("/progress T1 On the way", "T1 at the house"):
        neoc.wait("9m")
        assert not neoc.unread()
        neoc.police.sets_up(news)
    neoc.wait("10m")
    neoc.police.gets("how is T1 going")
    neoc.wait("10m")
    neoc.operations.gets("Police has sent no news of T1")
    neoc.skip()


def test_a_task_with_no_deadline_is_asked_about_twice_a_day(neoc):
    neoc.response.sets_up("/task police Count the cones")
    neoc.police.sets_up("/ack T1")
    neoc.wait("12h")
    neoc.police.gets("how is T1 going")


@pytest.mark.parametrize("holder", ["police", "Test Police"])
def test_the_work_of_someone_removed_is_named_and_climbs(neoc, holder):
    neoc.response.sets_up(f"/task {holder} Count the cones by tomorrow 1800")
    neoc.police.sets_up("/ack T1")
    neoc.controller.says("/remove Test Police")
    neoc.controller.gets("Test Police has been removed", "gone to someone more senior: T1")
    neoc.operations.gets("T1 comes to you")
    neoc.operations.says("/mine")
    neoc.operations.gets("T1 Count the cones")
    neoc.wait("12h")


def test_with_the_whole_chain_out_of_reach_the_imt_hears(neoc):
    for chat in (neoc.response, neoc.controller, neoc.director):
        neoc.hear(chat.incoming("", kind="unreachable"))
    neoc.police.says("/report flash Roof is off")
    neoc.imt.gets("M1 is urgent, and neither Response Manager nor anyone above can be reached")
    neoc.skip()


@pytest.fixture
def plan(neoc):
    for said in ("/plan add situation Roads are cut", "/plan period 0900 to 2100", "/plan submit"):
        neoc.planning.sets_up(said)
    neoc.controller.sets_up("/approve P1")


def test_a_plan_that_is_running_out_is_chased_until_the_next_is_approved(neoc, plan):
    neoc.wait_until("18:00")
    neoc.planning.taps(neoc.planning.gets("plan P1 only runs until 21:00"), "Start the next plan")
    neoc.wait_until("21:01")
    neoc.response.gets("Escalated", "P1", "period ended")
    for said in ("/plan add situation Roads are open", "/plan submit"):
        neoc.planning.sets_up(said)
    neoc.controller.sets_up("/approve P2")
    neoc.wait("12h")


def test_or_until_no_other_is_needed(neoc, plan):
    neoc.wait_until("18:00")
    neoc.planning.taps(neoc.planning.gets("plan P1"), "No more plans")
    neoc.planning.gets("No plan will follow P1")
    neoc.controller.gets("No plan will follow P1")
    neoc.wait("2d")


def test_a_plan_that_is_running_out_is_listed(neoc, activated, plan):
    neoc.wait_until("18:00")
    is_listed_everywhere(neoc, neoc.planning, "manager@planning", "P1")


@pytest.mark.parametrize(
    ("steps", "ref", "is_open"),
    [
        ([("response", RESCUE), ("police", "/ack T1")], "T1", True),
        ([("response", RESCUE), ("police", "/decline T1 No boat")], "T1", False),
        ([("police", MEDEVAC), ("controller", "/approve R1")], "R1", False),
        ([("police", MEDEVAC)], "R1", True),
        ([("police", "/report flash Roof is off")], "M1", True),
        ([("operations", "/deploy Test Police Kolovai every 2h")], "D1", True),
    ],
)
def test_the_bot_finds_an_urgent_record_with_no_chase(neoc, steps, ref, is_open):
    """As a database holds them that is from before they were chased."""
    for who, said in steps:
        getattr(neoc, who).sets_up(said)
    with neoc.centre.writing() as desk:
        desk.session.exec(delete(Chase))
        desk.session.exec(delete(Fact).where(Fact.name == "chases.restarted"))
        records.get(desk, ref).open = is_open
    with neoc.centre.reading() as desk:
        assert [record.ref for record in chase_audit.unchased(desk)] == [ref]
    neoc.chases_lost = 1
    neoc.wait("1m")
    assert ref in neoc.unread()
    assert neoc.record(ref).open
    neoc.skip()


def test_follow_ups_that_have_reached_the_top_come_together_and_none_comes_late(neoc):
    refs = [f"T{number}" for number in range(1, 7)]
    for ref in refs:
        neoc.operations.sets_up("/task flash police Close the wharf road")
        neoc.police.sets_up(f"/ack {ref}")
        neoc.wait("97s")
    neoc.wait("1h")
    neoc.skip()
    neoc.wait("1h")
    assert len(neoc.controller.unread) == len(neoc.police.unread) == 6
    for ref in refs:
        times = [message.at for message in neoc.police.history if ref in message.text][1:]
        gaps = [later - earlier for earlier, later in pairwise(times)]
        assert timedelta(minutes=3) < min(gaps) <= max(gaps) <= timedelta(minutes=10)
    neoc.skip()
