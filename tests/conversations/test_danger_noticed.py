"""Words that show danger make a matter Immediate, however they arrive."""

import pytest

from eoc.core.precedence import Precedence

TRAPPED = "3 people trapped in collapsed house at Sopu, one not breathing"


@pytest.mark.parametrize("typed", [TRAPPED, f"/report {TRAPPED}"])
def test_a_report_is_raised_at_once_and_its_card_says_why(neoc, typed):
    neoc.police.says(typed)
    neoc.police.gets("M1 filed as IMMEDIATE", "because you wrote", "trapped")
    neoc.operations_group.gets("M1 IMMEDIATE")
    neoc.response.gets("M1 IMMEDIATE", "Made urgent because of the words", "trapped", "not breathing")
    neoc.wait("10m")
    neoc.response.gets("M1 is not acknowledged")


@pytest.mark.parametrize("who", ["response", "operations", "police"])
def test_one_tap_lowers_it(neoc, who):
    neoc.police.says(f"/report {TRAPPED}")
    chat = neoc.operations_group if who == "operations" else getattr(neoc, who)
    getattr(neoc, who).taps(chat.gets("M1"), "No danger: lower to Routine")
    neoc.response.gets("M1 lowered to Routine")
    neoc.skip()
    neoc.wait("119m")
    assert neoc.record("M1").precedence == Precedence.ROUTINE
    assert "No danger" not in str(neoc.response.card("M1").buttons)


def test_only_a_guess_is_lowered_and_only_by_those_concerned(neoc):
    neoc.police.sets_up(f"/report immediate {TRAPPED}")
    neoc.response.says("/lower M1")
    neoc.response.gets("M1 stays IMMEDIATE")
    neoc.police.sets_up(TRAPPED)
    neoc.officer.says("/lower M2")
    neoc.officer.gets("You cannot do that")


@pytest.mark.parametrize(("command", "ref"), [("report", "M1"), ("request", "R1")])
def test_a_typed_precedence_is_kept_and_its_sender_is_asked(neoc, command, ref):
    neoc.police.says(f"/{command} routine {TRAPPED}")
    receipt = neoc.police.gets("Routine", "If a life is in danger, raise it now")
    assert neoc.record(ref).precedence == Precedence.ROUTINE
    neoc.police.taps(receipt, "IMMEDIATE")
    assert neoc.record(ref).precedence == Precedence.IMMEDIATE
    neoc.skip()


def test_a_request_is_raised_too(neoc):
    neoc.police.sets_up("/request A boat for a man who is drowning")
    neoc.controller.taps(neoc.controller.card("R1"), "No danger")
    assert [entry.event for entry in neoc.history("R1")] == ["new-request", "lowered"]
    neoc.police.sets_up("/note R1 now his son is drowning too")
    assert neoc.record("R1").precedence == Precedence.IMMEDIATE


@pytest.mark.parametrize("precedence", ["routine", "immediate"])
@pytest.mark.parametrize("answer", ["/ack M1", "/close M1 Noted"])
def test_a_reply_to_an_answered_report_is_owed_a_new_acknowledgement(neoc, precedence, answer):
    report = neoc.police.sets_up(f"/report {precedence} Water in the street at Popua")
    neoc.response.sets_up(answer)
    neoc.police.replies(report, "now chest deep, 4 children on the roof, need boat NOW")
    neoc.response.gets("M1 IMMEDIATE", "4 children on the roof", "awaiting acknowledgement")
    neoc.skip()
    neoc.wait("10m")
    neoc.response.gets("M1 is not acknowledged")


def test_more_danger_does_not_put_off_a_chase_that_is_running(neoc):
    report = neoc.police.sets_up(TRAPPED)
    neoc.wait("9m")
    neoc.police.sets_up("another one trapped", reply_to=report)
    neoc.wait("1m")
    neoc.response.gets("M1 is not acknowledged")


def test_those_dealing_with_it_may_speak_of_it_without_raising_it_again(neoc):
    neoc.police.sets_up(TRAPPED)
    neoc.response.sets_up("/ack M1 Sending a team for the trapped people")
    neoc.response.sets_up("/maketask M1 logistics")
    neoc.logistics.sets_up("/progress T1 Digging towards the trapped family")
    assert neoc.status("M1") == "acknowledged"
    neoc.logistics.sets_up("/progress T1 2 more trapped next door")
    assert neoc.status("M1") == "filed"
    neoc.response.sets_up("/close M1 Same as the other report of people trapped")
    assert neoc.status("M1") == "closed"


@pytest.mark.parametrize(
    "typed", ["/done T1 The driver is not breathing", "/log The driver is not breathing"]
)
def test_danger_beside_any_other_record_is_a_report_of_its_own(neoc, typed):
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.says(typed)
    neoc.response.gets("M1 IMMEDIATE", "The driver is not breathing")
    neoc.skip()


