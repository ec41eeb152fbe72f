"""Drafting a public notice, approving it, and what the public then sees."""

import pickle
import re
from xml.etree import ElementTree

import pytest

from bot.channels.channel import Rejected
from locales.catalogue import languages
from tests.conversations.examples import try_examples

TONGAN, ENGLISH = "Haka ʻa e vai inu.", "Boil water. Go to: the hall <b>&</b>"
BOTH = f"english: {ENGLISH} tongan: {TONGAN}"
CAP = {"": "urn:oasis:names:tc:emergency:cap:1.2"}


@pytest.fixture
def channel(neoc):
    channel = neoc.group("channel")
    neoc.controller.says(f"/link public {id_of(channel)}")
    neoc.controller.gets("a public channel")
    return channel


def id_of(chat):
    return chat.address.removeprefix("telegram:")


def cap_from(chat):
    draw = pickle.loads(pickle.dumps(chat.gets("as CAP 1.2").post.drawing.draw))
    return ElementTree.fromstring(draw())


def tags(element):
    return " ".join(child.tag.partition("}")[2] for child in element)


def texts(alert, *paths):
    return [found.text for path in paths for found in alert.findall(path, CAP)]


def test_it_goes_out_once_approved_and_a_reversal_withdraws_it(neoc, channel):
    neoc.response.sets_up("/warning Tsunami advisory")
    neoc.comms.says(f"/notice W1 areas:Haʻapai until:1800 {BOTH}\x07!")
    neoc.comms.gets("N1 is NOT public yet")
    card = neoc.controller.gets("N1", f"[en] {ENGLISH}", "W1, in force", f"Public channels: {id_of(channel)}")
    neoc.comms.says("/approve N1")
    neoc.comms.gets("You cannot decide N1")
    neoc.controller.replies(card, "ok")
    assert not channel.history

    neoc.controller.replies(card, "approve")
    public = channel.gets(TONGAN, ENGLISH, "Areas: Haʻapai", "Valid until: 18:00, 10/02/2027")
    radio, social = (
        neoc.comms.gets("This is a public notice from", TONGAN),
        neoc.comms.gets("Public notice: "),
    )
    assert social.text == public.text
    assert not any(post.buttons or re.search(r"[NW]1|Test", post.text) for post in (public, radio))
    alert = cap_from(neoc.comms)
    assert tags(alert) == "identifier sender sent status msgType scope info info"
    assert {tags(info) for info in alert.findall("info", CAP)} == {
        "language category event urgency severity certainty expires senderName headline description area"
    }
    assert texts(alert, "status", "msgType", "sent") == ["Actual", "Alert", "2027-02-10T09:00:00+13:00"]
    assert texts(alert, "info/language", "info/category") == ["to", "en", "Geo", "Geo"]
    assert texts(alert, "info/description") == [f"{TONGAN} !", ENGLISH]

    neoc.comms.says("/withdraw N1")
    neoc.comms.gets("already public")
    neoc.controller.says("/reverse N1 The Minister objects")
    assert "Minister" not in channel.gets("WITHDRAWN", "does not mean that any danger", ENGLISH).text
    cancel = cap_from(neoc.comms)
    assert tags(cancel) == "identifier sender sent status msgType scope references info info"
    assert texts(cancel, "msgType", "references") == [
        "Cancel",
        ",".join(texts(alert, "sender", "identifier", "sent")),
    ]
    assert texts(cancel, "identifier") != texts(alert, "identifier")
    assert len(channel.history) == 2
    neoc.skip()


def test_every_change_of_words_needs_a_new_approval(neoc, channel):
    typed = neoc.comms.says(f"/notice {BOTH}")
    first = neoc.controller.gets("N1")
    neoc.comms.edits(typed, f"/notice to: {TONGAN} en: Boil it twice")
    neoc.controller.replies(first, "approve")
    assert (neoc.status("N1"), channel.history) == ("pending", [])
    neoc.controller.replies(neoc.controller.gets("[en] Boil it twice"), "approve")
    channel.gets("Boil it twice")
    original = cap_from(neoc.comms)

    neoc.comms.edits(typed, f"/notice to: {TONGAN} en: Boil it thrice")
    neoc.controller.gets("N2", "Boil it thrice", "Replaces: N1")
    neoc.comms.says("/notice N1 english: Boil it well")
    channel.gets_nothing()
    neoc.controller.replies(neoc.controller.gets("N2", "Boil it well", "Replaces: N1"), "approve")
    channel.gets("It replaces the notice issued at 09:00", "Boil it well", TONGAN)
    purpose, references = texts(cap_from(neoc.comms), "msgType", "references")
    assert (purpose, neoc.status("N1")) == ("Update", "replaced")
    assert texts(original, "identifier")[0] in references
    neoc.skip()
    neoc.comms.says("/notice N2")
    neoc.comms.gets("This is a public notice from", "Boil it well")
    channel.gets_nothing()
    neoc.skip()
    neoc.controller.says("/reverse N2")
    (cancelled,) = texts(cap_from(neoc.comms), "references")
    assert (cancelled.split()[0], len(cancelled.split())) == (references, 2)
    neoc.skip()


