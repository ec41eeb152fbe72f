"""The situation report, from asking for input to its release."""

import re
from io import BytesIO

import pytest
from pypdf import PdfReader

from eoc.core import records
from eoc.sitreps.redaction import Screen
from locales.catalogue import languages
from tests.conversations.examples import try_examples
from views.paper.document import Boxes, Picture, Table
from views.sitreps.paper import document

# After the eruption of January 2022, as OCHA reported it on the 19th. ʻEua's 54 is a slip for 45.
JANUARY_2022 = (
    "/damage Tonga dead=3 certainty=confirmed",
    "/damage Western Tongatapu destroyed=21 damaged=35",
    "/damage Kolomotuʻa destroyed=8 damaged=20",
    "/damage ʻEua destroyed=2 damaged=54",
    "/damage Nomuka displaced=150",
    "/damage ʻEua damaged=45 certainty=confirmed",
)


def pages(message):
    drawn = message.post.drawing.draw()
    assert len(drawn) < 500_000
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(drawn)).pages]


def paper(neoc, ref, language="en"):
    with neoc.centre.reading() as desk:
        return document(desk, desk.wording(language), records.get(desk, ref))


def rows(neoc, ref):
    return [list(row) for block in paper(neoc, ref).blocks if isinstance(block, Table) for row in block.rows]


def release(neoc, ref):
    neoc.planning.sets_up("/sitrep submit")
    neoc.controller.sets_up(f"/approve {ref}")


def activate(neoc, command="/activate standby TC Test"):
    """Without the meetings, digests and checklists that would crowd the test."""
    for said in (command, "/schedule imt off", "/schedule digest off"):
        neoc.controller.sets_up(said)


def about_sitreps(chat):
    return [message.text for message in chat.unread if re.search(r"\bS\d", message.text)]


def test_the_january_2022_figures_from_reports_to_release(neoc):
    for said in JANUARY_2022:
        neoc.police.sets_up(said)
    neoc.planning.sets_up("/sitrep add highlights Mango is being evacuated")
    neoc.planning.says("/sitrep")
    neoc.planning.gets(
        "S1 SitRep 1 · DRAFT", "Houses damaged: 100 (estimated)", "Not known: Missing, Injured"
    )
    neoc.planning.gets("DRAFT SitRep")
    neoc.observer.says("/sitrep")
    neoc.observer.gets("No SitRep has been released")
    neoc.police.says("/sitrep submit")
    neoc.police.gets("You cannot do that")

    neoc.planning.says("/sitrep submit")
    card = neoc.controller.gets("S1 SitRep 1 · DRAFT", "Mango is being evacuated")
    assert all("DRAFT" in page for page in pages(neoc.controller.gets("DRAFT SitRep")))
    neoc.police.sets_up("/damage Tonga dead=4")
    neoc.logistics.says("/sitrep add agencies Two barges are loading")
    neoc.logistics.gets("already been submitted", "kept as a note")
    neoc.skip()

    neoc.controller.replies(card, "approve")
    signed = ("prepared by: Planning Manager", "release approved by: Controller")
    summary = neoc.imt.gets("SitRep 1 · released", "Dead: 3 (confirmed)", "Mango", *signed)
    neoc.police.gets("SitRep 1 · released")
    neoc.redcross.gets("SitRep 1 · kuo tuku atu", "Pekia: 3")
    neoc.planning.gets("please forward its PDF", "NDRMC", "HMAF")
    text = " ".join(pages(neoc.imt.gets("S1: the full SitRep")))
    for total in (
        "Dead 3 confirmed U1",
        "Houses destroyed 31 estimated U2, U3, U4",
        "Houses damaged 100 estimated U2, U3, U6",
        "Displaced 150 estimated U5",
        "Missing unknown",
        "2* (U4) 45 U6",
    ):
        assert total in text
    assert not re.search("DRAFT|Test |barges", text + summary.text)
    neoc.skip()


def test_a_released_sitrep_never_changes_and_the_next_gives_the_change(neoc):
    neoc.police.sets_up("/damage Tonga dead=3")
    report = neoc.police.sets_up("/damage Nomuka destroyed=12")
    neoc.controller.sets_up("/task police Guard the wharf")
    release(neoc, "S1")
    released = paper(neoc, "S1")
    assert any(isinstance(block, Picture) for block in released.blocks)

    neoc.wait("1m")
    neoc.police.edits(report, "/damage Nomuka destroyed=10")
    for said in ("/damage Tonga dead=4 injured=0", "/done T1"):
        neoc.police.sets_up(said)
    for said in (
        "/reject S1",
        "/reverse S1",
        "/withdraw S1",
        "/sitrep S1 add safety Ash",
        "/sitrep S1 submit",
    ):
        neoc.controller.says(said)
        neoc.controller.gets("Nothing changed: S1 is released")
    neoc.restart(down_for="3d")
    assert paper(neoc, "S1") == released

    neoc.planning.sets_up("/sitrep add predictions Rain")
    second = rows(neoc, "S2")
    assert ["Dead", "4", "+1", "estimated", "U3"] in second
    assert ["Houses destroyed", "10", "−2", "estimated", "U2"] in second
    assert ["Injured", "0", "newly reported", "estimated", "U3"] in second
    assert ["Police", "Guard the wharf", "done", "10/02/2027 09:01", "T1"] in second
    neoc.observer.says("/sitrep")
    neoc.observer.gets("SitRep 1 · released", "Dead: 3")
    neoc.observer.gets("S1: the full SitRep")


