"""Relaying a warning, getting it acknowledged, and ending it."""

import json

import pytest

from eoc.core.incoming_file import File
from eoc.warnings import relay
from eoc.warnings.bulletin import Bulletin
from locales.catalogue import languages
from locales.phrase import Phrase
from tests.conversations.examples import try_examples
from views.wall import data as wall

TEXT = "Tsunami warning for Haʻapai. Move to high ground by 1800"
CAP = """<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
<identifier>test-1</identifier><sender>met@example.org</sender><sent>2027-02-10T08:55:00+13:00</sent>
<status>Actual</status><msgType>Alert</msgType><scope>Public</scope>
<info><category>Met</category><event>Tropical cyclone warning</event><urgency>Expected</urgency>
<severity>Severe</severity><certainty>Likely</certainty><headline>Gale force winds</headline>
<area><areaDesc>Tonga</areaDesc><circle>-21.14,-175.2 50</circle></area></info></alert>"""


@pytest.fixture
def met(neoc):
    return neoc.enrol("Test Met", "liaison@met")


def test_it_goes_word_for_word_and_each_recipient_is_chased(neoc, met):
    island = neoc.enrol("Test Island", "manager@haapai")
    met.says(f"/warning areas:Haʻapai until:1800 {TEXT}")
    met.gets("W1 relayed as FLASH", "tell them yourself: HMAF, Fire and Emergency, Health, ʻEua EOC")
    cards = [
        chat.gets("W1 FLASH · Tsunami, Warning", f"\n{TEXT}\n", "Valid until: 18:00")
        for chat in (neoc.imt, neoc.operations_group, neoc.logistics_group, island, neoc.response)
    ]
    neoc.director.gets("W1 meets a trigger for Full activation")
    for chat in (neoc.director, neoc.police):
        chat.taps(chat.gets("W1 FLASH"), "Acknowledge")
        chat.gets("W1 acknowledged for")
    neoc.comms.gets("The public must be told about W1")
    neoc.comms.says("/decline W1 Met has told the radio")
    for chat in (neoc.comms, neoc.response):
        chat.gets("needs no public notice", "Met has told the radio")
    neoc.police.replies(cards[2], "ok")
    neoc.logistics_group.gets("not waiting for your acknowledgement")
    for member, card in zip((neoc.planning, neoc.operations, neoc.officer), cards, strict=False):
        member.replies(card, "mahino")
        card.chat.gets("W1 acknowledged for")
    assert "Not yet acknowledged: Haʻapai EOC" in cards[0].text

    neoc.wait("2m")
    island.gets("W1 is not acknowledged")
    neoc.wait("2m")
    neoc.response.gets("Haʻapai EOC has not acknowledged W1")
    island.taps(island.gets("W1"), "Acknowledge")
    island.gets("W1 acknowledged for Haʻapai EOC")
    met.gets("Everyone has acknowledged W1")
    neoc.wait("1h")


def test_only_the_warning_agencies_and_control_may_relay(neoc):
    for speaker in (neoc.police, neoc.logistics):
        speaker.says(f"/warning {TEXT}")
        speaker.gets("Who can:", "Tonga Met Liaison Officer")


def test_it_suggests_a_mode_once_and_never_activates_by_itself(neoc, met):
    met.says("/warning Tropical cyclone alert for Vavaʻu")
    suggestion = neoc.director.gets("meets a trigger for Standby")
    met.says("/warning replaces:W1 Tropical cyclone alert for all of Tonga")
    assert not [post for post in neoc.director.unread if "trigger" in post.text]
    neoc.imt.gets("W2 IMMEDIATE", "Replaces: W1")
    neoc.police.says("/status")
    neoc.police.gets("not activated", "Warnings in force", "W2")
    assert neoc.status("W1") == "replaced"
    neoc.director.taps(suggestion, "Activate: Standby")
    neoc.imt.gets("ACTIVATED: Standby")
    neoc.skip()