def test_what_is_rejected_garbled_or_out_of_date_never_goes_out(neoc, channel):
    neoc.police.says(f"/notice {BOTH}")
    neoc.police.gets("Who can:")
    neoc.comms.says("/notice Boil water")
    neoc.comms.gets("Nothing was drafted")
    typed = neoc.comms.sets_up(f"/notice until:0905 {BOTH}")
    neoc.comms.edits(typed, "Never mind")
    neoc.controller.says("/approve N1")
    neoc.controller.gets("did not name its languages")
    neoc.comms.sets_up(f"/notice N1 {BOTH}")
    neoc.wait("5m")
    neoc.controller.says("/approve N1")
    neoc.controller.gets("N1 expired at 09:05")
    neoc.controller.sets_up("/reject N1")
    neoc.comms.sets_up("/notice N1 until:1800")
    neoc.controller.says("/reverse N1")
    neoc.controller.gets("N1 has a newer wording")
    assert (neoc.status("N2"), channel.history) == ("pending", [])


def test_the_form_asks_for_each_language_and_so_does_a_line_that_lacks_one(neoc):
    neoc.comms.says("/notice")
    neoc.comms.gets("in Tongan")
    neoc.comms.says(TONGAN)
    neoc.comms.gets("in English")
    neoc.comms.says(ENGLISH)
    neoc.comms.taps(neoc.comms.gets(f"Tongan: {TONGAN}", f"English: {ENGLISH}"), "Send")
    neoc.comms.says(f"/notice english: {ENGLISH}")
    neoc.comms.gets("in Tongan")
    neoc.comms.edits(neoc.comms.says(TONGAN), "Haka")
    neoc.comms.gets("does not change N2")
    assert [neoc.record(ref).text for ref in ("N1", "N2")] == [f"[to] {TONGAN}\n\n[en] {ENGLISH}"] * 2
    neoc.skip()


def test_an_exercise_is_marked_and_never_reaches_the_public(neoc, channel):
    neoc.comms.sets_up(f"/notice {BOTH}")
    neoc.director.sets_up("/exercise full Wave")
    neoc.comms.sets_up(f"/notice {BOTH}")
    neoc.controller.says("/approve N1")
    assert "EXERCISE" not in channel.gets(ENGLISH).text
    neoc.director.sets_up("/exercise suspend")
    neoc.controller.says("/approve N2")
    neoc.comms.gets("[EXERCISE]", "This is a public notice from", "It is not real", "ʻOku ʻikai moʻoni")
    assert texts(cap_from(neoc.comms), "status") == ["Exercise"]
    neoc.controller.sets_up("/reverse N2")
    assert len(channel.history) == 1


def test_a_public_group_is_shown_notices_and_nothing_else(neoc):
    group, stranger = neoc.group("village"), neoc.stranger()
    neoc.comms.says(f"/link public {id_of(group)}")
    neoc.comms.gets("Who can:")
    neoc.controller.says(f"/link public {id_of(neoc.imt)}")
    neoc.controller.gets("linked for staff")
    neoc.controller.says("/link public", to=group, chat_title="Village")
    neoc.controller.gets("has made Village")
    for command in ("/help", "/status", "/link imt", "/link", "/cancel", "/show M9", "/language en"):
        neoc.controller.says(command, to=group)
        neoc.controller.gets()
        stranger.says(command, to=group)
    assert not neoc.unread()
    neoc.response.sets_up("/warning Tsunami warning")
    neoc.comms.sets_up(f"/notice {BOTH}")
    neoc.controller.sets_up("/approve N1")
    (shown,) = group.history
    stranger.replies(shown, "Is it true?")
    neoc.controller.replies(shown, "no")
    assert (neoc.status("N1"), stranger.history) == ("approved", [])

    larger = neoc.group("larger")
    neoc.hear(stranger.incoming(larger.address, group, kind="moved"))
    neoc.controller.says("/reverse N1")
    larger.gets("WITHDRAWN")
    neoc.controller.says("/unlink", to=larger)
    neoc.controller.gets("unlinked the public channel Village")
    neoc.controller.sets_up("/reverse N1")
    assert (len(group.history), len(larger.history)) == (1, 1)


def test_the_drafter_is_told_when_a_channel_will_not_take_it(neoc, channel):
    channel.fault = Rejected("need administrator rights")
    neoc.comms.sets_up(f"/notice {BOTH}")
    neoc.controller.says("/approve N1")
    neoc.comms.gets(f"N1 could NOT be posted in the public channel {id_of(channel)}", ENGLISH)
    neoc.hear(neoc.controller.incoming("", channel, kind="unreachable"))
    neoc.comms.gets("I can no longer post in the public channel")
    neoc.controller.says("/unlink -999")
    neoc.controller.gets(f"The public channels are: {id_of(channel)}")
    neoc.controller.says(f"/unlink public {id_of(channel)}")
    neoc.controller.gets("It gets no more notices")
    neoc.skip()


@pytest.mark.parametrize("language", languages())
def test_the_examples_in_the_help_work(neoc, language):
    try_examples(neoc, "notice", language, neoc.comms)
    assert (neoc.record("N1").version, neoc.record("N1").details["areas"]) == (2, "Haʻapai")
