from datetime import timedelta

import pytest

from eoc.core import money
from eoc.profile.paperwork import Currency
from tests.centre import START
from tests.conversations.exports import exported

WHOLE_FORM = (
    '/request from:"Town Officer" agency:Kolovai contact:7700123 where:"Kolovai hall" by:1800 start:1400 '
    'authority:Governor allocate:logistics cost:T$1200.50 action:"Tank checked" Water for 80 people'
)


def test_all_of_the_form_is_shown_logged_and_carried_into_the_task(neoc):
    neoc.police.says(WHOLE_FORM)
    neoc.police.gets("R1 sent to Controller", "T$1,200.50", "18:00", "14:00")
    neoc.controller.gets("Town Officer", "Kolovai hall", "7700123", "Governor", "T$1,200.50", "Tank checked")
    neoc.controller.sets_up("/approve R1")
    neoc.controller.says("/maketask R1")
    neoc.logistics_group.gets("T1", "Requested by: Town Officer", "Kolovai hall", "7700123", "T$1,200.50")
    neoc.skip()

    task = neoc.record("T1")
    assert (task.holder, task.due_at) == ("unit:logistics", START + timedelta(hours=9))
    for line in (*exported(neoc, "requests"), *exported(neoc, "tasks")):
        assert (line["text"], line["location"], line["cost"]) == (
            "Water for 80 people",
            "Kolovai hall",
            1200.5,
        )
    neoc.logistics.says("/done T1 Delivered")
    neoc.police.gets("R1 is done", "Delivered")
    neoc.skip()
    (line,) = exported(neoc, "requests")
    assert (line["from"], line["from_unit"], line["communicator"]) == (
        "Town Officer",
        "Kolovai",
        "Test Police",
    )
    assert (line["allocation"], line["action"]) == ("logistics", "Tank checked\nDelivered")


def test_the_form_asks_three_questions_and_offers_the_rest(neoc):
    neoc.police.is_asked("/request")
    neoc.police.says("40 tarpaulins")
    neoc.police.taps(neoc.police.gets("What kind of request"), "Supplies")
    neoc.police.taps(neoc.police.gets("How urgent"), "Routine")
    neoc.police.taps(neoc.police.gets("Not sent yet"), "Estimated cost")
    neoc.police.gets("what will it cost")
    neoc.police.says("1,20")
    neoc.police.gets("could not read “1,20” as an amount")
    neoc.police.says("1,200 paʻanga")
    neoc.police.taps(neoc.police.gets("Not sent yet", "T$1,200"), "Send")
    neoc.police.gets("R1 sent to Logistics Manager")
    neoc.logistics.gets("R1", "Supplies", "T$1,200")
    neoc.logistics_group.gets("R1")
    neoc.response.gets("For Finance", "R1 costs T$1,200")


def test_only_what_is_beyond_a_function_reaches_the_controller(neoc):
    neoc.police.sets_up("/request kind:assistance Ten people to clear the road")
    neoc.logistics.sets_up("/request kind:supplies A second barge")
    neoc.police.sets_up("/request Supplies for the clinic by 1800")
    holders = [neoc.record(ref).holder for ref in ("R1", "R2", "R3")]
    assert holders == ["seat:manager@operations", "seat:controller", "seat:controller"]
    assert neoc.record("R3").text == "Supplies for the clinic by 1800"


def test_the_requester_hears_when_the_task_stalls(neoc):
    neoc.police.sets_up("/request A chainsaw")
    neoc.controller.sets_up("/approve R1")
    neoc.controller.sets_up("/maketask R1 logistics")
    for person, said, news in [
        (neoc.logistics, "/blocked T1 No fuel", "blocked"),
        (neoc.logistics, "/decline T1 None left", "declined"),
        (neoc.controller, "/withdraw T1 Use axes", "withdrawn"),
    ]:
        person.says(said)
        neoc.police.gets(f"R1: its task T1 is {news}", said.partition("T1 ")[2])
        neoc.skip()


def test_a_timeframe_that_has_passed_does_not_stop_the_task(neoc):
    neoc.police.sets_up("/request by:0910 A chainsaw")
    neoc.controller.sets_up("/approve R1")
    neoc.wait("20m")
    neoc.controller.sets_up("/maketask R1")
    assert (neoc.status("T1"), neoc.record("T1").due_at) == ("assigned", None)


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("1,200 for fuel", (120000, "for fuel")),
        ("t$1200.5", (120050, "")),
        ("0", (0, "")),
        ("50 top up the tanks", (5000, "top up the tanks")),
        *((text, None) for text in ("US$50", "-5", "1.200", "12,00", "2 million", "2 000", "5k", "lots")),
    ],
)
def test_an_amount_is_read_exactly_or_not_at_all(text, read):
    assert money.take(Currency(symbol="T$", also=("$", "TOP")), text) == read