def test_raising_a_report_raises_its_task(neoc):
    report = neoc.police.sets_up("/report Tree down at Sopu")
    neoc.response.sets_up("/maketask M1 logistics")
    neoc.logistics.sets_up("/ack T1")
    neoc.police.sets_up("a man is trapped under it", reply_to=report)
    neoc.response.sets_up("/ack M1")
    assert "T1 IMMEDIATE" in neoc.logistics_group.card("T1").text
    neoc.wait("10m")
    neoc.logistics_group.gets("T1 has an update that is not acknowledged")
    neoc.skip()


@pytest.mark.parametrize(
    ("edited", "precedence"),
    [
        ("/report flash Tree down at Sopu, 2 people under it", Precedence.FLASH),
        ("/report flash Tree down at Sopu", Precedence.FLASH),
        ("/report Tree down at Sopu, 2 people under it", Precedence.IMMEDIATE),
    ],
)
def test_an_edit_reopens_a_closed_report(neoc, edited, precedence):
    report = neoc.police.sets_up("/report Tree down at Sopu")
    neoc.operations.sets_up("/close M1 Later")
    neoc.police.edits(report, edited)
    neoc.response.gets(f"M1 {precedence.name}", "awaiting acknowledgement")
    neoc.skip()


def test_an_unknown_number_stays_unverified_but_is_chased_as_immediate(neoc):
    neoc.centre.sms = True
    stranger = neoc.chat("sms:+6767712345")
    stranger.says("This is town officer Kolovai. 3 people trapped in the hall, roof fell")
    stranger.gets("SMS")
    neoc.comms.gets("M1 IMMEDIATE", "unknown number")
    neoc.response.gets("M1 IMMEDIATE", "unknown number")
    stranger.says("HELP people trapped")
    neoc.comms.gets("M1: more from the same number", "HELP")
    neoc.response.gets("M1: more from the same number", "HELP")
    neoc.wait("10m")
    neoc.response.gets("M1 is not acknowledged")
    assert neoc.status("M1") == "unconfirmed"


def test_in_a_linked_group_a_cry_is_filed_and_talk_is_not(neoc):
    group = neoc.logistics_group
    for talk in ("lunch is here", "nobody trapped at Pea, good", "who has gone to the trapped family?"):
        neoc.officer.says(talk, to=group)
    assert not neoc.unread()
    neoc.officer.says("FLASH fuel store on fire at the wharf!!", to=group)
    neoc.officer.says("the driver is not breathing", to=group)
    neoc.response.gets("M1 FLASH", "fuel store")
    neoc.response.gets("M2 IMMEDIATE", "driver")
    neoc.skip()


def test_in_a_linked_group_a_record_and_a_reply_word_act_as_in_private(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.police.sets_up("/request Hire a digger")
    neoc.officer.sets_up("T1 done", to=neoc.logistics_group)
    neoc.logistics.is_refused("approve R1", to=neoc.imt)
    assert (neoc.status("T1"), neoc.status("R1")) == ("done", "pending")
    neoc.controller.sets_up("approve R1", to=neoc.imt)
    assert neoc.status("R1") == "approved"


def test_danger_is_handled_before_a_backlog(neoc):
    backlog = [neoc.officer.incoming(f"/report Count {number}") for number in range(20)]
    neoc.hear(*backlog, neoc.police.incoming(TRAPPED))
    assert neoc.record("M1").text == TRAPPED
    neoc.skip()


@pytest.fixture
def exercise(neoc):
    neoc.director.sets_up("/exercise standby Pacific Wave")
    neoc.director.sets_up("/grounds director yes Practice")
    return neoc


@pytest.mark.parametrize(
    "text",
    ["This is real, not an exercise: bus crash at Pea", "ʻOku moʻoni ʻeni, kuo lavea ha taha", "NOT A DRILL"],
)
def test_plain_words_say_that_it_is_real(exercise, text):
    exercise.police.sets_up(text)
    assert not exercise.record("M1").exercise
    assert exercise.status("E1") == "suspended"


@pytest.mark.parametrize(
    ("who", "making", "ref", "reader"),
    [
        ("police", "/report Bus in the ditch at Pea", "M1", "operations_group"),
        ("police", "/request Bus in the ditch at Pea", "R1", "controller"),
        ("controller", "/task logistics Bus in the ditch at Pea", "T1", "logistics_group"),
        ("police", "/log Bus in the ditch at Pea", "L1", "operations_group"),
    ],
)
def test_noduff_takes_any_record(exercise, who, making, ref, reader):
    getattr(exercise, who).sets_up(making)
    getattr(exercise, who).says(f"/noduff {ref}")
    assert "EXERCISE" not in getattr(exercise, reader).gets(" · ", "Bus in the ditch").text
    exercise.director.sets_up("/deactivate Over")
    assert exercise.record("M1" if ref == "L1" else ref).open


def test_noduff_turns_no_order_or_approval_given_in_play_into_a_real_one(exercise):
    exercise.controller.sets_up("/task police Evacuate Pea")
    exercise.police.sets_up("/request Hire a digger")
    exercise.controller.sets_up("/approve R1")
    exercise.police.sets_up("/noduff T1")
    exercise.police.sets_up("/noduff R1")
    assert exercise.record("T1").exercise
    assert (exercise.record("M1").exercise, exercise.status("R1")) == (False, "pending")
