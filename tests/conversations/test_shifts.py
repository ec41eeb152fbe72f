"""The roster, signing in and out, routing by who is on shift, and the Safety Officer's warnings."""

from datetime import timedelta

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported


def warnings(chat):
    """Every staffing warning that it has had, read or not."""
    return [message.text for message in chat.history if "Staffing warning" in message.text]


def test_a_roster_is_proposed_edited_and_exported(neoc):
    neoc.officer.says("/roster 3x8")
    neoc.officer.gets("You cannot do that")
    neoc.response.says("/roster")
    offer = neoc.response.gets("There is no roster")
    neoc.response.taps(offer, "3 x 8")
    roster = neoc.response.gets("1 · 10/02 06:00–14:15", "9 · 12/02 22:00–06:15", "As shift 2.")
    assert "Logistics: Test Logistics" in roster.text
    assert "Test Director" not in roster.text
    neoc.safety.gets("Staffing warning", "Logistics has nobody rostered for shift 3, 6, 9")

    neoc.response.says("/rosteradd Test Officer 3")
    neoc.response.gets("rostered to Logistics", "16 h 15 min without a break")
    neoc.officer.gets("for shift 3 (22:00)")
    neoc.safety.gets("Test Officer is rostered for 16 h 15 min", "from 14:00")
    neoc.response.says("/rosterdrop Test Officer 2, 5")
    neoc.response.gets("taken off shift 2 (14:00), 5 (11/02 14:00)")
    neoc.officer.gets("taken off")
    for text, reason in [
        ("/rosteradd Test Officer 3", "already on the roster"),
        ("/rosterdrop Test Officer 2", "not on the roster"),
        ("/rosteradd Test Officer 4 10", "no shift 10"),
        ("/rosteradd Test Observer 4", "is an observer"),
    ]:
        neoc.response.says(text)
        neoc.response.gets(reason)
    neoc.response.taps(offer, "2 x 12")
    neoc.response.gets("There is already a roster")

    theirs = [row for row in exported(neoc, "roster") if row["person"] == "Test Officer"]
    assert [(row["starts_at"][8:16], row["hours"]) for row in theirs] == [
        ("10T22:00", 8.25),
        ("12T14:00", 8.25),
    ]
    neoc.officer.says("/signin")
    neoc.officer.gets("until 17:00")
    neoc.logistics.says("/signin")
    neoc.logistics.gets("until 14:15")

    neoc.response.says("/roster propose")
    neoc.response.taps(neoc.response.gets("will lose those edits"), "Yes")
    neoc.response.gets("2 x 12 hours", "6 · 12/02 18:00–06:15")
    assert "without a break" not in neoc.safety.gets("Staffing warning").text


def test_private_traffic_follows_who_is_on_shift_but_authority_does_not(neoc):
    night = neoc.enrol("Test Night", "manager@planning")
    wash = neoc.enrol("Test Wash", "liaison@cluster-wash")

    def task_reaches(to, *chats):
        neoc.controller.says(f"/task {to} Count them")
        ref = neoc.controller.gets("assigned").text.split()[0]
        for chat in chats:
            chat.gets(ref, "Count them")
        assert neoc.unread() == ""
        neoc.controller.sets_up(f"/withdraw {ref}")

    task_reaches("planning", neoc.planning, night)
    night.sets_up("/signin until 1000")
    task_reaches("planning", night)
    task_reaches("planning manager", night)
    task_reaches("Test Planning", neoc.planning)
    neoc.intercluster.sets_up("/signin")
    task_reaches("cluster-wash", wash, neoc.intercluster)

    neoc.controller.sets_up("/task planning Map it")
    neoc.planning.sets_up("/done T6")
    assert neoc.status("T6") == "done"
    neoc.controller.says("/callout planning Come in")
    neoc.planning.gets("C1")
    neoc.controller.sets_up("/withdraw C1")

    neoc.hear(night.incoming("", kind="unreachable"))
    task_reaches("planning", neoc.planning)
    night.sets_up("/onshift")
    neoc.restart()
    task_reaches("planning", night)

    neoc.wait("2h")
    night.gets("Your shift ends 10:00")
    task_reaches("planning", neoc.planning, night)