def test_neither_a_cancellation_nor_an_expiry_is_an_all_clear(neoc, met):
    met.sets_up(f"/warning {TEXT}")
    met.sets_up("/warning until:0901 Heavy rain advisory")
    neoc.response.says("/digest")
    neoc.imt.gets("SitRep digest", "Warnings in force", "W1", "W2")
    neoc.planning.says("/sitrep")
    neoc.planning.gets("Warning W1, in force", TEXT)
    met.says("/withdraw W1 The threat has passed")
    neoc.logistics_group.gets("W1 is CANCELLED. This is not an all-clear", "The threat has passed")
    neoc.skip()
    neoc.wait("1m")
    met.gets("W2 has expired. That is not an all-clear")
    neoc.police.says("/warnings")
    neoc.police.gets("There may still be danger")


def test_the_all_clear_waits_for_control(neoc, met):
    met.sets_up(f"/warning {TEXT}")
    met.says("/allclear W1 It is safe to go home")
    met.gets("Nobody else is told until it is approved")
    card = neoc.controller.gets("Proposed all-clear for W1")
    neoc.imt.gets("Proposed all-clear")
    met.says("/approve W2")
    met.gets("You cannot decide W2")
    assert not neoc.unread()
    neoc.controller.replies(card, "approve")
    neoc.logistics_group.gets("ALL CLEAR for warning W1", "It is safe to go home")
    assert neoc.status("W1") == "all-clear"
    neoc.controller.says("/reverse W2")
    neoc.logistics_group.gets("WITHDRAWN. It is NOT safe yet")
    neoc.skip()


def test_an_all_clear_does_not_go_out_over_a_newer_warning(neoc, met):
    met.sets_up(f"/warning {TEXT}")
    met.sets_up("/allclear W1 It is safe to go home")
    met.sets_up("/warning replaces:W1 Tsunami warning: a second wave")
    neoc.controller.says("/approve W2")
    neoc.controller.gets("Nothing changed: W1 is replaced")
    assert neoc.status("W2") == "pending"


def test_one_that_the_bot_is_unsure_of_waits_for_a_person_and_is_chased(neoc, met):
    neoc.director.sets_up("/exercise full Wave")
    with neoc.centre.writing() as desk:
        relay.propose(desk, Bulletin(TEXT, actual=True), Phrase("list.nothing"))
    neoc.work()
    assert "EXERCISE" not in met.gets("W1 unconfirmed", TEXT).text
    neoc.wait("4m")
    met.gets("W1 has NOT been passed on")
    neoc.response.taps(neoc.response.gets("W1 has NOT been passed on", TEXT), "Pass it on")
    neoc.imt.gets("SUSPENDED", "an actual warning")
    assert "EXERCISE" not in neoc.logistics_group.gets("W1 FLASH", TEXT).text
    neoc.skip()


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, met, language):
    neoc.director.sets_up("/exercise full Wave")
    with neoc.centre.writing() as desk:
        relay.propose(desk, Bulletin(TEXT), Phrase("list.nothing"))
    for name in ("relay", "warnings", "allclear", "noduff", "warning"):
        try_examples(neoc, name, language, met)
    assert [neoc.record(ref).exercise for ref in ("W1", "W3", "W4")] == [True, False, False]
    assert (neoc.status("E1"), neoc.record("W4").details["hazard"]) == ("suspended", "tsunami")


def test_the_wall_shows_it(neoc, met):
    met.sets_up(f"/warning until:1800 {TEXT}")
    with neoc.centre.reading() as desk:
        (shown,) = json.loads(wall.as_json(desk, desk.wording(), []))["warnings"]
    assert {"FLASH · Tsunami, Warning", TEXT} <= set(shown.values())


def test_an_edit_does_not_rewrite_what_people_have_acknowledged(neoc, met):
    said = met.sets_up(f"/warning {TEXT}")
    met.edits(said, "/warning Stay where you are")
    assert (neoc.record("W1").text, neoc.notes("W1")[-1]) == (TEXT, "Stay where you are")
    neoc.skip()


def test_a_cap_message_may_be_sent_as_a_file(neoc, met, tmp_path):
    neoc.centre.attachments = tmp_path
    (tmp_path / "alert.xml").write_text(CAP, "utf-8")
    met.says("", files=[File(kind="document", path="alert.xml", name="alert.xml", size=len(CAP))])
    assert "Gale force winds" in neoc.record("W1").text
    neoc.skip()

    (tmp_path / "list.xml").write_text("<list/>", "utf-8")
    met.says("/warning", files=[File(kind="document", path="list.xml", name="list.xml", size=7)])
    assert neoc.answers()[-1] == "warning.file-not-understood"
    neoc.skip()
