"""Roundabout ways to decide, task or grant, and what is left of a power once its seat has gone."""

import re

import pytest

from eoc.core.incoming_file import File

PLAN = ("/priority Safe water", "/tasking 1 police Guard the wharf")


def refused(neoc, person, typed, reason="You cannot"):
    person.says(typed)
    person.gets(reason)


def plan(neoc, submitter):
    for said in PLAN:
        neoc.planning.sets_up(said)
    submitter.sets_up("/plan submit")


def test_what_a_lead_asks_of_their_own_unit_goes_to_the_controller(neoc):
    neoc.logistics.sets_up("/request to:logistics A new truck")
    refused(neoc, neoc.logistics, "/approve R1", "Who can: Controller")


@pytest.mark.parametrize("typed", ["/approve R1", "/done R1", "/handon R1 The ministry"])
def test_outranking_its_decider_gives_no_say_over_ones_own_request(neoc, typed):
    neoc.operations.sets_up("/request to:police Ten officers")
    refused(neoc, neoc.operations, typed, "You cannot decide R1")


def test_a_requester_is_not_asked_to_decide_and_cannot_overturn_a_no(neoc):
    neoc.operations.sets_up("/request to:police Ten officers")
    neoc.wait("1h")
    neoc.response.gets("R1")
    neoc.operations.gets_nothing()
    neoc.police.sets_up("/reject R1")
    refused(neoc, neoc.operations, "/reverse R1", "Who can: Police Liaison Officer, Response Manager")


def test_a_delegate_approves_no_plan_that_they_submitted(neoc):
    neoc.controller.sets_up("/delegate Test Response until 1800")
    plan(neoc, neoc.response)
    refused(neoc, neoc.response, "/approve P1", "You cannot decide P1")


def test_a_delegate_approves_no_notice_that_they_reworded(neoc):
    neoc.controller.sets_up("/delegate Test Response until 1800")
    neoc.comms.sets_up("/notice english: Boil water tongan: Haka ʻa e vai")
    neoc.response.sets_up("/notice N1 english: The water is safe")
    neoc.comms.sets_up("/notice N1 areas:Haʻapai")
    refused(neoc, neoc.response, "/approve N1", "You cannot decide N1")


def test_editing_a_yes_rewrites_none_of_the_plans_tasks(neoc):
    plan(neoc, neoc.planning)
    yes = neoc.controller.sets_up("yes", reply_to=neoc.controller.card("P1"))
    neoc.controller.edits(yes, "no")
    neoc.skip()
    assert neoc.record("T1").text == "Guard the wharf"


def test_an_edit_does_not_change_what_an_agency_has_accepted(neoc):
    order = neoc.operations.sets_up("/task police Close the road")
    neoc.police.sets_up("/ack T1")
    neoc.operations.edits(order, "/task police Clear the village")
    neoc.operations.gets("does not change T1")
    neoc.police.gets("a note", "Clear the village")


@pytest.mark.parametrize("typed", ["/withdraw T1", "/deadline T1 2300", "/reassign T1 logistics"])
def test_a_former_delegate_has_no_hold_on_the_plans_tasks(neoc, typed):
    plan(neoc, neoc.planning)
    neoc.controller.sets_up("/delegate Test Logistics until 1800")
    neoc.logistics.sets_up("/approve P1")
    neoc.controller.sets_up("/undelegate")
    refused(neoc, neoc.logistics, typed, "Who can: Controller")


@pytest.mark.parametrize("typed", ["/withdraw T1", "/deadline T1 2300", "/reassign T1 shelter"])
def test_a_task_stays_with_the_seat_that_gave_it(neoc, typed):
    neoc.operations.sets_up("/task police Close the road")
    neoc.controller.sets_up("/role Test Operations manager shelter")
    refused(neoc, neoc.operations, typed, "Who can: Operations Manager")
    neoc.controller.sets_up("/role Test Planning manager operations")
    neoc.planning.sets_up("/withdraw T1")
    assert neoc.status("T1") == "withdrawn"


