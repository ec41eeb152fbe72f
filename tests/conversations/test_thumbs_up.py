"""A 👍 acknowledges, by the rules of "ok", and does nothing else."""

import pytest

from tests.warnings.advisories import advisory


@pytest.fixture(params=["reaction", "reply"])
def thumb(request):
    def give(person, message, sign="👍"):
        return person.reacts(message, sign) if request.param == "reaction" else person.replies(message, sign)

    return give


@pytest.mark.parametrize("sign", ["👍", "👍🏾", "👍\ufe0f"])
def test_it_acknowledges_a_task_and_never_completes_it(neoc, thumb, sign):
    neoc.controller.sets_up("/task logistics Send water")
    card = neoc.logistics_group.card("T1")
    thumb(neoc.logistics, card, sign)
    neoc.logistics_group.gets("T1 acknowledged by Test Logistics")
    neoc.controller.gets("T1 acknowledged")
    neoc.logistics.reacts(card, sign)
    assert neoc.status("T1") == "acknowledged"


def test_it_acknowledges_a_flash_from_its_reminder(neoc, thumb):
    neoc.police.sets_up("/report flash The wharf has collapsed")
    neoc.wait("2m")
    thumb(neoc.response, neoc.response.history[-1])
    assert neoc.status("M1") == "acknowledged"
    neoc.skip()


def test_on_a_flash_it_counts_only_from_those_whose_ok_would(neoc, thumb):
    neoc.police.sets_up("/report flash The wharf has collapsed")
    thumb(neoc.operations, neoc.operations_group.card("M1"))
    neoc.operations_group.gets("M1", "Response Manager", "seen")
    assert neoc.status("M1") == "filed"


def test_a_reaction_that_has_nothing_to_do_is_silent(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    talk = neoc.officer.says("Tea is ready", to=neoc.logistics_group)
    card = neoc.logistics_group.card("T1")
    for person in (neoc.police, neoc.observer, neoc.stranger()):
        person.reacts(card)
    neoc.logistics.reacts(card, "👎")
    neoc.logistics.reacts(talk)
    neoc.controller.reacts(neoc.controller.history[-1])
    assert (neoc.status("T1"), neoc.notes("T1")) == ("assigned", [])


@pytest.mark.parametrize(
    ("said", "ref", "status"),
    [("/request Hire a digger", "R1", "pending"), (advisory(), "W1", "unconfirmed")],
    ids=["request", "warning"],
)
def test_it_decides_nothing_and_only_the_decider_is_told_so(neoc, said, ref, status):
    neoc.police.sets_up(said)
    neoc.controller.sets_up(f"/show {ref}")
    neoc.logistics.sets_up(f"/show {ref}")
    card = neoc.controller.history[-1]
    neoc.logistics.reacts(neoc.logistics.history[-1])
    neoc.controller.reacts(card)
    neoc.controller.gets(f"A 👍 does not decide {ref}")
    assert not neoc.unread()
    neoc.controller.is_asked("👍🏽", reply_to=card)
    assert neoc.status(ref) == status


def test_it_accepts_no_offer(neoc, thumb):
    neoc.police.sets_up("/offer Two boats")
    neoc.controller.sets_up("/show A1")
    thumb(neoc.controller, neoc.controller.history[-1])
    assert neoc.status("A1") == "offered"
    neoc.skip()


def test_on_a_bundle_it_asks_which(neoc, thumb):
    for text in ("Send water", "Send fuel"):
        neoc.controller.sets_up(f"/task logistics {text}")
    neoc.wait("30m")
    bundle = neoc.logistics_group.gets("T1", "T2")
    neoc.skip()
    neoc.police.reacts(bundle)
    thumb(neoc.logistics, bundle)
    neoc.logistics.taps(neoc.logistics_group.gets("nothing is acknowledged yet"), "T2")
    assert (neoc.status("T1"), neoc.status("T2")) == ("assigned", "acknowledged")
    neoc.skip()


def test_in_a_forum_it_acknowledges_a_warning_for_their_own_topic(neoc):
    forum = neoc.group()
    planning, shelter = neoc.chat(f"{forum.address}/7"), neoc.chat(f"{forum.address}/8")
    neoc.controller.sets_up("/link shelter", to=shelter)
    neoc.controller.sets_up("/link planning", to=planning)
    neoc.controller.sets_up(f"/warning {advisory()}")
    neoc.planning.reacts(planning.history[-1])
    planning.gets("W1", "Planning")
    assert list(neoc.record("W1").details["acknowledged"]) == ["unit:planning"]
