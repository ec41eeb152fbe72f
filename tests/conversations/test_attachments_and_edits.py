"""Files on a record, and messages that their senders edit."""

import pytest

from eoc.core.incoming_file import File

PHOTO = File(kind="photo", handle="photo-1")
FILES = {
    "photo": PHOTO,
    "voice note": File(kind="voice", handle="voice-1"),
    "document": File(kind="document", handle="document-1", name="list.pdf"),
    "location": File(kind="location", latitude=-21.14, longitude=-175.2),
}


def attached(neoc, ref):
    return neoc.record(ref).details.get("attachments", 0)


@pytest.mark.parametrize("kind", FILES)
def test_a_file_attaches_by_reply_and_follows_the_card(neoc, kind):
    neoc.police.says("/report The wharf is cracked")
    neoc.police.replies(neoc.police.gets("M1 filed"), "", files=[FILES[kind]])
    neoc.police.gets("Attached to M1.")
    neoc.operations_group.gets("The wharf is cracked", "Attachments: 1")
    assert neoc.operations_group.gets(f"M1: {kind}").post.attachment.kind == FILES[kind].kind


def test_an_album_is_one_report_under_its_caption(neoc):
    captions = ("", "/lipooti Kuo holo ʻa e uafu", "")
    neoc.hear(*(neoc.redcross.incoming(text, files=[PHOTO], album="a") for text in captions))
    neoc.redcross.gets("Kuo fakahū ʻa e M1")
    neoc.redcross.gets_nothing()
    assert attached(neoc, "M1") == 3
    neoc.skip()


def test_a_bare_file_joins_a_fresh_report_or_is_one_itself(neoc):
    neoc.police.sets_up("/report The wharf is cracked")
    neoc.police.sets_up("", files=[PHOTO])
    neoc.wait("11m")
    neoc.police.sets_up("", files=[FILES["voice note"]])
    assert (attached(neoc, "M1"), attached(neoc, "M2"), neoc.status("M2")) == (1, 1, "unconfirmed")


def test_a_file_in_a_forgotten_form_is_filed(neoc):
    neoc.police.is_asked("/report", files=[FILES["voice note"]])
    neoc.wait("5m")
    neoc.operations_group.gets("M1: voice note")
    neoc.skip()


def test_a_photo_is_kept_though_its_caption_is_refused(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.police.replies(neoc.logistics_group.card("T1"), "done", files=[PHOTO])
    neoc.logistics_group.gets("You cannot do that")
    assert (attached(neoc, "T1"), neoc.status("T1")) == (1, "assigned")


def test_an_edit_corrects_the_report_and_the_log_keeps_both(neoc):
    report = neoc.police.sets_up("/report 3 houses down")
    neoc.police.edits(report, "/report 30 houses down")
    neoc.police.gets("M1 corrected")
    neoc.operations_group.gets("M1 corrected", "30 houses down")
    assert [entry.note for entry in neoc.history("M1")] == ["3 houses down", "30 houses down"]


def test_an_edit_raises_a_report(neoc):
    report = neoc.police.sets_up("/report Fire")
    neoc.police.edits(report, "/report flash Fire")
    neoc.response.gets("M1 FLASH")
    neoc.skip()


def test_mending_a_spelling_undoes_no_rerouting_and_moves_no_deadline(neoc):
    report = neoc.police.sets_up("/report to:planning No feul")
    task = neoc.controller.sets_up("/task logistics Send feul in 2h")
    due_at = neoc.record("T1").due_at
    neoc.planning.sets_up("/route M1 logistics")
    neoc.wait("5m")
    neoc.police.edits(report, "/report to:planning No fuel")
    neoc.controller.edits(task, "/task logistics Send fuel in 2h")
    assert (neoc.record("M1").text, neoc.record("M1").holder) == ("No fuel", "unit:logistics")
    assert (neoc.record("T1").text, neoc.record("T1").due_at) == ("Send fuel", due_at)
    neoc.skip()


def test_an_edit_reassigns_a_task_only_within_the_chain_of_command(neoc):
    task = neoc.logistics.sets_up("/task logistics Count the tents")
    neoc.logistics.edits(task, "/task police Count the tents")
    neoc.logistics.gets("You cannot give a task to Police")
    neoc.logistics.edits(task, "/task Test Officer Count the tents")
    neoc.officer.gets("T1", "Count the tents")
    neoc.skip()


def test_a_yes_to_the_old_words_does_not_approve_the_new(neoc):
    request = neoc.police.sets_up("/request Buy 10 tents")
    old = neoc.controller.card("R1")
    neoc.police.edits(request, "/request Buy 1000 tents")
    neoc.skip()
    neoc.controller.replies(old, "yes")
    neoc.controller.gets("R1 changed before your answer", "It said before: Buy 10 tents")
    assert neoc.status("R1") == "pending"


def test_an_edit_changes_neither_a_decision_nor_what_was_decided(neoc):
    request = neoc.police.sets_up("/request Buy 10 tents")
    decision = neoc.controller.sets_up("approve", reply_to=neoc.controller.card("R1"))
    neoc.police.edits(request, "/request Buy 1000 tents")
    neoc.police.gets("Your edit does not change R1")
    neoc.controller.edits(decision, "reject")
    neoc.controller.gets("Your edit does not change R1")
    assert (neoc.status("R1"), neoc.record("R1").text) == ("approved", "Buy 10 tents")
    neoc.skip()
