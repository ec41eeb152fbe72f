"""An exercise is marked on everything, is never counted with real work, and gives way to it."""

import pytest


@pytest.fixture
def exercise(neoc):
    neoc.director.sets_up("/exercise standby Pacific Wave")
    neoc.director.sets_up("/grounds director yes Practice")
    return neoc


@pytest.mark.parametrize(
    "words", ["/exercise full Wave", "/activate exercise full Wave", "/activate full Exercise Wave"]
)
def test_every_post_of_an_exercise_is_marked(neoc, words):
    neoc.director.says(words)
    neoc.police.says("/report flash Wharf down")
    neoc.response.says("/digest")
    assert len(neoc.posts) > 20
    assert [post.text for post in neoc.posts.values() if "EXERCISE" not in post.text.splitlines()[0]] == []
    neoc.skip()


def test_no_duff_is_real_and_suspends_the_exercise(exercise):
    neoc = exercise
    neoc.police.sets_up("/report flash Pretend fire")
    neoc.police.says("/report immediate No duff, a player has collapsed")
    assert "EXERCISE" not in neoc.response.gets("M2 IMMEDIATE").text
    assert "[EXERCISE]" not in neoc.logistics_group.gets("Pacific Wave is SUSPENDED", "NO DUFF").text
    neoc.response.sets_up("/close M2 Ambulance came")
    neoc.wait("20m")
    assert not neoc.unread()

    neoc.response.says("/status")
    neoc.response.gets("Open urgent messages: 0")
    neoc.controller.says("/exercise resume")
    neoc.imt.gets("[EXERCISE]", "resumed")
    neoc.wait("2m")
    neoc.response.gets("[EXERCISE]", "M1 is not acknowledged")
    neoc.skip()


def test_a_real_incident_runs_while_an_exercise_is_suspended(exercise):
    neoc = exercise
    neoc.police.sets_up("/report Pretend flood")
    neoc.director.says("/activate full Tsunami")
    neoc.imt.gets("SUSPENDED", "a real incident")
    assert "EXERCISE" not in neoc.imt.gets("Full activation, for Tsunami (E2)").text
    neoc.police.sets_up("/report Real flood")
    neoc.response.sets_up("/maketask M1 logistics")
    assert [(neoc.record(ref).incident, neoc.record(ref).exercise) for ref in ("M1", "M2", "T1")] == [
        ("E1", True),
        ("E2", False),
        ("E1", True),
    ]
    neoc.response.says("/digest")
    digest = neoc.imt.gets("SitRep digest", "New messages: 1 (M2)")
    assert "T1" not in digest.text
    neoc.director.says("/exercise resume")
    neoc.director.gets("cannot start an exercise while Tsunami")
    neoc.director.sets_up("/deactivate Over")
    assert (neoc.status("E1"), neoc.status("E2")) == ("suspended", "closed")


def test_real_work_stays_real_through_an_exercise_and_its_end(neoc):
    neoc.response.sets_up("/task logistics Mend the roof")
    neoc.director.sets_up("/exercise standby Pacific Wave")
    neoc.response.sets_up("/task logistics Pretend to mend the wharf")
    neoc.wait("30m")
    assert "EXERCISE" not in neoc.logistics.gets("T1 is not acknowledged").text
    neoc.director.sets_up("/deactivate Exercise over")
    assert (neoc.record("T1").open, neoc.record("T2").open) == (True, False)
    neoc.wait("30m")
    assert "T1" in neoc.unread()
    assert "T2" not in neoc.unread()
    neoc.skip()


@pytest.mark.parametrize("suspended", [False, True])
def test_its_stand_down_is_practised_only_by_those_still_playing(exercise, suspended):
    if suspended:
        exercise.director.sets_up("/exercise suspend")
    exercise.director.says("/deactivate Over")
    cards = [message for message in exercise.planning.unread if "Checklist" in message.text]
    assert len(cards) == (not suspended)
    exercise.skip()