def test_a_long_shift_is_warned_of_once_and_a_forgotten_one_is_ended(neoc):
    neoc.officer.sets_up("/signin")
    neoc.logistics.sets_up("/signin")
    for person, text, reason in [
        (neoc.officer, "/signin", "signed in since 09:00"),
        (neoc.officer, "/signin until in 3d", "cannot end"),
        (neoc.officer, "/signout Test Logistics", "You cannot do that"),
        (neoc.police, "/signout", "is not signed in"),
        (neoc.observer, "/signin", "An observer cannot"),
        (neoc.police, "/onshift", "Logistics: Test Officer (until 17:00), Test Logistics (until 17:00)"),
    ]:
        person.says(text)
        person.gets(reason)
    neoc.wait("90m")
    neoc.response.says("/signout Test Logistics")
    neoc.response.gets("signed out, after 1 h 30 min")
    neoc.logistics.gets("signed out")

    neoc.wait("24h")
    neoc.safety.gets("Test Officer has been on shift for over 12 h")
    for text in ("Your shift ends", "signed in for over 12 h", "did not sign out"):
        neoc.officer.gets(text)
    hours = [(row["person"], row["hours"], row["status"]) for row in exported(neoc, "hours")]
    assert hours == [("Test Officer", 8, "not-signed-out"), ("Test Logistics", 1.5, "signed-out")]


def test_seven_days_on_earn_two_off_and_without_a_safety_officer_the_next_above_is_warned(neoc):
    neoc.controller.sets_up("/remove Test Safety")

    def work_a_day():
        neoc.officer.sets_up("/signin")
        neoc.officer.sets_up("/signout")
        neoc.now += timedelta(days=1)

    for _ in range(7):
        work_a_day()
    assert warnings(neoc.response) == []
    neoc.controller.sets_up("/roster 3x8")
    days = [row["starts_at"][8:10] for row in exported(neoc, "roster") if row["person"] == "Test Officer"]
    assert days == ["19"]

    neoc.now += timedelta(days=1)
    work_a_day()
    work_a_day()
    (rest,) = [text for text in warnings(neoc.response) if "7:2:7" in text]
    assert "Test Officer works on 18/02" in rest


def test_unstaffed_functions_make_one_summary_and_standing_down_ends_every_shift(neoc):
    neoc.director.sets_up("/activate standby TC Test")
    neoc.director.sets_up("/grounds director yes A warning")
    for person in (neoc.controller, neoc.operations, neoc.logistics):
        person.sets_up("/signin")
    neoc.wait("59m")
    assert warnings(neoc.safety) == []
    neoc.wait("1m")
    assert warnings(neoc.safety) == ["Staffing warning: Nobody is signed in for Communications, Planning."]

    neoc.logistics.sets_up("/signout")
    neoc.wait("2h")
    assert warnings(neoc.safety)[1:] == ["Staffing warning: Nobody is signed in for Logistics."]

    neoc.response.sets_up("/roster 3x8")
    neoc.director.says("/deactivate It has passed")
    neoc.operations.gets("signed out, after 3 h")
    assert [row["status"] for row in exported(neoc, "hours")] == ["stood-down", "stood-down", "signed-out"]
    assert {row["starts_at"][8:16] for row in exported(neoc, "roster")} == {"10T06:00"}
    neoc.skip()


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    for name in ("roster", "signin", "onshift", "signout"):
        try_examples(neoc, name, language, neoc.controller)
    neoc.controller.sets_up("/roster 3x8")
    for name in ("rosteradd", "rosterdrop"):
        try_examples(neoc, name, language, neoc.controller)
    assert not [key for key in neoc.answers() if key.startswith(("roster.no", "roster.already", "shift.bad"))]
