"""Linking groups. Authority is the person's, never the group's."""

import pytest


@pytest.mark.parametrize("who", ["director", "controller", "response"])
def test_a_linked_group_gets_its_units_messages_until_it_is_unlinked(neoc, who):
    group, chief = neoc.group(), getattr(neoc, who)
    chief.says("/link@neoc_bot Vaʻa Palani", to=group)
    group.gets("has linked this group to Planning")
    neoc.police.says("/report to:planning New forecast")
    neoc.police.gets("M1 filed")
    group.gets("M1", "New forecast")

    chief.says("/unlink", to=group)
    group.gets("gets no more records")
    neoc.police.says("/report to:planning Newer forecast")
    neoc.police.gets("M2 filed")
    neoc.planning.gets("M2", "Newer forecast")


@pytest.mark.parametrize("typed", ["/link imt", "/link", "/unlink", "/fakafehokotaki kotoa"])
def test_a_manager_neither_links_nor_unlinks(neoc, typed):
    neoc.logistics.says(typed, to=neoc.logistics_group)
    neoc.logistics_group.gets("Who can: Director, Controller, Response Manager")


@pytest.mark.parametrize("answer", ["tap", "reply", "say"])
def test_link_alone_asks_whose_group_it_is(neoc, answer):
    group = neoc.group()
    neoc.controller.says("/link", to=group)
    question = group.gets("Whose group is this?")
    if answer == "tap":
        neoc.controller.taps(question, "Planning")
    else:
        neoc.controller.says("planning", to=group, reply_to=question if answer == "reply" else None)
    group.gets("has linked this group to Planning")


def test_link_in_private_says_where_to_send_it(neoc):
    neoc.controller.says("/link imt")
    neoc.controller.gets("Send this in the group")


def test_linking_warns_of_privacy_mode(neoc):
    group = neoc.group()
    neoc.controller.says("/link all", to=group, commands_only=True)
    group.gets("linked this group to Everyone")
    group.gets("Privacy mode is on")


def test_unlink_in_one_topic_leaves_another_topics_link(neoc):
    forum = neoc.group()
    linked, other = neoc.chat(f"{forum.address}/7"), neoc.chat(f"{forum.address}/8")
    neoc.controller.sets_up("/link planning", to=linked)
    neoc.controller.says("/unlink", to=other)
    other.gets("not a linked group")


@pytest.mark.parametrize("typed", ["/show M1", "/status", "/mine", "/ack M1"])
def test_an_unlinked_group_is_shown_no_records(neoc, typed):
    neoc.police.sets_up("/report flash The wharf has collapsed")
    group = neoc.group()
    neoc.response.says(typed, to=group)
    group.gets("not linked, so I have answered you privately")
    neoc.response.gets("M1")
    group.gets_nothing()
    neoc.skip()


def test_a_reply_to_an_old_card_in_an_unlinked_group_is_answered_privately(neoc):
    neoc.controller.sets_up("/task logistics Send water")
    neoc.controller.sets_up("/unlink", to=neoc.logistics_group)
    neoc.logistics.replies(neoc.logistics_group.card("T1"), "ok")
    neoc.logistics.gets("T1 acknowledged")
    neoc.controller.gets("T1 acknowledged")


def test_being_in_the_imt_group_gives_no_authority(neoc):
    neoc.police.sets_up("/request Hire a digger")
    card = neoc.imt.card("R1")
    neoc.stranger().taps(card, "Approve")
    neoc.imt.gets("ask your manager for an invitation")
    neoc.controller.replies(card, "approve", sender="")
    neoc.imt.gets("I cannot tell who you are")
    neoc.controller.says("/approve R1", to=neoc.imt, forwarded=True)
    neoc.imt.gets("A forwarded command does nothing")
    neoc.controller.replies(card, "approve", forwarded=True)
    assert neoc.status("R1") == "pending"


def test_talk_in_a_group_is_left_alone(neoc):
    report = neoc.police.sets_up("/report The road is blocked", to=neoc.operations_group)
    neoc.operations.replies(report, "ok")
    neoc.operations.says("Tea is ready", to=neoc.operations_group)
    neoc.operations.says("/weather", to=neoc.operations_group)
    neoc.stranger().says("Good morning", to=neoc.operations_group)
    assert neoc.status("M1") == "filed"
