"""Deciding in the Controller's place: by delegation, or by the line of succession."""

import pytest


@pytest.mark.parametrize(
    "typed",
    [
        "/delegate response-manager until 1100",
        "/delegate to Test Response for 2h",
        "/tukumafai @3 aʻu ki he 1100",
    ],
)
def test_a_delegate_decides_and_the_log_shows_under_whose_authority(neoc, typed):
    neoc.police.sets_up("/request Hire a digger")
    neoc.controller.says(typed)
    for told in (neoc.controller, neoc.response, neoc.imt):
        told.gets("delegated decisions to Test Response until 11:00")
    neoc.restart()
    neoc.response.replies(neoc.response.gets("R1", "Hire a digger"), "yes")
    for told in (neoc.controller, neoc.response, neoc.police):
        told.gets("R1 approved by Test Response, under delegation from Test Controller")
    neoc.observer.says("/show R1")
    neoc.observer.gets("History", "under delegation from Test Controller")


@pytest.mark.parametrize("taken_back", [False, True])
def test_a_delegation_ends(neoc, taken_back):
    neoc.controller.sets_up("/delegate Test Planning in 10m")
    neoc.police.sets_up("/request Hire a digger")
    if taken_back:
        neoc.controller.says("/undelegate")
    neoc.wait("10m")
    neoc.controller.gets("The delegation to Test Planning has ended")
    neoc.planning.gets("has ended")
    neoc.planning.taps(neoc.planning.card("R1"), "Approve")
    neoc.planning.gets("You cannot decide R1")


def test_a_delegate_neither_passes_it_on_nor_approves_their_own(neoc):
    neoc.controller.sets_up("/delegate Test Response until 1800")
    neoc.response.says("/delegate Test Planning until 1800")
    neoc.response.gets("Who can: Controller")
    neoc.response.sets_up("/request A new truck")
    neoc.response.says("/approve R1")
    neoc.response.gets("You cannot decide R1")


@pytest.mark.parametrize("whom", ["Test Observer", "logistics", "controller"])
def test_a_delegate_is_one_other_person_who_can_act(neoc, whom):
    neoc.controller.says(f"/delegate {whom} until 1800")
    neoc.controller.gets("Name one other person")


def test_long_silence_asks_each_in_line(neoc):
    neoc.police.sets_up("/request Hire a digger")
    neoc.wait("30m")
    neoc.controller.gets("Reminder: R1 needs your decision")
    neoc.wait("30m")
    neoc.controller.gets("Reminder: R1")
    asked = neoc.response.gets("You may now decide R1")
    neoc.director.says("/approve R1")
    neoc.director.gets("You cannot decide R1")
    neoc.wait("30m")
    neoc.controller.gets("Reminder: R1")
    neoc.director.gets("You may now decide R1")

    neoc.response.replies(asked, "approve")
    for told in (neoc.controller, neoc.response, neoc.police):
        told.gets("R1 approved by Test Response, next in line, as Controller did not answer")
    neoc.controller.replies(neoc.controller.card("R1"), "no")
    neoc.controller.gets("already approved by Test Response")
    neoc.controller.sets_up("/reverse R1")
    neoc.response.says("/reverse R1")
    neoc.response.gets("Who can: Controller")


def test_a_controller_who_says_not_yet_is_not_silent(neoc):
    neoc.police.sets_up("/request Hire a digger")
    neoc.wait("1h")
    neoc.controller.is_asked("teʻeki", reply_to=neoc.controller.card("R1"))
    neoc.response.says("/approve R1")
    neoc.response.gets("You cannot decide R1")


def test_succession_passes_over_the_requester(neoc):
    neoc.response.sets_up("/request A new truck")
    neoc.wait("1h")
    neoc.director.gets("You may now decide R1")
    neoc.response.gets_nothing()
    neoc.skip()
