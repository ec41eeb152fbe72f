"""Who acknowledges, and how silence is chased."""

import pytest


@pytest.mark.parametrize("word", ["ok", "ACK", "Received, thanks", "yes", "mahino", "ʻIo", "'io mālō", "io."])
def test_a_reply_word_acknowledges_and_ends_the_chase(neoc, word):
    neoc.redcross.sets_up("/lipooti ki:logistics ʻIkai ha lolo")
    neoc.officer.replies(neoc.logistics_group.card("M1"), word)
    neoc.logistics_group.gets("M1 acknowledged by Test Officer")
    neoc.redcross.gets("Kuo tala ʻe Test Officer kuo mahino ʻa e M1")
    neoc.wait("1d")


def test_someone_above_may_and_a_second_is_told_who_was_first(neoc):
    neoc.police.sets_up("/report to:logistics No fuel")
    for outsider in (neoc.planning, neoc.police, neoc.observer):
        outsider.says("/ack M1")
        outsider.gets("Who can: Logistics, Response Manager, Controller")
    neoc.controller.sets_up("/ack M1")
    neoc.officer.says("/ack M1")
    neoc.officer.gets("Nothing changed: M1 is acknowledged (Test Controller, 09:00)")


def test_of_several_at_once_a_refusal_undoes_no_other(neoc):
    for unit in ("logistics", "planning", "logistics"):
        neoc.police.sets_up(f"/report to:{unit} No fuel")
    neoc.officer.is_refused("/ack M1, M2 m3")
    assert [neoc.status(ref) for ref in ("M1", "M2", "M3")] == ["acknowledged", "filed", "acknowledged"]


@pytest.mark.parametrize("typed", ["/ack", "/ack 1"])
def test_ack_with_no_reference_offers_what_is_waiting(neoc, typed):
    neoc.police.sets_up("/report to:logistics No fuel")
    neoc.officer.says(typed)
    neoc.officer.taps(neoc.officer.gets("Which one?"), "M1 No fuel")
    neoc.officer.gets("M1 acknowledged")
    neoc.police.gets("M1 acknowledged")
    assert neoc.notes("M1") == []


def test_silence_is_reminded_then_climbs_and_is_chased_until_answered(neoc):
    neoc.police.sets_up("/report priority No fuel")
    neoc.wait("29m")
    assert not neoc.unread()
    neoc.wait("1m")
    neoc.operations_group.gets("Reminder: M1 is not acknowledged, after 30 min")
    neoc.operations.gets("Reminder: M1")
    for chief in (neoc.response, neoc.controller, neoc.controller):
        neoc.restart()
        neoc.wait("30m")
        reminder = chief.gets("Escalated: Operations has not acknowledged M1", "No fuel")
    neoc.controller.sets_up("ok", reply_to=reminder)
    neoc.wait("1d")


@pytest.mark.parametrize(("precedence", "period"), [("flash", "2m"), ("immediate", "10m")])
def test_an_urgent_message_waits_for_the_response_manager(neoc, precedence, period):
    neoc.police.sets_up(f"/report {precedence} Fire")
    neoc.operations.taps(neoc.operations_group.card("M1"), "Acknowledge")
    neoc.operations_group.gets("M1 seen by Test Operations", "Response Manager must still answer")
    neoc.wait(period)
    neoc.response.gets("Reminder: M1")
    neoc.wait(period)
    neoc.response.gets("Reminder: M1")
    neoc.controller.gets("Escalated: Response Manager has not acknowledged M1")


def test_an_urgent_message_is_followed_up_until_it_is_closed(neoc):
    neoc.police.sets_up("/report flash Fire")
    neoc.response.sets_up("/ack M1")
    neoc.wait("10m")
    neoc.response.gets("Follow-up: M1 is still open")
    neoc.operations.sets_up("/close M1 Put out")
    neoc.wait("1d")


def test_where_nobody_can_be_reached_it_climbs_at_once(neoc):
    neoc.police.says("/report to:shelter The hall is full")
    neoc.police.gets("M1 filed")
    neoc.police.gets("could not be delivered to Shelter, so it has gone to Response Manager")
    neoc.response.gets("M1 comes to you", "The hall is full")


def test_downtime_brings_one_reminder_and_skips_no_rung(neoc):
    neoc.operations.sets_up("/task redcross Send water")
    neoc.restart(down_for="1d")
    neoc.redcross.gets("Fakamanatu", "T1")
