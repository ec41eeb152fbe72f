"""Pasting a PTWC bulletin, and asking the tsunami table."""

import pytest

from bot.channels.channel import Delayed
from eoc.core.precedence import Precedence
from tests.conversations.examples import try_examples
from tests.warnings.bulletins import ELSEWHERE, OLD_FORM, threat


@pytest.fixture
def met(neoc):
    return neoc.enrol("Test Met", "liaison@met")


def test_a_bulletin_waits_for_a_person_and_the_next_one_replaces_it(neoc, met):
    met.says(f"/warning {threat()}")
    card = met.gets(
        threat().strip(), "NOT been passed on", "1-3 m", "Nukualofa, local time: 10:10", "Template: 7"
    )
    neoc.imt.gets_nothing()
    met.taps(card, "Pass it on")
    neoc.imt.gets("W1", "FLASH", threat().strip(), "not an official warning")

    met.sets_up(threat(number=1, issued="1940 UTC TUE FEB 9 2027"))
    assert "replaces" not in neoc.record("W2").details
    met.says(
        threat(number=3, issued="1959 UTC TUE FEB 9 2027", kind="FINAL TSUNAMI THREAT MESSAGE", **ELSEWHERE)
    )
    card = met.gets("W3", "not an all-clear")
    assert "Template" not in card.text
    assert neoc.status("W1") == "in-force"
    met.sets_up("/relay W3")
    assert [neoc.status(ref) for ref in ("W1", "W2", "W3")] == ["replaced", "replaced", "in-force"]


def test_one_forwarded_by_someone_who_may_not_warn_goes_to_those_who_may(neoc, met):
    pasted = neoc.police.says(OLD_FORM, forwarded=True)
    neoc.police.gets("W1", "to confirm")
    met.gets("W1", "is OLD", "tsunami watch", "Not covered")
    neoc.police.is_refused("/relay W1")
    neoc.police.edits(pasted, "All is well")
    neoc.skip()
    assert (neoc.status("W1"), neoc.record("W1").text) == ("unconfirmed", OLD_FORM.strip())


def test_one_that_is_not_understood_is_relayed_whole_and_marked(neoc, met):
    text = "WEPA40 PHEB 091950\nA VOLCANO HAS ERUPTED. WAVES OF UNKNOWN SIZE."
    met.says(text)
    met.taps(met.gets(text, "NOT UNDERSTOOD", "cannot tell"), "Pass it on")
    neoc.imt.gets("FLASH", text, "NOT UNDERSTOOD")
    neoc.skip()


def test_by_sms_too_what_was_made_of_a_long_bulletin_comes_first(neoc, met):
    mobile = neoc.mobile_of(neoc.controller)
    met.sets_up(f"/warning {threat()}")
    neoc.phones.fault = Delayed("down")
    met.sets_up("/relay W1")
    neoc.wait("1m")
    neoc.skip()
    first = next(text.text for text in mobile.history if "W1" in text.text)
    assert "1-3 m" in first


def test_an_exercise_bulletin_never_appears_as_real(neoc, met):
    met.says(f"THIS IS AN EXERCISE.\n{threat()}")
    met.taps(met.gets("[EXERCISE]", "It is not real"), "Pass it on")
    assert neoc.imt.unread
    assert all(post.text.startswith("[EXERCISE]") for chat in neoc.chats.values() for post in chat.unread)
    neoc.skip()
    met.says("/warnings")
    met.gets("No relayed warning")


def test_the_parts_of_a_long_paste_are_joined_even_when_cut_inside_our_name(neoc, met):
    whole = threat(filler=50).strip()
    cut = whole.index("TONGA... AND") + 3
    met.says(whole[:cut])
    met.gets("W1", "cannot tell", "end of the bulletin is missing")
    met.sets_up("The road at Tofoa is blocked")
    neoc.restart(down_for="30s")
    met.says(whole[cut:])
    met.gets("concerns us", "1-3 m", "Template: 7")
    assert (neoc.record("W1").text, neoc.record("W1").precedence) == (whole, Precedence.FLASH)
    met.sets_up("BOATS STILL OUT")
    assert [neoc.record(ref).text for ref in ("M1", "M2")] == [
        "The road at Tofoa is blocked",
        "BOATS STILL OUT",
    ]


def test_a_part_is_not_added_to_what_has_gone_out_nor_after_a_minute(neoc, met):
    whole = threat(filler=40).strip()
    first, rest = whole.split("\n\n      NIUE")
    met.sets_up(first)
    met.sets_up("/relay W1")
    met.sets_up(f"NIUE{rest}")
    assert (neoc.record("W1").text, neoc.status("W2")) == (first, "unconfirmed")
    assert neoc.record("W2").text == f"{first}\nNIUE{rest}"

    met.sets_up(first)
    neoc.wait("61s")
    met.sets_up("BOATS STILL OUT")
    assert neoc.record("M1").text == "BOATS STILL OUT"


def test_in_chat_it_answers_only_the_one_who_asked(neoc):
    neoc.police.says("/tsunami magnitude:7,4 depth:20km lat:20.1S lon:174.2 W")
    neoc.police.gets("Urgent Tsunami Warning. Advice only", "Template: 1", "Evacuate", "coast: 28 km")
    for line in ("height:50cm", "height:50 cm"):
        neoc.police.says(f"/tsunami {line}")
        neoc.police.gets("cm", "/tsunami magnitude:")
    neoc.police.says("/tsunami magnitude:74")
    neoc.police.gets("cannot be 74")

    for said in ("/tsunami", "no", "8.8", "20", "skip", "skip", "1.5", "4"):
        neoc.police.says(said)
        assert len(neoc.police.unread) == 1
        neoc.police.unread.clear()
    neoc.police.says("send")
    neoc.police.gets("Tsunami Alert", "Template: 6", "is still possible")


@pytest.mark.parametrize("language", ["en", "to"])
def test_the_examples_in_the_help(neoc, language):
    try_examples(neoc, "tsunami", language, neoc.police)
