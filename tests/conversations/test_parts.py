"""One thing that a person sends, which Telegram's app makes into several messages."""

import pytest

from eoc.core.incoming_file import File
from tests.centre import Chat

FULL = 4096


def photo(number):
    return [File(kind="photo", handle=f"photo-{number}")]


def prose(length):
    return " ".join(f"house{number}" for number in range(length))[:length].rstrip().ljust(length, "x")


def paste(person, text, step=Chat.sets_up, **how):
    """Cut wherever a message is full, as on a phone."""
    return [step(person, text[start : start + FULL], **how) for start in range(0, len(text), FULL)]


def attached(neoc, ref):
    return neoc.record(ref).details.get("attachments", 0)


def count(neoc):
    """Of the reports that have been filed."""
    with neoc.centre.writing() as desk:
        return desk.next_number("M", step=0)


@pytest.fixture(params=["in private", "in a group"])
def where(request, neoc):
    return {"to": neoc.logistics_group if request.param == "in a group" else None}


def test_a_long_report_is_one_record_and_its_holder_reads_all_of_it(neoc, where):
    text = prose(9000) + " THE END"
    paste(neoc.police, f"/report {text}", **where)
    assert (neoc.record("M1").text, count(neoc)) == (text, 1)
    assert any("THE END" in message.text for message in neoc.operations_group.history)
    assert "corrected_at" not in neoc.record("M1").details


def test_parts_that_arrive_together_are_sent_on_once(neoc):
    cut = (f"/report {prose(3000)}", prose(1500) + " THE END")
    neoc.hear(*(neoc.police.incoming(text, message_id=neoc.next_id()) for text in cut))
    assert sum("THE END" in message.text for message in neoc.operations_group.history) == 1
    assert neoc.record("M1").text == "\n".join(cut).removeprefix("/report ")
    neoc.skip()


def test_a_restart_and_other_peoples_talk_come_between_parts_harmlessly(neoc, where):
    neoc.police.sets_up(f"/report {prose(FULL - 8)}", **where)
    neoc.officer.sets_up("Tea is ready", to=neoc.logistics_group)
    neoc.restart(down_for="40s")
    neoc.police.sets_up("THE END", **where)
    assert neoc.record("M1").text.endswith("THE END")


@pytest.mark.parametrize(("length", "after"), [(1500, "1s"), (2500, "1s"), (FULL - 8, "2m")])
def test_the_next_message_is_not_taken_for_a_part(neoc, length, after):
    neoc.police.sets_up(f"/report {prose(length)}")
    neoc.wait(after)
    neoc.police.sets_up("The wharf is cracked")
    assert neoc.record("M2").text == "The wharf is cracked"


def test_a_command_after_a_full_message_is_obeyed(neoc, where):
    neoc.police.sets_up(f"/report {prose(FULL - 8)}", **where)
    neoc.police.sets_up("/report The wharf is cracked", **where)
    assert neoc.record("M2").text == "The wharf is cracked"


@pytest.mark.parametrize("start", ["/report ", "/report routine ", ""])
@pytest.mark.parametrize("before_the_cut", [0, 22])
def test_danger_in_a_later_part_or_across_the_cut_raises_it(neoc, where, start, before_the_cut):
    text = prose(FULL - len(start) - before_the_cut) + ". Two children are trapped in the church"
    paste(neoc.police, start + text, **where)
    assert (neoc.record("M1").text, neoc.record("M1").precedence, count(neoc)) == (text, 1, 1)
    assert any("trapped" in message.text for message in neoc.response.history)


def test_long_talk_in_a_group_is_still_talk(neoc):
    paste(neoc.police, prose(5000), to=neoc.logistics_group)
    assert (count(neoc), neoc.logistics_group.history) == (0, [])


def test_a_deadline_in_the_last_part_is_read(neoc, where):
    paste(neoc.controller, f"/task logistics {prose(5000)} by 1800", **where)
    assert neoc.record("T1").text == prose(5000)
    assert neoc.record("T1").due_at.astimezone(neoc.centre.profile.time_zone).hour == 18


def test_a_yes_to_the_first_part_does_not_approve_the_whole(neoc):
    neoc.police.sets_up(f"/request {prose(FULL - 9)}")
    seen = neoc.controller.history[-1]
    neoc.police.sets_up(" and a helicopter")
    neoc.controller.is_asked("yes", reply_to=seen)
    assert (neoc.status("R1"), neoc.record("R1").text.endswith("helicopter")) == ("pending", True)


