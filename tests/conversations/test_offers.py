import pytest

from locales.catalogue import languages
from tests.conversations.examples import try_examples
from tests.conversations.exports import exported


def test_an_offer_is_accepted_matched_and_received(neoc):
    neoc.police.sets_up("/request kind:supplies 40 tarpaulins")
    offered = neoc.comms.says('/offer from:"NZ High Commission" value:T$5,000 500 tarpaulins')
    neoc.comms.gets("A1 is in the offers log")
    card = neoc.logistics_group.gets("A1", "NZ High Commission", "T$5,000")

    neoc.officer.replies(card, "accept")
    neoc.logistics_group.gets("You cannot do that")
    for early in ("/received A1", "/match A1 R1"):
        neoc.logistics.says(early)
        neoc.logistics.gets("A1 has not been accepted")
    neoc.logistics.replies(card, "ok")
    neoc.logistics_group.gets("A1 is not decided")
    assert neoc.status("A1") == "offered"
    neoc.skip()

    neoc.logistics.taps(card, "Accept")
    neoc.comms.gets("A1 accepted by Test Logistics")
    neoc.skip()
    neoc.comms.edits(offered, "/offer 500 tarpaulins and a bill")
    neoc.comms.gets("does not change A1")
    neoc.skip()

    neoc.logistics.taps(card, "Match")
    neoc.logistics.taps(neoc.logistics_group.gets("Which request"), "R1 40 tarpaulins")
    neoc.police.gets("Offer A1 matched to request R1")
    assert neoc.status("R1") == "pending"
    neoc.skip()
    neoc.logistics.says("/match A1 R1")
    neoc.logistics.gets("already matched")

    neoc.officer.replies(card, "received")
    neoc.police.gets("A1 has been received")
    neoc.skip()
    (line,) = exported(neoc, "offers")
    assert (line["status"], line["text"], line["from"]) == (
        "received",
        "500 tarpaulins",
        "NZ High Commission",
    )
    assert (line["value"], line["requests"]) == (5000, ["R1"])
    assert exported(neoc, "requests")[0]["offers"] == ["A1"]


def test_an_offer_is_chased_until_it_is_answered(neoc):
    neoc.police.sets_up("/offer A container of winter coats")
    neoc.wait("250m")
    neoc.logistics.gets("Reminder: offer A1 has no answer")
    neoc.response.gets("Escalated: Logistics has not answered offer A1")
    neoc.skip()
    neoc.response.says("/decline A1 Not needed here")
    neoc.response.gets("A1 DECLINED")
    neoc.police.gets("A1 DECLINED", "Not needed here")
    neoc.wait("1d")
    neoc.logistics.says("/accept A1")
    neoc.logistics.gets("Nothing changed: A1 is declined")


def test_each_function_has_its_own_log(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.officer.sets_up("/log Generator started")
    neoc.logistics.sets_up("/done T1 Delivered")
    neoc.planning.sets_up("/log Maps printed")

    neoc.logistics.says("/functionlog")
    log = neoc.logistics.gets("Function log: Logistics", "Generator started", "T1 is done")
    assert "Maps printed" not in log.text
    neoc.logistics.says("/functionlog planning")
    assert "Generator" not in neoc.logistics.gets("Maps printed").text
    assert [(line["unit"], line["text"]) for line in exported(neoc, "functions")] == [
        ("control", "Send water"),
        ("logistics", "Generator started"),
        ("logistics", "Delivered"),
        ("planning", "Maps printed"),
    ]


@pytest.mark.parametrize("language", languages())
def test_the_examples_work(neoc, language):
    neoc.police.sets_up("/request Tarpaulins")
    try_examples(neoc, "offer", language, neoc.logistics)
    neoc.logistics.sets_up("/accept A1")
    for name in ("match", "received", "functionlog"):
        try_examples(neoc, name, language, neoc.logistics)
