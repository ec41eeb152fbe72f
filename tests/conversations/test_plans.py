from dataclasses import replace

import pytest

from eoc.core import drafts
from eoc.planning import plans
from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported

DRAFTING = (
    "/plan add situation Roads are cut",
    "/priority Safe water on ʻEua",
    "/tasking 1 logistics Ship 2,000 litres by 1800",
    "/tasking 1 police Guard the wharf",
)


def submit(neoc):
    for said in (*DRAFTING, "/plan submit"):
        neoc.planning.sets_up(said)
    return neoc.controller.card("P1")


def tasks(neoc):
    return {line["ref"]: line["status"] for line in exported(neoc, "tasks")}


def test_from_the_first_section_to_tracked_tasks(neoc):
    for said, answer in [
        ("/plan", "no action plan yet"),
        ("/plan submit", "nothing to submit"),
        ("/tasking 1 police Guard the wharf", "no priority 1"),
        ("/plan period 0800 to 2000", "08:00 to 20:00"),
        ("/plan period 1800 to 0600", "18:00 to 11/02 06:00"),
        ("/plan period soon", "could not read"),
        ("/plan submit", "nothing to submit"),
        ("/plan mission Keep everyone dry", "added to Mission"),
        ("/plan replace mission Keep everyone safe", "rewrote Mission"),
        ("/plan add public Radio at noon", "added to Public information"),
        ("/plan clear public", "cleared Public information"),
        *((said, "P1") for said in DRAFTING),
        ("/tasking 1 director Brief Cabinet", "Nobody can give a task to Director"),
    ]:
        neoc.planning.says(said)
        neoc.planning.gets(answer)
    neoc.police.says("/plan add situation All is well")
    neoc.police.gets("You cannot do that")

    neoc.planning.says("/plan")
    preview = neoc.planning.gets("version 1, draft", "Keep everyone safe", "1.2 Guard the wharf")
    assert "dry" not in preview.text and "Radio at noon" not in preview.text
    neoc.planning.taps(preview, "Submit")
    neoc.planning.gets("P1 version 1 submitted")
    card = neoc.controller.gets("P1", "Roads are cut")
    neoc.logistics.replies(neoc.imt.gets("P1", "comments"), "The barge holds only 1,500")
    neoc.controller.gets("a note from Test Logistics", "1,500")
    neoc.planning.gets("a note from Test Logistics")
    neoc.skip()
    neoc.planning.says("/approve P1")
    neoc.planning.gets("You cannot decide P1")
    assert tasks(neoc) == {}

    neoc.controller.replies(card, "approve")
    neoc.logistics_group.gets("T1", "Ship 2,000 litres", "18:00", "signed off by Test Controller")
    neoc.imt.gets("version 1, approved", "Approved by: Test Controller")
    neoc.logistics.sets_up("/done T1")
    neoc.police.says("/plan")
    neoc.police.gets("Priority 1: Safe water on ʻEua", "1 of 2 done", "/show_T2")


def test_a_change_after_submission_needs_a_new_approval(neoc):
    old = submit(neoc)
    neoc.planning.says("/plan add situation The ferry is lost")
    neoc.planning.gets("now version 2")
    neoc.controller.gets("P1 is being changed")
    neoc.controller.replies(old, "yes")
    neoc.controller.gets("Nothing was decided")
    neoc.wait("2h")

    neoc.planning.sets_up("/plan submit")
    neoc.controller.replies(old, "yes")
    neoc.controller.gets("P1 changed before your answer", "The ferry is lost")
    assert (neoc.status("P1"), tasks(neoc)) == ("pending", {})
    neoc.controller.replies(neoc.controller.card("P1"), "reject Add fuel")
    neoc.planning.gets("P1 rejected", "Add fuel")
    neoc.skip()

    planner = neoc.enrol("Test Planner", "officer@planning")
    planner.sets_up("/plan submit")
    neoc.controller.says("/reject P1 Still no fuel")
    planner.gets("version 2 was returned", "Still no fuel")
    neoc.skip()


def test_a_delegate_signs_and_a_second_approval_repeats_no_task(neoc):
    submit(neoc)
    neoc.controller.sets_up("/delegate Test Safety until 2300")
    neoc.safety.sets_up("/approve P1")
    assert neoc.history("T1")[0].actor == "Test Safety"
    assert "under delegation from Test Controller" in exported(neoc, "tasks")[0]["authority"]
    neoc.safety.says("/task police Close the road")
    neoc.safety.gets("You cannot")

    for said in ("/plan drop 1.2", "/tasking 1 operations Test the wells by 0930", "/plan submit"):
        neoc.planning.sets_up(said)
    neoc.police.says("/plan")
    assert "wells" not in neoc.police.gets("version 1, approved", "Guard the wharf").text
    neoc.wait("40m")
    neoc.controller.sets_up("/approve P1")
    assert tasks(neoc) == {"T1": "assigned", "T2": "withdrawn", "T3": "assigned"}

    neoc.controller.sets_up("/reverse P1")
    assert tasks(neoc) == {"T1": "assigned", "T2": "withdrawn", "T3": "withdrawn", "T4": "assigned"}
    neoc.planning.says("/plan approved")
    neoc.planning.gets("version 1, approved", "/show_T4")


def test_the_last_plan_stands_until_the_next_is_approved(neoc):
    submit(neoc)
    neoc.planning.says("/plan new")
    neoc.planning.gets("Get it approved first")
    neoc.controller.sets_up("/approve P1")
    neoc.planning.says("/plan new")
    neoc.planning.gets("P2", "11/02 09:00 to 12/02 09:00")
    neoc.police.says("/plan")
    neoc.police.gets("P1", "approved")


def test_a_draft_that_freezes_is_followed_by_a_new_one(neoc):
    submit(neoc)
    neoc.controller.sets_up("/approve P1")
    with (
        neoc.centre.writing() as desk,
        desk.attending(desk.directory.by_account[neoc.planning.address], None),
    ):
        drafts.add(desk, replace(plans.PLAN, frozen_once_approved=True), "situation", "Calmer")
    assert (neoc.status("P1"), neoc.status("P2")) == ("approved", "draft")


@pytest.mark.parametrize("language", languages())
def test_the_examples_work(neoc, language):
    for name in ("priority", "tasking", "plan"):
        try_examples(neoc, name, language, neoc.planning)
    assert neoc.status("P1") == "pending"
