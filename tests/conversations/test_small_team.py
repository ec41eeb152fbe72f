"""An activation with six people, and no Response Manager."""

from collections import Counter

import pytest

from eoc.core.precedence import Precedence
from tests.centre import Neoc

SIX = {
    "controller": ("Test Controller", "controller@control", "en"),
    "operations": ("Test Operations", "manager@operations", "en"),
    "logistics": ("Test Logistics", "manager@logistics", "en"),
    "duty": ("Test Duty", "officer@communications", "en"),
    "police": ("Test Police", "liaison@police", "en"),
    "met": ("Test Met", "liaison@met", "en"),
}


@pytest.fixture
def six(tmp_path):
    centre = Neoc(f"sqlite:///{tmp_path}/six.db", staff=SIX, groups={"imt": "audience:imt"})
    yield centre
    centre.close()


def test_the_duty_officer_asks_in_one_tap_and_the_approval_carries_it_out(six):
    six.duty.says("/activate full Tala")
    six.duty.taps(six.duty.gets("Who can:"), "Ask the Controller")
    card = six.controller.gets("R1 IMMEDIATE", "/activate full Tala", "carry it out in your name")
    six.operations.says("/approve R1")
    six.operations.gets("You cannot decide")
    six.controller.replies(card, "approve")
    six.imt.gets("ACTIVATED", "By Test Controller")
    six.skip()


@pytest.mark.parametrize(
    ("answer", "told"), [("/reject R1", "R1 rejected"), ("/approve R1 but only standby", "NOT carried out")]
)
def test_it_is_not_carried_out_unless_it_is_approved_as_it_stands(six, answer, told):
    six.duty.says("/activate full Tala")
    six.duty.taps(six.duty.gets("Who can:"), "Ask the Controller")
    six.controller.says(answer)
    six.controller.gets(told)
    six.skip()
    six.police.says("/status")
    six.police.gets("not activated")


def test_a_named_person_covers_an_empty_seat_with_its_authority(six):
    six.controller.says("/activate full Tala")
    six.controller.taps(six.controller.gets("Who will cover as Response Manager?"), "Test Operations")
    six.operations.gets("Test Operations now covers as Response Manager")
    six.controller.gets("Who will cover as Communications Manager?")
    six.controller.says("/cover shelter Test Logistics")
    six.logistics.gets("now covers as Shelter Manager")
    six.skip()
    six.police.says("/report flash Wharf down")
    six.controller.gets_nothing()
    six.operations.says("/ack M1")
    six.operations.sets_up("/close M1 Cordoned off")
    assert six.status("M1") == "closed"
    six.logistics.sets_up("/request to:planning cost:9,000 Maps")
    six.operations.says("/approve R1")
    six.logistics.gets("covering for the Response Manager")
    six.skip()


def test_cover_ends_when_the_seat_is_filled_or_the_centre_stands_down(six):
    def covered():
        with six.centre.reading() as desk:
            return [seat.role for member in desk.directory.members for seat in member.covering]

    for line in ("/activate full Tala", "/cover response-manager Test Operations", "/deactivate Over"):
        six.controller.sets_up(line)
    assert covered() == []
    six.controller.sets_up("/reopen")
    assert covered() == ["response-manager"]
    six.enrol("Test Response", "response-manager@control")
    assert covered() == []


@pytest.mark.parametrize(
    ("who", "line"),
    [
        ("operations", "/cover response-manager Test Operations"),
        ("controller", "/cover director Test Operations"),
        ("controller", "/cover logistics Test Duty"),
    ],
)
def test_nobody_takes_a_seat_that_is_not_theirs_to_give(six, who, line):
    getattr(six, who).is_refused(line)
    with six.centre.reading() as desk:
        assert not any(member.covering for member in desk.directory.members)


@pytest.mark.parametrize("names_a_cover", [True, False])
def test_the_controller_is_seldom_interrupted_by_day_and_never_at_night(six, names_a_cover):
    """Nobody ticks a checklist or answers an ordinary report, which is the worst case."""
    six.controller.says("/activate full Tala")
    if names_a_cover:
        six.controller.says("/cover response-manager Test Operations")
    set_up = {id(post) for post in (*six.controller.history, *six.imt.history)}
    for hour in range(24):
        six.police.says(f"/report priority Tree {hour} is down")
        six.wait(f"{7 + hour}m")
        (six.logistics if hour % 3 else six.duty).says(
            f"/request{' to:operations' * (hour % 3 > 0)} Rope {hour}"
        )
        six.wait(f"{53 - hour}m")
    zone = six.centre.profile.time_zone
    heard = [
        post
        for post in (*six.controller.history, *six.imt.history)
        if not post.silent and id(post) not in set_up
    ]
    by_hour = Counter(post.at.astimezone(zone).hour for post in heard)
    assert not [hour for hour in by_hour if not 6 <= hour < 22]
    assert max(by_hour.values()) <= 6, by_hour
    assert sum("Who will cover" in post.text for post in six.controller.history) == 1
    six.skip()


@pytest.mark.parametrize("is_night", [True, False])
def test_only_what_is_urgent_makes_a_sound_for_somebody_resting(six, is_night):
    if is_night:
        six.wait_until("01:00")
    else:
        six.controller.sets_up("/signin")
        six.controller.sets_up("/signout")
    for precedence in Precedence:
        six.police.says(f"/request {precedence.key} A barge")
        assert six.controller.gets("A barge").silent != precedence.urgent
    six.operations.says("/callout controller Come in")
    assert not six.controller.gets("Come in").silent
    six.controller.sets_up("/signin")
    six.police.says("/request routine Rope")
    assert not six.controller.gets("Rope").silent
    six.skip()


def test_no_button_in_private_refuses_its_reader(six):
    six.controller.says("/activate full Tala")
    six.logistics.says("/request A barge")
    six.controller.says("/approve R1")
    six.police.says("/report flash Wharf down")
    six.duty.says("/request to:logistics Rope")
    six.police.says("/offer Tents")
    six.operations.says("/task flash police Close the wharf")
    six.met.says("/warning Tsunami warning")
    six.wait("12m")
    people = [getattr(six, key) for key in SIX]
    for person in people:
        for ref in ("R1", "R2", "M1", "A1", "T1", "W1"):
            person.says(f"/show {ref}")
            shown = person.history[-1]
            if shown.buttons:
                person.taps(shown, next(reversed(shown.buttons)))
                person.says("/cancel")
    assert not [
        key for key in six.answers() if key in ("refused.only", "refused.tasking", "refused.decision")
    ]
    assert "Make a task" not in six.logistics.gets("R1 approved").buttons
    six.skip()


def test_with_no_response_manager_operations_can_answer_a_flash(six):
    six.police.sets_up("/report flash Wharf down")
    six.logistics.is_refused("/close M1 Not mine")
    six.operations.sets_up("/ack M1")
    assert six.status("M1") == "acknowledged"
    six.operations.sets_up("/close M1 Cordoned off")
    assert six.status("M1") == "closed"


def test_the_one_asked_is_somebody_who_can_do_it_and_a_failure_is_told_to_both(neoc):
    neoc.officer.says("/activate full")
    neoc.officer.taps(neoc.officer.gets("Who can:"), "Ask the Controller")
    neoc.controller.says("/approve R1")
    for person in (neoc.officer, neoc.controller):
        person.gets("R1 was approved, but could NOT be carried out")
    neoc.skip()
