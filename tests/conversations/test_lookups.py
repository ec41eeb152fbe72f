"""Looking things up, the log, and help."""

import pytest


@pytest.fixture
def busy(neoc):
    neoc.police.sets_up("/report immediate The wharf is cracked")
    neoc.controller.sets_up("/task logistics Send water by 1800")
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.sets_up("/request Hire a digger")
    return neoc


def test_mine_lists_what_waits_and_what_was_sent(busy):
    busy.police.says("/mine")
    assert "T1" not in busy.police.gets("Waiting for you (1)", "/ack_T2", "Sent by you (2)").text
    busy.response.says("/mine")
    busy.response.gets("/ack_M1")
    busy.planning.says("/aku")
    busy.planning.gets("Nothing is open.")


def test_tasks_lists_all_or_one_units(busy):
    busy.observer.says("/tasks")
    busy.observer.gets("Open tasks (2)", "due 18:00")
    busy.observer.says("/tasks polisi")
    busy.observer.gets("Open tasks (1)", "T2 Close the road")
    busy.observer.says("/tasks polce")
    busy.observer.gets("Did you mean Police?")


def test_status_counts_what_is_open(busy):
    busy.observer.says("/status")
    busy.observer.gets(
        "Open urgent messages: 1", "Open tasks: 2", "Waiting for a decision: 1", "M1 The wharf"
    )


def test_show_gives_the_history_and_who_got_it(busy):
    busy.response.sets_up("/ack M1 Sending police")
    busy.observer.says("/show_M1")
    busy.observer.gets(
        "09:00 M1 filed by Test Police",
        "09:00 M1 acknowledged by Test Response",
        "Sending police",
        "Operations group: card delivered 09:00",
    )


def test_log_writes_an_entry_and_tells_nobody_else(neoc):
    neoc.officer.says("/log Generator started")
    neoc.officer.gets("L1 is in the log.")
    neoc.observer.says("/log Generator stopped")
    neoc.observer.gets("An observer cannot do that")
    neoc.observer.says("/show l1")
    neoc.observer.gets("Generator started", "Test Officer")


def test_help_starts_with_danger_and_offers_only_what_the_reader_may_do(neoc):
    neoc.officer.says("/help")
    first = neoc.officer.gets("/mine")
    assert first.text.startswith("In danger?")
    neoc.officer.taps(first, "Tasks")
    assert "/task " not in neoc.officer.gets("Help: Tasks", "/done T7").text
    neoc.redcross.says("/tokoni /lipooti")
    neoc.redcross.gets("/lipooti flash ki:logistics")


def test_a_cry_for_help_is_passed_on(neoc):
    neoc.redcross.says("/tokoni kuo holo e fale")
    neoc.redcross.gets("ʻOku ʻi ai ha fakatuʻutāmaki?")
    neoc.redcross.gets("Kuo fakahū ʻa e M1")
    neoc.operations_group.gets("kuo holo e fale")


def test_words_that_a_command_has_no_use_for_are_not_dropped_in_silence(neoc):
    neoc.police.says("/status The bridge is down")
    neoc.police.gets("Status, 09:00")
    neoc.police.gets("NOT passed on", "The bridge is down")


def test_a_slip_is_suggested_and_never_acted_on(busy):
    busy.controller.says("/aprove R1")
    busy.controller.gets("Did you mean /approve?")
    assert busy.status("R1") == "pending"
