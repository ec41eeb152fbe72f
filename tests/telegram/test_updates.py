"""Each kind of thing that people do in Telegram, and what the bot hears of it."""

import json
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.channels.telegram.updates import KINDS, Me, translate
from eoc.core.incoming_file import File
from locales.catalogue import words
from views.core.post import Button

PLACE = {"latitude": -21.13, "longitude": -175.2}


def test_a_message_arrives_unaltered(telegram, line):
    text = " /Report@NEOC_test_bot Fuel < 10% at Vavaʻu 🌀\n"
    said = telegram.say(101, text, chat=-100, date=1_700_000_000)
    (item,) = line.heard()
    assert (item.kind, item.text, item.message_id) == ("said", text, str(said.id))
    assert (item.chat, item.chat_title) == ("telegram:-100", "Operations")
    assert (item.sender, item.sender_name) == ("telegram:101", "Logistics manager")
    assert item.sent_at == datetime.fromtimestamp(1_700_000_000, UTC)
    assert json.loads(item.raw)["message"] == said.json


def test_what_is_not_for_the_bot_is_confirmed_and_dropped(telegram, line):
    telegram.say(101, "/report@other_bot Road cut", chat=-100)
    telegram.say(101, "Beep", chat=-100, **{"from": {"id": 9, "is_bot": True, "first_name": "Other"}})
    telegram.say(101, chat=-100, new_chat_title="Ops")
    telegram.say(101, pinned_message={"message_id": 1, "date": 0, "chat": {"id": 101}})
    telegram.say(101, "/report write to duty@other_bot", chat=-100)
    assert [item.text for item in line.heard()] == ["/report write to duty@other_bot"]


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (
            {"contact": {"first_name": "Town", "last_name": "officer", "phone_number": "+676"}},
            "Town officer +676",
        ),
        ({"poll": {"question": "Power?", "options": [{"text": "ʻIo"}, {"text": "No"}]}}, "Power?\nʻIo\nNo"),
        ({"checklist": {"title": "Load", "tasks": [{"id": 1, "text": "Water"}]}}, "Load\nWater"),
        ({"sticker": {"file_id": "s", "emoji": "🌊"}}, "🌊"),
        ({"rich_message": {"blocks": [{"text": ["Road ", {"type": "bold", "text": "cut"}]}]}}, "Road cut"),
    ],
)
def test_other_content_becomes_text(telegram, line, content, text):
    telegram.say(101, **content)
    assert [(item.kind, item.text, item.files) for item in line.heard()] == [("said", text, ())]


def test_the_address_behind_a_link_is_kept_even_after_an_emoji(telegram, line):
    links = [
        {"type": "text_link", "offset": 3, "length": 3, "url": "https://map.example"},
        {"type": "text_link", "offset": 11, "length": 4, "url": "https://list.example"},
    ]
    telegram.say(101, "🌀 map and list by 1800", entities=links)
    assert line.heard()[0].text == "🌀 map (https://map.example) and list (https://list.example) by 1800"


def test_files_come_with_their_captions_and_albums(telegram, line):
    telegram.send_file(101, "photo", b"roof", "/report Roof gone", media_group_id="55")
    telegram.send_file(101, "document", b"list", name="list.csv", media_group_id="55")
    telegram.send_file(101, "voice", b"sound")
    telegram.say(101, venue={"location": PLACE, "title": "School", "address": "Kolovai"}, location=PLACE)
    assert [(item.text, item.album, *item.files) for item in line.heard()] == [
        ("/report Roof gone", "55", File(kind="photo", handle="photo-0", size=4)),
        ("", "55", File(kind="document", handle="document-1", name="list.csv", size=4)),
        ("", "", File(kind="voice", handle="voice-2", size=5)),
        ("School\nKolovai", "", File(kind="location", **PLACE)),
    ]


def test_an_edit_and_a_moving_location_name_their_message(telegram, line):
    report = telegram.say(101, "3 hurt", date=1_700_000_000)
    telegram.edit(report, text="5 hurt")
    telegram.edit(
        telegram.say(101, location=PLACE | {"live_period": 900}), location=PLACE | {"latitude": -21}
    )
    said, edit, shared, moved = line.heard()
    assert (edit.kind, edit.text, edit.message_id) == ("edited", "5 hurt", said.message_id)
    assert edit.sent_at > said.sent_at
    assert (moved.kind, moved.message_id, moved.files[0].latitude) == ("edited", shared.message_id, -21)


def test_a_forward_from_a_hidden_user_is_simply_a_forward(telegram, line):
    telegram.say(101, "/approve R1", forward_origin={"type": "hidden_user", "date": 1422450181})
    telegram.say(101, "/approve R1", forward_origin={"type": "not invented yet"})
    assert [(item.kind, item.forwarded) for item in line.heard()] == [("said", True)] * 2


