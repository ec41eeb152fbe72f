"""Standing down asks when in doubt, and whatever ends something can be undone."""

import pytest
from sqlmodel import select

from storage.tables import Chase, Duty, Schedule


@pytest.fixture
def active(neoc):
    neoc.controller.sets_up("/activate full Tala")
    neoc.controller.sets_up("/activate haapai")


def timers(neoc):
    with neoc.centre.reading() as desk:
        chases = {(one.ref, one.owed, one.due_at, one.step) for one in desk.session.exec(select(Chase))}
        jobs = {(one.job, one.subject, one.due_at) for one in desk.session.exec(select(Schedule))}
        duties = {(one.person_id, one.starts_at) for one in desk.session.exec(select(Duty))}
        return chases, jobs, duties, set(desk.directory.on_shift)


@pytest.mark.parametrize("words", ["Haʻapai EOC no longer needed", "the HA'APAI eoc", "EOC Haapai kuo ʻosi"])
def test_a_unit_at_the_start_is_all_that_stands_down(neoc, active, words):
    neoc.controller.sets_up(f"/deactivate {words}")
    assert (neoc.status("E1"), neoc.record("E1").details["units"]) == ("active", [])


@pytest.mark.parametrize(
    "words", ["hapai", "W1", "night shift", "no need for Vavau now", "Police can go home", "exercise over"]
)
def test_words_that_may_name_a_part_are_asked_about(neoc, active, words):
    neoc.controller.says(f"/standdown {words}")
    neoc.controller.taps(neoc.controller.gets("Stand the WHOLE centre down from Tala?"), "No")
    neoc.controller.gets("Nothing was done")
    assert neoc.status("E1") == "active"


@pytest.mark.parametrize(
    "words", ["The cyclone has passed", "All clear", "Response complete", "Kuo ʻosi e afā"]
)
def test_otherwise_it_acts_at_once(neoc, active, words):
    neoc.controller.sets_up(f"/deactivate {words}")
    assert neoc.status("E1") == "closed"


def test_a_warning_in_force_makes_it_ask_and_only_the_asker_can_answer(neoc, active):
    neoc.controller.sets_up("/warning Tsunami warning")
    neoc.controller.says("/deactivate All over", to=neoc.imt)
    asked = neoc.imt.gets("A warning is still in force: W1")
    neoc.director.taps(asked, "Yes")
    neoc.imt.gets("Only Test Controller can answer")
    neoc.controller.replies(asked, "yes")
    assert neoc.status("E1") == "closed"
    neoc.skip()


def test_a_yes_long_after_the_question_stands_nothing_down(neoc, active):
    neoc.controller.is_asked("/deactivate hapai")
    neoc.wait("5m")
    neoc.controller.is_asked("yes")
    assert neoc.status("E1") == "active"


def test_reopening_puts_back_boards_numbering_schedules_and_chases(neoc, active):
    for person, line in (
        (neoc.police, "/shelter Kolovai Hall people=80"),
        (neoc.planning, "/sitrep submit"),
        (neoc.controller, "/approve S1"),
        (neoc.controller, "/schedule imt 1000"),
        (neoc.response, "/roster 2x12"),
        (neoc.logistics, "/signin"),
    ):
        person.sets_up(line)
    before = timers(neoc)
    neoc.controller.says("/deactivate Over")
    done = neoc.controller.gets("STOOD DOWN")
    neoc.police.sets_up("/shelter Pea Hall people=20")
    neoc.controller.taps(done, "Undo")
    neoc.imt.gets("stand-down is UNDONE", "Tala")
    assert timers(neoc) == before
    neoc.police.says("/board shelters")
    neoc.police.gets("Kolovai Hall", "Pea Hall")
    neoc.planning.sets_up("/sitrep submit")
    assert neoc.record("S2").details["content"]["number"] == 2
    neoc.controller.says("/deactivate Really over")
    neoc.logistics_group.gets("Checklist")
    neoc.skip()


def test_only_those_who_activate_may_reopen_and_not_over_another_incident(neoc, active):
    neoc.controller.sets_up("/deactivate Over")
    neoc.operations.says("/reopen")
    neoc.operations.gets("Who can:")
    neoc.controller.sets_up("/activate standby Moana")
    neoc.controller.says("/reopen E1")
    neoc.controller.gets("Moana is still active")


