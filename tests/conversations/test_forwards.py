"""Somebody else's words, forwarded or quoted: shown as theirs, read for danger, and never obeyed."""

from datetime import timedelta

import pytest

from bot.channels.channel import Unreachable
from eoc.core.authorship import Author
from eoc.core.incoming_file import File
from handlers.incoming import Quotation
from tests.centre import START
from tests.conversations.exports import exported

MELE = Author(name="Mele Test", written_at=START - timedelta(days=3))
SIONE = Author(name="Sione Test", written_at=START - timedelta(minutes=2))
FROM_MELE, FROM_SIONE = {"forwarded": True, "author": MELE}, {"forwarded": True, "author": SIONE}
LABEL = "Forwarded by Test Police. Written by Mele Test, 07/02 09:00 (3 days before it was forwarded)."


@pytest.fixture(params=["in private", "in a group"])
def where(request, neoc):
    return {"to": neoc.logistics_group if request.param == "in a group" else None}


def test_an_old_forward_says_whose_and_how_old_wherever_it_is_shown(neoc):
    neoc.police.says("The road is under water now", **FROM_MELE)
    card = neoc.operations_group.gets("The road is under water now", LABEL, "From: Mele Test", "Time: 07/02")
    neoc.operations.says("/show M1")
    neoc.operations.gets("M1 was forwarded by Test Police. Written by Mele Test, 07/02 09:00.")
    neoc.operations.says("/mine")
    neoc.operations.gets("under water now (forwarded, written 07/02 09:00)")
    mobile = neoc.mobile_of(neoc.operations)
    mobile.says("show M1")
    assert "Written by Mele Test, 07/02 09:00" in " ".join(message.text for message in mobile.unread)
    neoc.controller.sets_up("/maketask M1 logistics", reply_to=card)
    assert LABEL in neoc.logistics_group.card("T1").text
    (row,) = exported(neoc, "communications")
    assert (row["from"], row["communicator"], row["medium"]) == ("Mele Test", "Test Police", "forward")
    assert (row["date"], row["text"]) == ("2027-02-07", "The road is under water now")


def test_the_sms_copy_of_a_forward_says_so_too(neoc):
    mobile = neoc.mobile_of(neoc.response)
    neoc.response.fault = Unreachable("blocked")
    neoc.police.says("FLASH 3 trapped", **FROM_MELE)
    mobile.gets("M1 FLASH from Mele Test", LABEL)
    neoc.skip()


def test_a_forward_whose_author_is_hidden_is_still_not_the_forwarders_own(neoc):
    neoc.police.says("The road is under water", forwarded=True)
    neoc.operations_group.gets("From: somebody unnamed", "time unknown")
    neoc.skip()


@pytest.mark.parametrize(
    "text", ["FLASH 3 trapped", "Flash, the wharf is gone", "/report flash The wharf is gone"]
)
def test_a_forwarded_flash_is_a_flash(neoc, where, text):
    neoc.police.says(text, **FROM_MELE, **where)
    neoc.response.gets("M1 FLASH", text, LABEL)
    neoc.skip()


def test_a_forwarded_command_filed_by_a_tap_keeps_its_author(neoc):
    neoc.police.says("/report The wharf is cracked", to=neoc.logistics_group, **FROM_MELE)
    neoc.police.taps(neoc.logistics_group.gets("A forwarded command does nothing"), "report")
    neoc.operations_group.gets("Forwarded from Mele Test, written 07/02/2027 09:00:\n/report The wharf")
    neoc.skip()


def test_a_comment_and_all_that_is_forwarded_with_it_are_one_report(neoc, where):
    comment = neoc.police.sets_up("/report From my cousins at Sopu", **where)
    neoc.police.says("The road is under water", **FROM_MELE, **where)
    neoc.operations_group.gets("Forwarded from Mele Test, written 07/02/2027 09:00:\nThe road is under water")
    neoc.police.says("Grandmother is trapped in the house", **FROM_SIONE, **where)
    neoc.response.gets("M1 IMMEDIATE", "From my cousins", "under water", "Sione Test", "Grandmother")
    neoc.police.edits(comment, "/report From my cousins at Popua")
    text = neoc.record("M1").text
    assert text.startswith("From my cousins at Popua\n") and text.endswith("trapped in the house")
    neoc.skip()


def test_a_flash_under_a_comment_raises_the_comments_report(neoc, where):
    neoc.police.sets_up("/report My aunt, second house past the church", **where)
    neoc.police.says("FLASH come quickly", **FROM_MELE, **where)
    neoc.response.gets("M1 FLASH", "second house", "come quickly")
    neoc.skip()