def test_an_anonymous_admin_or_a_channel_is_nobody(telegram, line):
    telegram.say(None, "/approve R1", chat=-200)
    telegram.say(101, "/approve R1", chat=-200, sender_chat={"id": -5, "type": "channel", "title": "News"})
    assert [item.sender for item in line.heard()] == ["", ""]


def test_only_a_real_topic_is_part_of_the_address_and_its_creation_is_no_reply(telegram, line):
    telegram.say(101, "In a topic", chat=-200, topic=7)
    general = telegram.say(101, "In General", chat=-200)
    assert "message_thread_id" in telegram.say(101, "A reply there", reply_to=general).json
    assert [(item.chat, item.reply_to) for item in line.heard()] == [
        ("telegram:-200/7", ""),
        ("telegram:-200", ""),
        ("telegram:-200", str(general.id)),
    ]


def test_only_the_bots_own_words_count_as_its_text(telegram, line):
    card = line.send("-200/7", "R1 Hire a barge")
    telegram.say(101, "yes", reply_to=card)
    telegram.say(101, "yes", reply_to=telegram.say(102, "R1 Hire a barge", chat=-200))
    other_bot = {"from": {"id": 9, "is_bot": True, "first_name": "NEOC"}}
    telegram.say(101, "yes", reply_to=telegram.say(102, "R1 Hire a barge", chat=-200, **other_bot))
    replies = [item for item in line.heard() if item.reply_to]
    assert [item.bot_text for item in replies] == ["R1 Hire a barge", None, None]
    assert (replies[0].chat, replies[0].reply_to) == ("telegram:-200/7", str(card.id))


def test_a_tap_is_heard_and_answered_even_when_its_card_is_deleted(telegram, line):
    card = line.send("-200/7", "T1", buttons=[[Button("Acknowledge", "/ack T1")]])
    telegram.tap(101, card, "Acknowledge")
    telegram.delete(card)
    telegram.tap(101, card, "Acknowledge")
    live, stub = line.heard()
    assert (live.kind, live.text, live.chat, live.sender) == (
        "tapped",
        "/ack T1",
        "telegram:-200/7",
        "telegram:101",
    )
    assert (stub.kind, stub.text, stub.reply_to) == ("tapped", "/ack T1", str(card.id))
    telegram.wait_until(lambda: not telegram.open_taps)


def test_both_halves_of_a_migration_say_the_same(telegram, line):
    telegram.migrate(-100, -1002003004005)
    moved = ("moved", "telegram:-100", "telegram:-1002003004005")
    assert [(item.kind, item.chat, item.text) for item in line.heard()] == [moved, moved]


def test_being_shut_out_and_let_in(telegram, line):
    for bot_is in ("muted", "text-only", "kicked", "administrator", "left", "member"):
        telegram.make_bot(bot_is, -100)
    assert [item.kind for item in line.heard()] == ["unreachable", "reachable"] * 3
    telegram.make_bot("kicked", 101)
    assert [(item.kind, item.chat) for item in line.heard()] == [("unreachable", "telegram:101")]


def test_an_unreadable_update_keeps_what_it_can_and_holds_up_no_other(telegram, line):
    telegram.say(101, "First")
    telegram.say(101, "Bridge down", date="yesterday")
    telegram.push(message="nonsense")
    telegram.say(101, story={"id": 4})
    telegram.say(101, "Half a pair: \ud83c")
    assert [(item.kind, item.chat, item.sender, item.text) for item in line.heard()] == [
        ("said", "telegram:101", "telegram:101", "First"),
        ("unreadable", "telegram:101", "telegram:101", "Bridge down"),
        ("unreadable", "", "", ""),
        ("unreadable", "telegram:101", "telegram:101", ""),
        ("said", "telegram:101", "telegram:101", "Half a pair: \ufffd"),
    ]


def test_privacy_mode_is_looked_into_at_each_link_in_either_language(telegram, idle_line):
    def hidden(text, chat):
        telegram.say(101, text, chat=chat)
        return idle_line.heard()[-1].commands_only

    telegram.privacy_mode = True
    telegram.make_bot("administrator", -200, tell=False)
    idle_line.start()
    assert hidden("/status", -200)
    assert not telegram.called("getChatMember")
    assert not hidden(f"/{words('name.link')[-1]}@neoc_test_bot imt", -200)
    assert not hidden("/link imt", 101)
    assert hidden("/link imt", -100)
    telegram.privacy_mode = False
    assert not hidden("/link imt", -100)


FIELDS = (
    "chat from id date text message_id message data entities photo location reply_to_message new_chat_member"
)
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(FIELDS.split()), inner),
)


@settings(derandomize=True, deadline=None, database=None)
@given(st.sampled_from(KINDS), ANY_JSON)
def test_no_update_raises(kind, body):
    item = translate({"update_id": 1, kind: body}, Me(7000, "neoc_test_bot", False), datetime.now(UTC))
    assert item is None or item.key.startswith("telegram:1:")
