"""The harness itself: a set-up step that the bot did not carry out fails its test."""

import pytest

from locales.catalogue import ENGLISH, shipped
from tests import outcomes
from tests.conversations.faults import break_filing, bug


def fails(step, text, outcome, **details):
    with pytest.raises(AssertionError, match=f"which was {outcome},") as failure:
        step(text, **details)
    step.__self__.neoc.skip()
    return str(failure.value)


def test_a_refusal_fails_and_shows_the_answer(neoc):
    assert "There is no T9" in fails(neoc.logistics.sets_up, "/ack T9", "refused")
    fails(neoc.redcross.sets_up, "/ack T9", "refused")
    fails(neoc.mobile_of(neoc.police).sets_up, "/ack T9", "refused")
    fails(neoc.stranger().sets_up, "/report Road cut", "refused")


def test_a_refusal_at_the_end_of_a_form_fails(neoc):
    neoc.response.sets_up("/task logistics Send water")
    neoc.response.is_asked("/deadline T1")
    neoc.logistics.sets_up("/done T1")
    fails(neoc.response.sets_up, "tomorrow 0800", "refused")


def test_a_refused_reply_fails(neoc):
    neoc.police.sets_up("/request A barge")
    fails(neoc.logistics.sets_up, "approve", "refused", reply_to=neoc.imt.card("R1"))


def test_one_refusal_among_several_records_fails(neoc):
    neoc.police.sets_up("/report Road cut")
    fails(neoc.operations.sets_up, "/ack M1 M2", "refused")
    assert neoc.status("M1") == "acknowledged"


def test_a_step_that_comes_too_late_fails(neoc):
    neoc.response.sets_up("/task logistics Send water")
    neoc.logistics.sets_up("/done T1")
    fails(neoc.logistics.sets_up, "/done T1 All delivered", "refused")


def test_an_unknown_command_fails(neoc):
    fails(neoc.police.sets_up, "/xyzzy", "refused")
    fails(neoc.police.sets_up, "/reprot Road cut", "refused")
    fails(neoc.police.sets_up, "/xyzzy", "ignored", to=neoc.imt)


def test_a_message_set_aside_by_an_error_fails(neoc, monkeypatch, caplog):
    break_filing(monkeypatch, "poison", bug)
    for step in (neoc.police.sets_up, neoc.police.is_refused, neoc.police.tries):
        fails(step, "/report poison", "set aside")


def test_a_command_that_only_asks_fails(neoc):
    asked = "answered with a question"
    fails(neoc.response.sets_up, "/task logistics", asked)
    fails(neoc.mobile_of(neoc.controller).sets_up, "/task logistics Send water", asked)
    neoc.director.sets_up("/activate full TC Test")
    fails(neoc.director.sets_up, "/deactivate the night shift", asked)


def test_a_step_that_is_carried_out_is_neither_refused_nor_asked(neoc):
    fails(neoc.police.is_refused, "/report Road cut", "carried out")
    fails(neoc.police.is_asked, "/report Wharf shut", "carried out")


def test_an_earlier_refusal_is_not_held_against_a_step(neoc):
    neoc.logistics.is_refused("/ack T1")
    neoc.response.sets_up("/task logistics Send water")
    neoc.logistics.sets_up("/ack T1")


@pytest.mark.parametrize("beginning", [*outcomes.SAYING_NO, *outcomes.ASKING])
def test_the_keys_that_the_harness_knows_exist(beginning):
    assert any(key.startswith(beginning) for key in shipped(ENGLISH))