def test_the_mode_goes_down_and_up_within_one_incident(neoc, active):
    neoc.police.sets_up("/shelter Kolovai Hall people=80")
    neoc.controller.says("/activate standby")
    neoc.imt.gets("scaled DOWN to Standby, for Tala (E1)")
    neoc.controller.sets_up("/activate full")
    neoc.police.says("/board shelters")
    neoc.police.gets("Kolovai Hall")


@pytest.mark.parametrize(
    ("steps", "ref", "status"),
    [
        ("/report flash Wharf down|/ack M1|/close M1 Slip", "M1", "acknowledged"),
        ("/report flash Wharf down|/close M1 Slip", "M1", "filed"),
        ("/task flash logistics Send fuel|/ack T1|/done T1", "T1", "acknowledged"),
        ("/task flash logistics Send fuel|/withdraw T1", "T1", "assigned"),
        ("/task flash logistics Send fuel|/handon T1 Health", "T1", "assigned"),
        ("/request flash A medevac|/approve R1|/done R1", "R1", "approved"),
        ("/request flash A medevac|/approve R1|/withdraw R1", "R1", "pending"),
        ("/request flash A medevac|/reject R1", "R1", "pending"),
        ("/warning Tsunami warning|/withdraw W1", "W1", "in-force"),
        ("/deploy Test Police Hihifo every 10m|/done D1", "D1", "deployed"),
        ("/offer 500 tents|/decline A1 Slip", "A1", "offered"),
    ],
)
def test_a_closed_record_is_reopened_and_chased_again(neoc, steps, ref, status):
    for line in steps.split("|"):
        neoc.controller.sets_up(line)
    neoc.redcross.is_refused(f"/reopen {ref}")
    assert not neoc.record(ref).open
    neoc.controller.says(f"/reopen {ref} My slip")
    neoc.controller.gets(f"{ref} is REOPENED")
    assert (neoc.status(ref), neoc.record(ref).open) == (status, True)
    assert ref in {chase[0] for chase in timers(neoc)[0]}
    neoc.skip()


def test_reopening_a_task_reopens_the_request_that_it_met(neoc):
    neoc.police.sets_up("/request A barge")
    for line in ("/approve R1", "/maketask R1 logistics"):
        neoc.controller.sets_up(line)
    neoc.logistics.sets_up("/done T1")
    neoc.logistics.says("/reopen T1")
    neoc.police.gets("its task T1 is open again")
    assert neoc.status("R1") == "approved"
    neoc.skip()


def test_a_removal_is_undone_in_one_tap(neoc):
    neoc.controller.says("/remove Test Police")
    neoc.controller.taps(neoc.controller.gets("Test Police"), "Undo")
    neoc.police.sets_up("/report Back again")
    assert neoc.record("M1").text == "Back again"


def test_there_is_one_emergency_of_each_kind(neoc):
    for line in ("/emergency natural", "/emergency health for 10d"):
        neoc.controller.sets_up(line)
    neoc.controller.says("/emergency end")
    neoc.controller.gets("To end one, send /emergency end")
    neoc.police.says("/emergency")
    neoc.police.gets("natural hazard", "public health")
    neoc.controller.sets_up("/emergency end health")
    neoc.police.says("/emergency")
    assert "public health" not in neoc.police.gets("natural hazard").text


def test_a_new_roster_asks_before_it_loses_edits(neoc):
    for line in ("/roster 2x12", "/rosteradd Test Officer 3"):
        neoc.response.sets_up(line)
    neoc.response.says("/roster 3x8")
    neoc.response.taps(neoc.response.gets("will lose those edits"), "Yes")
    neoc.response.gets("3 x 8")
    neoc.skip()


@pytest.mark.parametrize(
    ("line", "closed"),
    [
        ("M1 M2 M3 duplicate", "123"),
        ("M1, M4-M6 duplicate", "1456"),
        ("m2-4 and m6 duplicate", "2346"),
        ("M1 to M3 duplicate", "123"),
        ("M1 M9 M2 duplicate", "12"),
        ("M4 - 6 houses, duplicate", "4"),
        ("M1 T1 has it, duplicate", "1"),
    ],
)
def test_a_command_takes_several_references_and_gives_one_answer(neoc, line, closed):
    for number in range(6):
        neoc.police.sets_up(f"/report Tree {number}")
    neoc.operations.says(f"/close {line}")
    neoc.operations.gets(*(f"M{number} closed" for number in closed))
    neoc.operations.gets_nothing()
    assert "".join(str(n) for n in range(1, 7) if neoc.status(f"M{n}") == "closed") == closed
    assert neoc.record(f"M{closed[-1]}").details["action"].endswith("duplicate")
    neoc.skip()
