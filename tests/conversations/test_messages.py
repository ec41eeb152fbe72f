"""Filing, routing, raising and closing messages."""

import pytest


@pytest.mark.parametrize(
    ("typed", "precedence", "holder", "text"),
    [
        ("/report Road clear", 3, "operations", "Road clear"),
        ("/REPORT@neoc_bot Priority: Road cut", 2, "operations", "Road cut"),
        ("/report\nimmediate\nRoad cut\nat Tofoa", 1, "operations", "Road cut\nat Tofoa"),
        ("/report to:logistics FLASH Road cut", 0, "logistics", "Road cut"),
        ("/report flash To: Red Cross Road cut", 0, "redcross", "Road cut"),
        ("/report flash flood at Tofoa", 0, "operations", "flash flood at Tofoa"),
        ("/report routine flash flood is over", 3, "operations", "flash flood is over"),
        ("/report Flashing light at sea", 3, "operations", "Flashing light at sea"),
        ("/report urgent need for water", 1, "operations", "urgent need for water"),
        ("/report Contact: lost with Niua", 3, "operations", "Contact: lost with Niua"),
        ("/līpooti mahu'inga ki:ha’apai Kuo holo e uafu", 2, "haapai", "Kuo holo e uafu"),
        ("/lipooti fakavavevave aupito Kuo holo", 1, "operations", "Kuo holo"),
        ("/lipooti FAKATUʻUTĀMAKI <b>Vela</b> {0}", 0, "operations", "<b>Vela</b> {0}"),
    ],
)
def test_a_report_in_one_line(neoc, typed, precedence, holder, text):
    neoc.police.sets_up(typed)
    filed = neoc.record("M1")
    assert (filed.precedence, filed.holder, filed.text) == (precedence, f"unit:{holder}", text)


@pytest.mark.parametrize("precedence", ["routine", "priority", "immediate", "flash"])
def test_only_what_is_urgent_goes_to_the_response_manager_too(neoc, precedence):
    neoc.police.says(f"/report {precedence} to:logistics No fuel")
    assert precedence in neoc.police.gets("M1 filed as").text.lower()
    neoc.logistics_group.gets("M1", "No fuel")
    if precedence in ("immediate", "flash"):
        neoc.response.gets("M1", "No fuel")


def test_a_unit_with_no_group_gets_it_person_by_person(neoc):
    analyst = neoc.enrol("Test Analyst", "officer@planning", "to")
    neoc.observer.says("/report to:planning New forecast")
    neoc.observer.gets("M1 filed as Routine, for Planning.")
    neoc.planning.gets("M1 Routine · Message")
    analyst.gets("M1 Angamaheni (Routine) · Pōpoaki", "New forecast")


def test_an_unknown_unit_loses_no_words(neoc):
    neoc.police.says("/report to:logistcs No fuel")
    neoc.police.gets("M1 filed as Routine, for Operations.")
    neoc.police.gets("Did you mean Logistics?", "kept those words")
    neoc.operations_group.gets("to:logistcs No fuel")


def test_a_radio_operator_files_for_someone_else(neoc):
    neoc.comms.sets_up(
        '/report from:"Town Officer" contact:ch16 via:radio at:0845 action:"Told police" Roof off'
    )
    card = neoc.operations_group.card("M1").text.splitlines()
    assert card[1:10] == [
        "Roof off",
        "",
        "From: Town Officer",
        "Contact: ch16",
        "Medium: Radio",
        "Taken down by: Test Comms (Communications Manager)",
        "To: Operations",
        "Time: 08:45",
        "Action taken: Told police",
    ]


def test_one_tap_on_the_receipt_raises_it(neoc):
    neoc.police.says("/report Water is rising")
    receipt = neoc.police.gets("M1 filed as Routine")
    neoc.operations_group.gets("M1 Routine")
    neoc.police.taps(receipt, "FLASH")
    neoc.police.gets("M1 raised to FLASH")
    neoc.operations_group.gets("M1 FLASH")
    neoc.response.gets("M1 FLASH", "Water is rising")
    neoc.police.taps(receipt, "Priority")
    neoc.police.gets("M1 is already FLASH")


@pytest.mark.parametrize("typed", ["/raise M1 urgent", "/raise m1 to immediate", "/hikihake M1 fakavavevave"])
def test_raising_an_acknowledged_message_needs_a_new_acknowledgement(neoc, typed):
    neoc.police.sets_up("/report Water is rising")
    neoc.operations.sets_up("/ack M1")
    neoc.operations.sets_up(typed)
    assert "Status: awaiting acknowledgement" in neoc.response.card("M1").text


@pytest.mark.parametrize("typed", ["/route M1 logistics", "/route M1 to logistics", "/paasi M1 ki:nāunau"])
def test_rerouting_tells_the_sender_and_the_new_unit(neoc, typed):
    neoc.police.sets_up("/report No fuel")
    neoc.operations.says(typed)
    neoc.operations.gets("M1 re-routed to Logistics")
    neoc.police.gets("M1 re-routed to Logistics")
    neoc.logistics_group.gets("No fuel")
    assert "To: Logistics" in neoc.operations_group.card("M1").text


def test_closing_asks_what_was_done_and_tells_the_sender(neoc):
    neoc.redcross.sets_up("/lipooti Kuo tō ʻa e ʻakau")
    neoc.operations.taps(neoc.operations_group.card("M1"), "Close")
    neoc.operations.replies(neoc.operations_group.gets("What action was taken?"), "Tree cut up")
    neoc.operations_group.gets("M1 closed")
    neoc.redcross.gets("Kuo tāpuni ʻa e M1", "Tree cut up")
    assert not neoc.operations_group.card("M1").buttons
    neoc.wait("1d")


@pytest.mark.parametrize("button", ["Acknowledge", "Close", "Re-route", "Make a task"])
def test_the_wrong_person_is_refused_before_any_question(neoc, button):
    neoc.police.sets_up("/report No fuel")
    neoc.officer.taps(neoc.operations_group.card("M1"), button)
    neoc.operations_group.gets("You cannot do that. Who can:")


def test_closing_is_no_way_round_the_response_manager(neoc):
    neoc.police.sets_up("/report flash Fire")
    for typed in ("/close M1 Put out", "/done M1", "/withdraw M1"):
        neoc.operations.says(typed)
        neoc.operations.gets("Who can: Response Manager, Controller")


def test_a_report_held_up_by_an_outage_says_so(neoc):
    sent_at = neoc.now
    neoc.restart(down_for="3h")
    neoc.police.sets_up("/report Road cut", sent_at=sent_at)
    assert "Late: sent 09:00, but it only reached the centre 12:00" in neoc.operations_group.card("M1").text
