"""Orders by SMS that follow each other faster than their codes."""

import re
from datetime import timedelta

from handlers.sms import orders


def order(mobile, text):
    mobile.says(text)
    return re.search(r"\d{4}", mobile.gets("Not done yet").text)[0]


def test_each_waits_with_a_code_of_its_own(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    first = order(mobile, "TASK immediate logistics Send fuel")
    second = order(mobile, "task logistics Send water")
    assert order(mobile, "task logistics Send water") == second != first
    mobile.sets_up(second)
    mobile.sets_up(first)
    assert [neoc.record(ref).text for ref in ("T1", "T2")] == ["Send water", "Send fuel"]


def test_only_a_few_wait_and_the_next_keeps_its_words(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    for number in range(orders.MOST_WAITING):
        order(mobile, f"task logistics Send load {number}")
    mobile.says("task logistics Send one more")
    mobile.gets("already waiting")
    mobile.gets("M1 filed")
    neoc.operations_group.gets("Send one more")


def test_danger_in_one_is_filed_if_its_code_is_slow_and_it_can_still_be_confirmed(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    code = order(mobile, "TASK flash police Rescue 3 people trapped at Sopu")
    neoc.wait("2m")
    mobile.gets("NOT done yet", code)
    neoc.response.gets("M1 IMMEDIATE", "3 people trapped at Sopu")
    mobile.sets_up(code)
    assert neoc.status("T1") == "assigned"


def test_one_that_was_waiting_when_only_one_could_is_still_confirmed(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    waiting = {"command": "task", "answers": {"to": "unit:logistics", "text": "Send water"}, "code": "4821"}
    with neoc.centre.writing() as desk:
        desk.remember(
            f"secret.confirm {mobile.address}", waiting | {"until": neoc.now + timedelta(minutes=5)}
        )
    mobile.sets_up("4821")
    assert neoc.record("T1").text == "Send water"
