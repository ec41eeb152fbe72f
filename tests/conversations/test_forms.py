"""Filling in a command question by question."""

import pytest


def describe(person, text="The bridge is down", command="/report"):
    person.is_asked(command)
    person.says(text)
    return person.gets("How urgent is it?")


def test_buttons_back_skip_and_review(neoc):
    police = neoc.police
    police.taps(describe(police), "Routine")
    police.taps(police.gets("Who is it for?"), "Back")
    police.taps(police.gets("How urgent is it?"), "Priority")
    police.taps(police.gets("Who is it for?"), "Skip")
    police.taps(police.gets("Not sent yet", "Text: The bridge is down", "Precedence: Priority"), "From")
    police.gets("Who is the message from?")
    police.says("Town Officer")
    review = police.gets("From: Town Officer")
    police.taps(review, "Send")
    police.gets("M1 filed as Priority")
    neoc.operations_group.gets("The bridge is down", "From: Town Officer", "Taken down by: Test Police")
    police.taps(review, "Send")
    police.gets("from an earlier question")


def test_typing_in_tongan_does_all_that_buttons_do_across_restarts(neoc):
    for typed, answer in [
        ("/lipooti", "Ko e hā ʻa e meʻa ʻoku hoko"),
        ("Kuo holo ʻa e hala", "fakavavevave fēfē"),
        ("angamaheni", "kia hai"),
        ("foki", "fakavavevave fēfē"),
        ("mahu'inga", "kia hai"),
        ("fakalaka", "ʻOku teʻeki ʻave"),
        ("founga", "Naʻe maʻu fēfē"),
        ("letio", "Founga: Letiō"),
        ("'ave", "Kuo fakahū ʻa e M1 ko e Mahuʻinga (Priority)"),
    ]:
        neoc.restart()
        neoc.redcross.says(typed)
        neoc.redcross.gets(answer)
    neoc.operations_group.gets("Kuo holo ʻa e hala", "Medium: Radio")


def test_a_form_left_for_five_minutes_is_filed(neoc):
    describe(neoc.police)
    neoc.wait("299s")
    neoc.police.gets_nothing()
    neoc.restart(down_for="1s")
    neoc.police.gets("You left a form unfinished")
    neoc.police.gets("M1 filed as Priority, for Operations. How urgent is it?")
    neoc.operations_group.gets("The bridge is down", "unconfirmed")


def test_an_urgent_form_skips_to_the_review_and_waits_only_a_minute(neoc):
    neoc.police.taps(describe(neoc.police), "FLASH")
    neoc.police.gets("Not sent yet")
    neoc.wait("1m")
    neoc.response.gets("M1 FLASH", "The bridge is down")
    neoc.skip()


@pytest.mark.parametrize("typed", ["/cancel", "cancel", "/kaniseli"])
def test_a_cancelled_form_sends_nothing(neoc, typed):
    describe(neoc.police)
    neoc.police.says(typed)
    neoc.police.gets("Cancelled. Nothing was sent.")
    neoc.wait("1h")


def test_cancel_takes_back_no_record(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    for typed in ("/cancel", "/cancel T1"):
        neoc.controller.says(typed)
        neoc.controller.gets("use /withdraw")
    assert neoc.status("T1") == "assigned"


@pytest.mark.parametrize("more", ["Two cars wait", "flash flood"])
def test_more_words_where_a_choice_was_expected_join_the_text(neoc, more):
    describe(neoc.police)
    neoc.police.says(more)
    neoc.police.gets("I added that to the text")
    neoc.police.sets_up("send")
    assert neoc.record("M1").text == f"The bridge is down\n{more}"


def test_two_people_in_one_group_never_mix_their_forms(neoc):
    group = neoc.logistics_group
    neoc.officer.says("/report", to=group)
    neoc.logistics.says("/report", to=group)
    officers, managers = group.gets("Test Officer: What is"), group.gets("Test Logistics: What is")
    neoc.logistics.replies(officers, "No fuel")
    group.gets("That question is for someone else")
    neoc.logistics.replies(managers, "No fuel")
    neoc.officer.says("No tyres", to=group)
    neoc.logistics.taps(group.gets("Test Officer: How urgent"), "FLASH")
    group.gets("someone else's form")
    neoc.logistics.taps(group.gets("Test Logistics: How urgent"), "Send")
    neoc.officer.says("Tea is ready", to=group)
    neoc.officer.sets_up("send", to=group)
    assert [neoc.record(ref).text for ref in ("M1", "M2")] == ["No fuel", "No tyres"]


def test_a_new_form_files_the_one_that_it_replaces(neoc):
    describe(neoc.police)
    neoc.police.is_asked("/request")
    assert neoc.record("M1").text == "The bridge is down"


def test_an_unfinished_task_is_handed_back_and_not_assigned(neoc):
    neoc.controller.is_asked("/task")
    neoc.controller.is_asked("Send water")
    neoc.wait("30m")
    neoc.controller.gets("was NOT sent", "Send water")


@pytest.mark.parametrize("news", ["Bridge down", "Tsunami", "Water is over the road at Tofoa"])
def test_a_forgotten_question_does_not_swallow_a_report(neoc, news):
    neoc.police.is_asked("/ack")
    neoc.police.sets_up(news)
    neoc.police.sets_up("flash")
    assert news in neoc.response.card("M1").text


@pytest.mark.parametrize("slip", ["tomorrow sometime", "at about 8", "soon"])
def test_a_try_at_an_answer_is_asked_again_and_not_filed(neoc, slip):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.controller.is_asked("/deadline T1")
    neoc.controller.says(slip)
    neoc.controller.gets("could not read", "By when?")


def test_a_question_answered_by_the_whole_command_is_dropped(neoc):
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.is_asked("/blocked T1")
    neoc.police.sets_up("/blocked T1 No cones")
    neoc.police.sets_up("Fire at the school")
    assert neoc.record("M1").text == "Fire at the school"


def test_a_refused_answer_is_handed_back_and_the_question_dropped(neoc):
    neoc.logistics.is_asked("/task Test Officer")
    neoc.controller.sets_up("/role Test Officer officer planning")
    neoc.logistics.says("Count the tents")
    neoc.logistics.gets("You cannot give a task", "Count the tents")
    neoc.logistics.sets_up("Fire at the school")
    assert neoc.record("M1").text == "Fire at the school"


def test_a_refused_form_goes_back_to_its_review(neoc):
    for typed in ("/task", "Send water", "logistics", "today 0800", "skip"):
        neoc.controller.is_asked(typed)
    neoc.controller.says("send")
    neoc.controller.gets("08:00 has already passed", "Text: Send water")
    for typed in ("deadline", "by 1800"):
        neoc.controller.is_asked(typed)
    neoc.controller.says("send")
    neoc.controller.gets("T1 assigned to Logistics", "Deadline: 18:00")
    neoc.logistics_group.gets("Send water")
