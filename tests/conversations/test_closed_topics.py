"""A forum's topics close and open one at a time. General has the address of the whole group."""

import pytest

from bot.channels.channel import Unreachable


@pytest.fixture
def forum(neoc):
    general = neoc.group()
    topic = neoc.chat(f"{general.address}/7")
    neoc.controller.sets_up("/link planning", to=general)
    neoc.controller.sets_up("/link communications", to=topic)
    return general, topic


def unreachable(neoc):
    with neoc.centre.reading() as desk:
        return desk.directory.unreachable


def test_a_closed_general_topic_leaves_the_others_and_works_again_once_reopened(neoc, forum):
    general, topic = forum
    general.fault = Unreachable("TOPIC_CLOSED", topic_only=True)
    neoc.police.says("/report to:planning New forecast")
    neoc.planning.gets("M1", "New forecast")
    neoc.police.says("/report to:communications Radio check")
    topic.gets("M2", "Radio check")
    general.fault = None
    neoc.hear(neoc.police.incoming("", general, kind="reopened"))
    neoc.police.says("/report to:planning Newer forecast")
    general.gets("M3", "Newer forecast")
    neoc.skip()


def test_being_removed_shuts_every_topic_and_reopening_one_opens_only_that(neoc, forum):
    general, topic = forum
    general.fault = Unreachable("bot was kicked")
    neoc.police.sets_up("/report to:planning New forecast")
    assert unreachable(neoc) == {general.address, topic.address}
    neoc.hear(neoc.police.incoming("", general, kind="reopened"))
    assert unreachable(neoc) == {topic.address}


def test_whoever_writes_in_a_closed_topic_is_answered_in_private(neoc, forum):
    _, topic = forum
    topic.fault = Unreachable("TOPIC_CLOSED", topic_only=True)
    neoc.police.says("/report Road cut at Tofoa", to=topic)
    neoc.police.gets("M1 filed")
    neoc.skip()
