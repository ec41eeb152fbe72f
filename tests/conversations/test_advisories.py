"""A series of cyclone advisories: who is chased for what, and who may end it."""

import pytest

from tests.warnings.advisories import GALE, advisory

ALERT = {"status": "A tropical cyclone alert is now in force for Tonga"}
STORM = "A storm warning is now in force for ʻEua."
OVER = advisory(
    9, "All warnings for Tonga are now cancelled.", status="", ending="This is the final advisory."
)


@pytest.fixture
def met(neoc):
    neoc.vavau, neoc.eua = (neoc.enrol(f"Test {key}", f"manager@{key}") for key in ("vavau", "eua"))
    neoc.geology = neoc.enrol("Test Geology", "liaison@geology")
    return neoc.enrol("Test Met", "liaison@met")


def settle(neoc, ref):
    for person in (neoc.operations, neoc.logistics, neoc.director, neoc.police, neoc.vavau, neoc.eua):
        person.says(f"/ack {ref}")
    neoc.comms.sets_up(f"/decline {ref} Met has told the radio")
    assert neoc.record(ref).details["awaited"] == []


def islands_awaited(neoc, ref):
    return {party[5:] for party in neoc.record(ref).details["awaited"]} & {"vavau", "eua"}


def test_it_goes_whole_at_the_level_in_force(neoc, met):
    text = advisory(1, "A gale alert is now in force for Vavaʻu.", **ALERT)
    met.says(f"/warning {text}")
    neoc.police.gets("W1 IMMEDIATE · Tropical cyclone Tala, Alert, no. 1", "Vavaʻu: Gale Alert", text)
    neoc.director.gets("trigger for Standby")
    met.says(f"/warning {advisory(2, **ALERT)}")
    neoc.police.gets("W2 FLASH", "used the higher: Warning", "Replaces: W1")
    neoc.director.gets("trigger for Full activation")
    neoc.skip()


def test_each_island_is_told_but_chased_only_for_its_own(neoc, met):
    met.says(f"/warning {advisory(1)}")
    neoc.eua.gets("W1 FLASH")
    assert islands_awaited(neoc, "W1") == {"vavau"}
    settle(neoc, "W1")
    met.says(f"/warning {advisory(2, GALE, STORM)}")
    assert neoc.eua.gets("W2").text.splitlines()[1:3] == ["Changed since W1", "• ʻEua: NEW Storm Warning"]
    assert islands_awaited(neoc, "W2") == {"eua"}
    assert "unit:police" in neoc.record("W2").details["awaited"]
    neoc.skip()


def test_nobody_is_chased_afresh_for_no_change(neoc, met):
    met.sets_up(f"/warning {advisory(1)}")
    settle(neoc, "W1")
    for number in (2, 3):
        met.says(f"/warning {advisory(number, south=17 + number)}")
        met.gets("I will send no reminders")
        assert not neoc.police.gets(f"No change in the warnings since W{number - 1}").buttons
        assert not neoc.comms.unread
        neoc.skip()
    neoc.wait("2h")


def test_one_who_never_acknowledged_is_still_chased(neoc, met):
    met.sets_up(f"/warning {advisory(1)}")
    neoc.police.sets_up("/ack W1")
    met.sets_up(f"/warning {advisory(2)}")
    neoc.wait("2m")
    neoc.vavau.gets("W2 is not acknowledged", "Vavaʻu: Gale Warning", "advised to bring them ashore.")
    neoc.police.gets_nothing()
    neoc.skip()


def test_a_warning_left_out_is_not_called_cancelled(neoc, met):
    met.sets_up(f"/warning {advisory(1, GALE, STORM)}")
    met.says(f"/warning {advisory(2, 'The storm warning for Eua is downgraded to a gale warning.')}")
    neoc.police.gets(
        "ʻEua: NEW Gale Warning, Storm Warning CANCELLED", "Vavaʻu: Gale Warning no longer listed"
    )
    neoc.skip()


def test_a_depression_keeps_its_series_when_named_but_two_cyclones_have_one_each(neoc, met):
    met.sets_up(f"/warning {advisory(1, system='Tropical Depression 07F')}")
    met.sets_up(f"/warning {advisory(2)}")
    met.sets_up(f"/warning {advisory(3, STORM, system='Tropical Cyclone Moana')}")
    assert [neoc.status(ref) for ref in ("W1", "W2", "W3")] == ["replaced", "in-force", "in-force"]
    met.says("/warnings")
    met.gets("• ʻEua: Storm Warning", "• Haʻapai, Vavaʻu: Gale Warning")