@pytest.mark.parametrize(("command", "precedence"), [("/report", 2), ("/report flash", 0)])
def test_a_report_with_no_words_takes_the_forward_for_them(neoc, where, command, precedence):
    neoc.police.is_asked(command, **where)
    neoc.police.says("The wharf is cracked", **FROM_MELE, **where)
    neoc.operations_group.gets("M1", "The wharf is cracked", LABEL)
    assert neoc.record("M1").precedence == precedence
    neoc.skip()


def test_talk_and_forwards_in_a_group_are_filed_together_once_one_shows_danger(neoc):
    group = {"to": neoc.logistics_group}
    neoc.police.says("Look at this from Sopu", **group)
    neoc.police.says("We are behind the church", files=[File(kind="photo", handle="p")], **FROM_MELE, **group)
    assert not neoc.unread()
    neoc.police.sets_up("Two children are trapped", **FROM_MELE, **group)
    neoc.police.sets_up("Bring a saw", **FROM_MELE, **group)
    report = neoc.record("M1")
    assert all(words in report.text for words in ("from Sopu", "behind the church", "trapped", "a saw"))
    assert report.details["attachments"] == 1


def test_with_no_comment_each_authors_forwards_are_a_report_of_their_own(neoc):
    for text, source in (("Road cut", FROM_MELE), ("By the school", FROM_MELE), ("No water", FROM_SIONE)):
        neoc.police.sets_up(text, **source)
    assert (neoc.record("M1").text, neoc.record("M2").text) == ("Road cut\n\nBy the school", "No water")


def test_a_forward_under_a_comment_on_a_task_is_a_note_and_no_step(neoc, where):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.logistics.sets_up("/note T1 The driver says", **where)
    neoc.logistics.sets_up("/done T1", **FROM_MELE, **where)
    assert neoc.notes("T1")[-1] == "Forwarded from Mele Test, written 07/02/2027 09:00:\n/done T1"
    assert neoc.status("T1") == "assigned"


@pytest.mark.parametrize(("before", "after"), [("/ack T1", "1s"), ("/note T1 On our way", "30s")])
def test_a_forward_that_is_no_part_of_the_last_message_is_its_own_report(neoc, before, after):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.logistics.sets_up(before)
    neoc.wait(after)
    neoc.logistics.sets_up("The wharf is cracked", **FROM_MELE)
    assert neoc.record("M1").text == "The wharf is cracked"


def test_a_quotation_goes_on_the_card_with_its_author_and_may_raise_it(neoc, where):
    quoted = Quotation(author=MELE, text="Two children are trapped", files=[File(kind="photo", handle="p")])
    neoc.police.says("/report Is this known?", quoted=quoted, **where)
    neoc.response.gets(
        "M1 IMMEDIATE", "In reply to Mele Test, 07/02/2027 09:00:\nTwo children", "Attachments: 1"
    )
    neoc.skip()


def test_report_alone_in_reply_to_a_colleague_files_their_words(neoc):
    quoted = Quotation(author=MELE, text="The wharf is cracked", is_chosen=False)
    neoc.police.says("/report", to=neoc.logistics_group, quoted=quoted)
    neoc.operations_group.gets("M1", "The wharf is cracked", "From: Mele Test")
    neoc.skip()


def test_danger_quoted_into_a_groups_talk_is_filed_but_a_plain_reply_to_it_is_talk(neoc):
    quoted = Quotation(author=MELE, text="Two children are trapped")
    neoc.police.says("Look", to=neoc.logistics_group, quoted=quoted.model_copy(update={"is_chosen": False}))
    assert not neoc.unread()
    neoc.police.says("Look", to=neoc.logistics_group, quoted=quoted)
    neoc.response.gets("M1 IMMEDIATE", "Look", "Mele Test")
    neoc.skip()


def test_quoting_a_card_spoils_no_reply_word_and_says_what_a_note_is_about(neoc):
    neoc.controller.sets_up("/task logistics Send water and fuel")
    card, fuel = neoc.logistics_group.card("T1"), Quotation(author=Author(), text="fuel", is_the_bots=True)
    neoc.logistics.sets_up("ok", reply_to=card, quoted=fuel)
    assert (neoc.status("T1"), neoc.notes("T1")) == ("acknowledged", [])
    neoc.logistics.sets_up("We have none of this", reply_to=card, quoted=fuel)
    assert neoc.notes("T1")[-1].endswith(":\nfuel")
