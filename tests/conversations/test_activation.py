"""Activation, states of emergency, and standing down."""

import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples


def activate(neoc, words="standby TC Test"):
    neoc.director.sets_up(f"/activate {words}")
    neoc.director.sets_up("/grounds director yes Cyclone warning")


def said(chat, text):
    return [message for message in chat.history if text in message.text]


def test_it_acts_at_once_and_tells_the_stakeholders(neoc):
    neoc.controller.says("/activate standby TC Test")
    neoc.controller.gets("ACTIVATED: Standby, for TC Test (E1)", "tell them yourself", "NDRMC", "HMAF")
    for told in (neoc.imt, neoc.logistics_group, neoc.director, neoc.police, neoc.intercluster):
        told.gets("ACTIVATED")
    neoc.redcross.gets("Kuo FAKANGĀUE")
    neoc.police.sets_up("/report Road flooded")
    assert neoc.record("M1").incident == "E1"
    neoc.response.says("/schedule")
    neoc.response.gets("daily at 08:00, 16:00", "daily at 06:00, 18:00")
    neoc.response.says("/status")
    neoc.response.gets("TC Test (E1)", "Mode: Standby")


def test_the_grounds_are_asked_for_and_chased_until_given(neoc):
    neoc.controller.sets_up("/activate full Tsunami")
    neoc.wait("30m")
    reminder = neoc.controller.gets("reasons for E1 are not recorded")
    neoc.wait("30m")
    neoc.director.gets("Test Controller has not recorded the reasons")
    neoc.controller.taps(reminder, "Record the grounds")
    neoc.controller.taps(neoc.controller.gets("Whose decision"), "CEO")
    neoc.controller.taps(neoc.controller.gets("consulted?"), "No")
    neoc.controller.says("Strong earthquake")
    neoc.controller.gets("decision of the CEO of MEIDECC", "NDRMC was not consulted", "Strong earthquake")
    neoc.wait("2h")
    assert len(said(neoc.director, "grounds")) == 1
    neoc.skip()


def test_a_step_out_of_order_or_by_the_wrong_person_changes_nothing(neoc):
    for speaker, words, reason in [
        (neoc.response, "/activate full TC Test", "Who can: Director, Controller"),
        (neoc.logistics, "/activate full TC Test", "You cannot do that"),
        (neoc.director, "/activate full", "Give the incident a name"),
        (neoc.director, "/activate haapai", "not activated"),
        (neoc.director, "/deactivate All over", "not activated"),
    ]:
        speaker.says(words)
        speaker.gets(reason)
    activate(neoc, "full TC Test")
    for speaker, words, reason in [
        (neoc.director, "/activate standby TC Other", "already at Full activation, for TC Test"),
        (neoc.director, "/exercise full Practice", "cannot start an exercise while TC Test"),
        (neoc.response, "/deactivate All over", "Who can: Director, Controller"),
        (neoc.response, "/activate cluster-wash", "Who can: Director, Controller"),
        (neoc.director, "/activate logistics", "cannot be activated on its own"),
    ]:
        speaker.says(words)
        speaker.gets(reason)
    assert neoc.status("E1") == "active"


def test_stepping_up_keeps_the_incident_and_a_chosen_cycle(neoc):
    neoc.response.sets_up("/schedule imt 0930")
    activate(neoc)
    neoc.director.says("/activate full")
    neoc.imt.gets("Full activation, for TC Test (E1)")
    neoc.response.says("/schedule")
    neoc.response.gets("daily at 09:30")
    neoc.skip()


def test_an_island_and_a_cluster_are_activated_by_name(neoc):
    island = neoc.enrol("Test Island", "manager@haapai")
    activate(neoc)
    neoc.response.says("/activate Ha'apai")
    island.gets("Haʻapai EOC is ACTIVATED for TC Test")
    neoc.controller.says("/activate cluster-wash")
    assert "Lead agency" not in neoc.intercluster.gets("WASH Cluster is ACTIVATED").text
    neoc.controller.says("/activate shelter cluster")
    neoc.controller.gets("Shelter and NFI Cluster is ACTIVATED", "Lead agency: NDRMO")
    neoc.controller.says("/deactivate cluster-shelter")
    neoc.controller.gets("Shelter and NFI Cluster is stood down")
    neoc.restart(down_for="48h")
    neoc.intercluster.gets("The WASH Cluster meeting of 09:00 starts now")
    assert not said(neoc.intercluster, "NFI Cluster meeting")
    neoc.skip()


def test_a_state_of_emergency_is_limited_warned_of_and_renewed(neoc):
    neoc.director.says("/emergency natural for 29d")
    neoc.director.gets("28 days at most")
    neoc.logistics.says("/emergency natural")
    neoc.logistics.gets("You cannot do that")
    neoc.director.says("/emergency natural")
    neoc.imt.gets("In force until 10/03 09:00: State of emergency (natural hazard)")
    neoc.skip()
    neoc.wait("26d")
    for warned in (neoc.imt, neoc.director, neoc.controller):
        warned.gets("Ends 10/03 09:00")
    neoc.director.says("/emergency natural until 20/03 1200")
    neoc.imt.gets("Renewed until 20/03 12:00")
    neoc.wait("3d")
    neoc.police.says("/status")
    neoc.police.gets("State of emergency (natural hazard), until 20/03 12:00")
    neoc.wait("10d")
    neoc.imt.gets("Ended: State of emergency")
    neoc.skip()


@pytest.mark.parametrize(("mode", "cold"), [("standby", "10/03 09:00"), ("full", "03/03 09:00")])
def test_standing_down_lists_what_is_open_and_stops_the_cycle(neoc, mode, cold):
    activate(neoc, f"{mode} TC Test")
    neoc.response.sets_up("/task logistics Return the generators")
    neoc.controller.says("/deactivate The cyclone has passed")
    neoc.imt.gets("STOOD DOWN from TC Test", "The cyclone has passed", f"cold debrief by {cold}")
    neoc.controller.gets("Still open after TC Test", "T1 Return the generators")
    neoc.logistics.says("/handon T1 The warehouse")
    neoc.logistics.gets("You cannot do that")
    neoc.response.says("/handon T1 Ministry of Infrastructure")
    neoc.logistics_group.gets("T1 handed on", "Ministry of Infrastructure")
    neoc.police.sets_up("/lesson We needed a second radio")
    assert neoc.record("L1").incident == "E1"

    neoc.wait("1h")
    neoc.imt.gets("hot debrief of TC Test")
    neoc.restart(down_for="21d")
    neoc.imt.gets("cold debrief of TC Test is due")
    assert not said(neoc.imt, "IMT meeting")
    assert not said(neoc.imt, "digest")
    neoc.police.sets_up("/report All quiet")
    assert neoc.record("M1").incident is None


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    neoc.controller.sets_up("/task logistics Send water")
    for name in ("exercise", "deactivate", "activate", "grounds", "emergency", "handon", "lesson"):
        try_examples(neoc, name, language, neoc.controller)
    assert (neoc.status("E1"), neoc.record("E2").details["mode"]) == ("closed", "full")