def test_an_older_one_replaces_nothing_and_the_same_one_is_not_sent_twice(neoc, met):
    met.sets_up(f"/warning {advisory(5)}")
    neoc.police.says(advisory(5), forwarded=True)
    neoc.police.gets("already has that bulletin as W1")
    met.says(f"/warning {advisory(4, STORM, at='5:00am')}")
    met.taps(met.gets("W2 unconfirmed", "OLDER than W1"), "Pass it on")
    neoc.police.gets("W2 replaced", "OLDER than W1, which stays in force")
    assert neoc.status("W1") == "in-force"
    neoc.skip()


def test_what_it_says_still_stands_is_carried_over(neoc, met):
    met.sets_up(f"/warning {advisory(1, GALE, STORM)}")
    only_the_change = "The storm warning for Eua is cancelled. All other warnings remain in force."
    met.says(f"/warning {advisory(2, only_the_change, status='')}")
    neoc.police.gets("W2 FLASH", "ʻEua: Storm Warning CANCELLED", "Haʻapai, Vavaʻu: Gale Warning")
    neoc.skip()


@pytest.mark.parametrize("command", ["", "/warning "])
def test_words_that_cancel_a_warning_ask_before_they_end_it(neoc, met, command):
    met.sets_up("/warning Tsunami warning for Tonga")
    met.says(f"{command}The tsunami warning for Tonga is now cancelled.")
    card = met.gets("seems to CANCEL W1")
    assert neoc.status("W1") == "in-force"
    met.taps(card, "Pass it on")
    neoc.police.gets("This cancels W1. It is not an all-clear")
    neoc.skip()
    neoc.wait("1h")
    assert neoc.status("W1") == "cancelled"


def test_a_warning_of_other_weather_is_shown_for_its_own_area(neoc, met):
    met.sets_up("/warning A heavy rain warning is now in force for Vavaʻu land areas.")
    met.says("/warnings")
    met.gets("Warnings in force\n• Vavaʻu: Heavy rain Warning\n")


def test_the_liaison_is_told_when_the_next_is_overdue(neoc, met):
    met.sets_up(f"/warning {advisory(1)}")
    settle(neoc, "W1")
    neoc.wait_until("11:29")
    met.gets_nothing()
    neoc.wait("1m")
    met.gets("next advisory after W1 is overdue")


def test_the_last_advisory_ends_the_series_and_is_no_all_clear(neoc, met):
    met.sets_up(f"/warning {advisory(8)}")
    met.says(f"/warning {OVER}")
    neoc.vavau.gets("Gale Warning CANCELLED", "not an all-clear")
    neoc.skip()
    neoc.wait("12h")
    met.says("/warnings")
    met.gets("No relayed warning is in force now")


@pytest.mark.parametrize("command", ["/withdraw W1", "/warning replaces:W1 Cyclone advisory"])
def test_another_agency_cannot_end_it(neoc, met, command):
    met.sets_up(f"/warning {advisory(1)}")
    neoc.geology.says(command)
    neoc.geology.gets("only Tonga Met, Control may end or replace W1")
    assert neoc.status("W1") == "in-force"


def test_another_agency_may_raise_it_but_a_lowering_goes_to_its_owner(neoc, met):
    met.sets_up(f"/warning {advisory(1)}")
    neoc.geology.says(f"/warning {OVER}")
    neoc.geology.gets("has not been passed on")
    card = met.gets("W2 unconfirmed")
    neoc.geology.says("/relay W2")
    neoc.geology.gets("may end or replace W1")
    met.taps(card, "Withdraw")
    neoc.geology.sets_up(f"/warning {advisory(2, GALE, STORM)}")
    assert (neoc.status("W1"), neoc.status("W3")) == ("replaced", "in-force")


def test_the_agency_hears_when_control_cancels(neoc, met):
    met.sets_up(f"/warning {advisory(1)}")
    neoc.controller.says("/withdraw W1 Sent in error")
    met.gets("W1 is CANCELLED")
    neoc.skip()