@pytest.mark.parametrize("as_reply", [False, True])
def test_a_long_note_is_kept_whole(neoc, where, as_reply):
    neoc.controller.sets_up("/task logistics Send water")
    how = {"reply_to": neoc.logistics_group.card("T1")} if as_reply else where
    paste(neoc.logistics, ("" if as_reply else "/note T1 ") + prose(5000), **how)
    assert ("".join(neoc.notes("T1")).replace(" ", ""), count(neoc)) == (prose(5000).replace(" ", ""), 0)


def test_the_end_of_a_long_warning_in_their_own_words_goes_out_too(neoc, where):
    paste(neoc.controller, f"/warning {prose(FULL - 9)}THE END", **where)
    assert neoc.record("W1").text == f"{prose(FULL - 9)}THE END"
    assert any("THE END" in message.text for message in neoc.imt.history)


def test_a_long_answer_to_a_form_is_one_answer(neoc, where):
    neoc.police.is_asked("/report", **where)
    paste(neoc.police, prose(5000), Chat.is_asked, **where)
    neoc.police.is_asked("immediate", **where)
    neoc.police.sets_up("send", **where)
    assert (neoc.record("M1").text, neoc.record("M1").precedence, count(neoc)) == (prose(5000), 1, 1)


def test_all_of_a_refused_command_can_be_filed(neoc, where):
    paste(neoc.observer, f"/task logistics {prose(5000)}", Chat.is_refused, **where)
    neoc.observer.sets_up("/asreport")
    assert neoc.record("M1").text == f"/task logistics {prose(5000)}"


def test_an_edit_of_either_part_corrects_it_and_keeps_the_other(neoc, where):
    first = neoc.police.sets_up(f"/report {prose(3000)}", **where)
    second = neoc.police.sets_up(f"{prose(2000)} 3 boats", **where)
    neoc.wait("10m")
    neoc.police.edits(second, f"{prose(2000)} 30 boats")
    neoc.police.edits(first, f"/report Sopu {prose(3000)}")
    assert neoc.record("M1").text == f"Sopu {prose(3000)}\n{prose(2000)} 30 boats"
    neoc.police.edits(second, f"{prose(2000)}. Two children are trapped")
    assert (neoc.record("M1").precedence, count(neoc)) == (1, 1)
    neoc.skip()


@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize("caption", ["/report flash Roof gone", "FLASH Roof gone"])
def test_an_album_that_comes_a_photo_at_a_time_is_one_report(neoc, where, place, caption):
    for number in range(3):
        neoc.police.sets_up(caption if number == place else "", files=photo(number), album="a", **where)
    report = neoc.record("M1")
    assert (report.text.endswith("Roof gone"), report.precedence) == (True, 0)
    assert (attached(neoc, "M1"), count(neoc)) == (3, 1)


def test_every_caption_of_an_album_is_kept(neoc, where):
    for number, caption in enumerate(("/report The school", "North side", "A man is trapped under it")):
        neoc.police.sets_up(caption, files=photo(number), album="a", **where)
    assert neoc.record("M1").text == "The school\nNorth side\nA man is trapped under it"
    assert (neoc.record("M1").precedence, attached(neoc, "M1")) == (1, 3)


def test_an_album_whose_late_caption_names_a_task_goes_to_that_task(neoc, where):
    neoc.controller.sets_up("/task logistics Send water")
    for number, caption in enumerate(("", "/done T1 Delivered", "")):
        neoc.logistics.sets_up(caption, files=photo(number), album="a", **where)
    assert (neoc.status("T1"), attached(neoc, "T1")) == ("done", 3)


@pytest.mark.parametrize("text_first", [False, True])
def test_a_caption_too_long_for_its_photos_comes_apart_and_is_put_back(neoc, where, text_first):
    sending = [{"text": "", "files": photo(number), "album": "a"} for number in range(2)]
    sending.insert(0 if text_first else 2, {"text": f"/report {prose(1500)}"})
    for part in sending:
        neoc.police.sets_up(**part, **where)
    assert (neoc.record("M1").text, attached(neoc, "M1"), count(neoc)) == (prose(1500), 2, 1)


def test_a_caption_that_runs_over_into_a_text_is_joined(neoc, where):
    neoc.police.sets_up(f"/report {prose(1016)}", files=photo(1), **where)
    neoc.police.sets_up("THE END", **where)
    assert neoc.record("M1").text == f"{prose(1016)}THE END"


def test_a_photo_among_talk_is_left_alone(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.logistics.says("", files=photo(1), to=neoc.logistics_group)
    neoc.logistics.sets_up("/ack T1", to=neoc.logistics_group)
    neoc.logistics.says("", files=photo(2), to=neoc.logistics_group)
    assert (attached(neoc, "T1"), count(neoc)) == (0, 0)