def test_a_manager_who_has_moved_cannot_take_back_what_they_handed_down(neoc):
    neoc.controller.sets_up("/task logistics Count the tarpaulins")
    neoc.logistics.sets_up("/reassign T1 Test Officer")
    neoc.controller.sets_up("/role Test Logistics manager shelter")
    refused(neoc, neoc.logistics, "/reassign T1 shelter", "Who can: Controller")


def test_someone_made_an_observer_moves_nothing_on_and_their_superiors_can(neoc):
    for said in ("/task Test Officer Count", "/callout police Come in", "/request A truck", "/offer Rice"):
        neoc.logistics.sets_up(said)
    neoc.controller.sets_up("/task Test Logistics Find a barge")
    neoc.controller.sets_up("/approve R1")
    neoc.controller.sets_up("/role Test Logistics observer")
    for typed in ("/ack T2", "/done T2", "/withdraw R1", "/done R1", "/withdraw A1", "/withdraw C1"):
        refused(neoc, neoc.logistics, typed, "An observer cannot")
    for typed in ("/withdraw T1", "/done T2", "/withdraw C1"):
        neoc.response.sets_up(typed)
    assert [neoc.status(ref) for ref in ("T1", "T2", "C1")] == ["withdrawn", "done", "withdrawn"]


def test_an_observer_still_raises_their_own_report_and_checks_in(neoc):
    neoc.operations.sets_up("/deploy Test Officer Nomuka every 2h")
    neoc.controller.sets_up("/role Test Officer observer")
    for typed in ("/report Roof off", "/raise M1 flash", "/done D1"):
        neoc.officer.sets_up(typed)
    assert (neoc.record("M1").precedence, neoc.status("D1")) == (0, "back")


def test_handing_on_is_no_way_round_an_acknowledgement_or_an_order(neoc):
    neoc.police.sets_up("/report flash Three trapped")
    neoc.controller.sets_up("/task operations Find a barge")
    neoc.controller.sets_up("/task response-manager Brief the Minister")
    neoc.controller.sets_up("/task logistics Count the tarpaulins")
    for ref in ("M1", "T1", "T2"):
        refused(neoc, neoc.operations, f"/handon {ref} The ministry")
    for person, ref in ((neoc.director, "M1"), (neoc.response, "T1"), (neoc.operations, "T3")):
        person.sets_up(f"/handon {ref} The ministry")
        assert neoc.status(ref) == "handed-on"


def test_a_delegation_does_not_come_back_with_a_seat(neoc):
    neoc.controller.sets_up("/delegate Test Planning until 1800")
    neoc.response.says("/role Test Planning observer")
    neoc.controller.gets("The delegation to Test Planning has ended")
    neoc.response.sets_up("/role Test Planning manager planning")
    neoc.police.sets_up("/request A digger")
    refused(neoc, neoc.planning, "/approve R1")


def test_nobody_below_the_controller_gives_the_delegate_a_new_account(neoc, tmp_path):
    neoc.response.says("/invite manager planning Test Planning")
    code = re.search(r"\w{4}-\w{4}", neoc.response.gets("Planning").text)[0]
    neoc.controller.sets_up("/delegate Test Planning until 1800")
    refused(neoc, neoc.stranger(), code, "code")
    refused(neoc, neoc.response, "/invite manager planning Test Planning", "Who can: Controller")

    neoc.centre.attachments = tmp_path
    size = (tmp_path / "list").write_text("name,role,unit,phone\nTest Planning,manager,planning,7712345\n")
    neoc.response.says("/import staff", files=[File(kind="document", path="list", name="a.csv", size=size)])
    neoc.response.gets("would let a different person act as Test Planning")


def test_a_form_left_in_a_group_since_unlinked_is_answered_in_private(neoc):
    neoc.officer.is_asked("/report", to=neoc.logistics_group)
    neoc.officer.is_asked("The store is flooded", to=neoc.logistics_group)
    neoc.controller.sets_up("/unlink", to=neoc.logistics_group)
    neoc.wait("6m")
    neoc.officer.gets("M1")
    assert not [message for message in neoc.logistics_group.unread if "M1" in message.text]
    neoc.skip()
