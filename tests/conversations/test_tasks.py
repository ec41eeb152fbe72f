"""Tasks: the chain of command, each step, and deadlines."""

import pytest

from tests.centre import START


@pytest.mark.parametrize(
    ("who", "whom"),
    [
        ("controller", "response manager"),
        ("controller", "Test Officer"),
        ("response", "logistics manager"),
        ("operations", "planning"),
        ("operations", "Kolosi Kula"),
        ("operations", "cluster-wash"),
        ("logistics", "Test Officer"),
    ],
)
def test_tasks_go_down_the_chain(neoc, who, whom):
    getattr(neoc, who).sets_up(f"/task {whom} Count the tents")
    assert neoc.record("T1").text == "Count the tents"


@pytest.mark.parametrize(
    ("who", "typed", "able"),
    [
        ("response", "controller Count", "Controller"),
        ("logistics", "planning Count", "Controller, Response Manager, Operations Manager, Planning Manager"),
        ("logistics", "police", "Controller, Response Manager, Operations Manager"),
        ("operations", "Test Officer Count", "Controller, Response Manager, Logistics Manager"),
        ("officer", "logistics Count", "Controller, Response Manager"),
        ("police", "", "Controller, Response Manager"),
        ("director", "logistics Count", "Controller, Response Manager"),
    ],
)
def test_a_refusal_says_who_can(neoc, who, typed, able):
    getattr(neoc, who).says(f"/task {typed}")
    getattr(neoc, who).gets(f"Who can: {able}")


@pytest.mark.parametrize(
    ("typed", "text", "hours"),
    [
        ("logistics Send water by boat", "Send water by boat", None),
        ("logistics Send water by boat by 6pm", "Send water by boat", 9),
        ("to:logistics Send water by tomorrow 0800.", "Send water", 23),
        ("urgent logistics Send water", "Send water", None),
        ("flash logistics Send water in 2h", "Send water", 2),
        ("logistics Run the generator for 6 hours", "Run the generator for 6 hours", None),
        ("logistics Clear everyone within 500 m", "Clear everyone within 500 m", None),
        ("logistics Load by 1800 and wait", "Load by 1800 and wait", None),
        ("nāunau ʻAve ha vai kimu'a he 'apongipongi 0800", "ʻAve ha vai", 23),
    ],
)
def test_only_a_time_at_the_end_is_the_deadline(neoc, typed, text, hours):
    neoc.controller.sets_up(f"/task {typed}")
    task = neoc.record("T1")
    assert (task.text, task.due_at and (task.due_at - START).total_seconds() / 3600) == (text, hours)


def test_the_assigner_is_told_of_each_step_and_the_card_shows_it(neoc):
    neoc.response.says("/task logistics Send water by 1800")
    neoc.response.gets("T1 assigned to Logistics, as Priority. Deadline: 18:00.")
    card = neoc.logistics_group.gets("T1 Priority", "Send water")
    for typed, news, state in [
        ("/ack", "T1 acknowledged", "acknowledged"),
        ("/progress Half loaded", "Half loaded", "in progress"),
        ("/fihia No fuel", "T1 is BLOCKED", "blocked"),
        ("/done 200 litres", "T1 is done", "done"),
    ]:
        neoc.officer.replies(card, typed)
        neoc.logistics_group.gets(news)
        neoc.response.gets(news, "Test Officer")
        assert f"Status: {state} (Test Officer" in card.text
    neoc.logistics.says("/done T1 Also 10 tents")
    neoc.logistics.gets("Nothing changed: T1 is done (Test Officer, 09:00)")
    neoc.response.gets("Also 10 tents")
    neoc.logistics_group.gets("Also 10 tents")
    neoc.wait("2d")


@pytest.mark.parametrize(("unit", "lead"), [("police", "police"), ("wash", "intercluster")])
def test_only_its_lead_answers_for_an_agency_or_a_cluster(neoc, unit, lead):
    neoc.operations.sets_up(f"/task {unit} Check the wells")
    for typed in ("/ack T1", "/decline T1 Busy", "/done T1", "/progress T1"):
        neoc.controller.says(typed)
        neoc.controller.gets("Who can:")
    getattr(neoc, lead).says("/decline T1 No boat")
    getattr(neoc, lead).gets("T1 DECLINED")
    neoc.operations.taps(neoc.operations.gets("T1 DECLINED", "No boat"), "Reassign")
    neoc.operations.taps(neoc.operations.gets("Who is it for?"), "Red Cross")
    neoc.redcross.gets("T1", "Check the wells", "teʻeki tala kuo mahino")
    neoc.skip()


def test_a_manager_who_hands_a_task_down_still_answers_for_it(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.logistics.sets_up("/reassign T1 to Test Officer")
    neoc.officer.says("/decline T1 I am on ʻEua")
    for told in (neoc.officer, neoc.logistics, neoc.controller):
        told.gets("T1 DECLINED")
    neoc.logistics.sets_up("/reassign T1 logistics")
    assert neoc.record("T1").holder == "unit:logistics"


@pytest.mark.parametrize(
    "typed", ["/withdraw T1", "/deadline T1 2000", "/deadline T1", "/reassign T1 police"]
)
def test_a_holder_cannot_change_what_they_were_given(neoc, typed):
    neoc.controller.sets_up("/task logistics Send water by 1800")
    neoc.logistics.says(typed)
    neoc.logistics.gets("Who can: Controller")


def test_withdrawing_tells_the_holder_and_ends_the_reminders(neoc):
    neoc.response.sets_up("/task redcross Send water by 1800")
    neoc.controller.says("/withdraw T1 Not needed")
    neoc.controller.gets("T1 withdrawn")
    neoc.response.gets("T1 withdrawn by Test Controller")
    neoc.redcross.gets("Kuo fakataʻeʻaongaʻi ʻa e T1", "Not needed")
    neoc.wait("1d")


def test_reminders_come_before_and_after_the_latest_deadline(neoc):
    neoc.operations.sets_up("/task police Close the road by 1000")
    neoc.police.sets_up("/ack T1")
    neoc.operations.says("/deadline T1 by 6pm")
    neoc.operations.gets("T1 now has the deadline 18:00")
    neoc.police.gets("T1 now has the deadline 18:00")
    neoc.wait_until("17:00")
    neoc.police.gets("Reminder: T1 is due 18:00.")
    neoc.restart()
    neoc.wait_until("18:00")
    neoc.police.gets("Overdue: T1 was due 18:00.")
    neoc.wait("30m")
    neoc.operations.gets("Escalated: Police has not finished T1")


def test_a_deadline_in_the_past_is_refused(neoc):
    neoc.controller.says("/task logistics Send water by today 0800")
    neoc.controller.gets("08:00 has already passed")


def test_a_task_that_climbs_past_an_agency_offers_only_what_its_reader_may_do(neoc):
    neoc.response.sets_up("/task flash police Close the wharf road")
    neoc.wait("6m")
    assert "Acknowledge" in " ".join(neoc.police.gets("Reminder: T1").buttons)
    assert not neoc.operations.gets("Escalated", "T1").buttons
    climbed = neoc.response.gets("Escalated", "T1")
    assert list(climbed.buttons.values()) == ["/reassign T1", "/withdraw T1"]
    neoc.response.taps(climbed, "Withdraw")
    assert neoc.status("T1") == "withdrawn"
    neoc.skip()