def test_each_function_is_asked_and_chased_on_the_rhythm(neoc):
    activate(neoc)
    neoc.restart(down_for="21h")
    asked = neoc.logistics_group.gets("S1 needs input from Logistics before 09:00", "Agencies involved")
    neoc.comms.taps(neoc.comms.gets("S1 needs input"), "Nothing to add")
    neoc.comms.gets("has nothing to add")
    neoc.officer.replies(asked, "ok")
    neoc.logistics_group.gets("still needs your input")
    neoc.officer.replies(asked, "Two barges are loading")
    neoc.logistics_group.gets("added to Agencies involved")
    neoc.response.sets_up("/sitrep add highlights All islands have reported")

    neoc.wait("1h")
    neoc.operations_group.gets("S1 needs your input")
    assert not [text for chat in (neoc.logistics_group, neoc.comms) for text in about_sitreps(chat)]
    neoc.wait("1h")
    neoc.planning.gets("has no input from: Operations.")
    neoc.wait("1h")
    neoc.planning.gets("S1 was due 09:00")
    neoc.skip()

    neoc.planning.sets_up("/sitrep submit")
    neoc.controller.replies(neoc.controller.card("S1"), "reject Add the outlook")
    neoc.planning.gets("Add the outlook")
    neoc.wait("1h")
    neoc.planning.gets("S1 was due 09:00")
    neoc.planning.sets_up("/sitrep predictions Rain")
    neoc.controller.sets_up("/delegate response-manager until 1300")
    neoc.planning.sets_up("/sitrep submit")
    neoc.response.says("/approve S1")
    neoc.imt.gets("SitRep 1 · released", "Response Manager, for the Controller", "due: 12/02 09:00")

    neoc.controller.sets_up("/schedule sitrep 1500")
    neoc.wait("2h")
    neoc.logistics_group.gets("S2 needs input from Logistics before 15:00")
    neoc.controller.sets_up("/deactivate All clear")
    neoc.restart(down_for="1d")
    assert not [text for chat in neoc.chats.values() for text in about_sitreps(chat)]
    release(neoc, "S2")
    assert neoc.record("S2").incident == "E1"
    activate(neoc, "/activate standby TC Next")
    neoc.planning.says("/sitrep")
    neoc.planning.gets("S3 SitRep 1 · DRAFT")
    neoc.skip()


def test_names_and_contacts_stay_out_and_own_words_are_not_doubled(neoc):
    neoc.enrol("Fakaʻilonga Sīvī", "officer@operations")
    neoc.controller.sets_up("/task operations Ask Test Police or Faka'ilonga on 771 2345, duty@example.org")
    neoc.safety.sets_up("/update risks Ash level=high owner=Sivi action=phone 23456")
    neoc.planning.says("/sitrep add highlights Ring Test Officer on +676 7712345")
    neoc.planning.gets("seems to contain a name or a contact: Test Officer, +676 7712345")
    neoc.planning.sets_up("/sitrep replace highlights Water is short")
    listed = rows(neoc, "S1")
    assert "Ask […] or […] on […], […]" in [row[1] for row in listed]
    assert ["Ash", "high", "phone […]", "[…]"] in [row[:4] for row in listed]
    both = paper(neoc, "S1", "both")
    assert both.title == "Lipooti ʻo e Tūkunga 1 / Situation Report 1"
    assert repr(both).count("Water is short") == 1
    assert "Controller" not in repr([block for block in both.blocks if isinstance(block, Boxes)])
    with neoc.centre.reading() as desk:
        assert not Screen(desk).found_in(
            "Police took 20000 litres, $1500000 and 1,200,000 t, 1800-0600 2022-01-15"
        )


def test_an_exercise_is_marked_and_is_not_asked_for_while_suspended(neoc):
    neoc.police.sets_up("/damage Nomuka dead=1")
    activate(neoc, "/exercise standby TC Practice")
    neoc.planning.sets_up("/sitrep")
    assert list(paper(neoc, "S1").marks) == ["EXERCISE", "DRAFT"]
    assert not rows(neoc, "S1")
    neoc.controller.sets_up("/exercise suspend")
    neoc.restart(down_for="22h")
    assert not [text for chat in neoc.chats.values() for text in about_sitreps(chat)]
    neoc.skip()


def test_a_digest_does_not_count_outgoing_messages_as_new(neoc):
    neoc.police.sets_up("/report The wharf is under water")
    neoc.logistics.sets_up("/send police Please close the wharf")
    assert neoc.record("M2").details["outgoing"]
    neoc.logistics.says("/digest")
    neoc.logistics.gets("New messages: 1 (M1)")
    assert neoc.logistics.gets("Open work").post.drawing.draw().startswith(b"\x89PNG")


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    try_examples(neoc, "sitrep", language, neoc.planning)


def test_a_storm_keeps_a_name_that_it_shares_with_somebody(neoc):
    neoc.enrol("Gita Example", "officer@admin")
    neoc.director.sets_up("/activate standby Cyclone Gita")
    with neoc.centre.reading() as desk:
        assert Screen(desk).clean("Ask Gita about Cyclone Gita") == "Ask […] about Cyclone Gita"
