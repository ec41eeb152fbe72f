"""No field of a message is overlooked, and each that can hold words or their origin is kept."""

from datetime import UTC, datetime

import pytest
from aiogram.types import Message, Update

from bot.channels.telegram import fields
from bot.channels.telegram.updates import KINDS, Me, translate
from eoc.core.authorship import Author
from handlers.incoming import Incoming
from tests.telegram.world import BOT

THEN = 1_700_000_000
SIONE = {"id": 5, "is_bot": False, "first_name": "Sione", "last_name": "Test"}
RADIO = {"id": -9, "type": "channel", "title": "Radio", "username": "radio_test"}
PHOTO = [{"file_id": "p", "width": 90}]
LINK = [{"type": "text_link", "offset": 0, "length": 3, "url": "https://map.example"}]

NOT_ASKED_FOR = {
    "the bot only posts to channels": "channel_post edited_channel_post",
    "they name nobody": "message_reaction_count poll",
    "the bot has no such mode": "business_connection business_message edited_business_message guest_message "
    "deleted_business_messages inline_query chosen_inline_result managed_bot stopped_message_generation",
    "the bot sends no poll and sells nothing": "poll_answer shipping_query pre_checkout_query "
    "purchased_paid_media subscription",
    "being in a group gives no authority": "chat_member chat_join_request chat_boost removed_chat_boost",
}


def names_in(kind):
    return {field.alias or name for name, field in kind.model_fields.items()}


def heard(**content):
    sender = {"id": 101, "first_name": "Officer"}
    message = {"message_id": 9, "date": THEN + 60, "chat": {"id": 101}, "from": sender} | content
    me = Me(BOT["id"], BOT["username"], False)
    item = translate({"update_id": 1, "message": message}, me, datetime.now(UTC))
    assert item.kind == "said"
    return Incoming.model_validate_json(item.model_dump_json())


def then(name):
    return Author(name=name, written_at=datetime.fromtimestamp(THEN, UTC))


def test_every_field_of_a_message_is_read_or_deliberately_unread():
    assert names_in(Message) - fields.KNOWN == set()
    assert not fields.READ & fields.EVENTS and not fields.SETTINGS & (fields.READ | fields.EVENTS)


def test_every_kind_of_update_is_asked_for_or_deliberately_not():
    assert names_in(Update) - {"update_id", *KINDS, *" ".join(NOT_ASKED_FOR.values()).split()} == set()


@pytest.mark.parametrize("field", fields.WORDS)
def test_each_listed_part_of_a_field_is_in_the_text(field):
    parts = {name: f"<{name}>" for name in fields.WORDS[field]}
    assert heard(**{field: parts}).text.split() == list(parts.values())


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ({"photo": PHOTO, "caption": "map", "caption_entities": LINK}, "map (https://map.example)"),
        (
            {"poll": {"question": "Which?", "options": [{"text": "map", "text_entities": LINK}]}},
            "Which?\nmap (https://map.example)",
        ),
        (
            {
                "contact": {
                    "first_name": "Nurse",
                    "phone_number": "+6761",
                    "vcard": "BEGIN:VCARD\r\nTEL;CELL:+6761\r\nitem1.TEL:+6762\r\nNOTE:Has the key\\, and\r\n"
                    "  a boat\r\nPHOTO;ENCODING=b:AAAA\r\nEND:VCARD",
                }
            },
            "Nurse +6761\n+6762\nHas the key, and a boat",
        ),
        ({"story": {"id": 4, "chat": RADIO}}, "https://t.me/radio_test/s/4"),
        ({"text": "See", "link_preview_options": {"url": "https://a.example"}}, "See\nhttps://a.example"),
        ({"text": "See a.example", "link_preview_options": {"url": "http://a.example/"}}, "See a.example"),
        (
            {
                "text": "List",
                "reply_markup": {"inline_keyboard": [[{"text": "Open", "url": "https://a.example"}]]},
            },
            "List\nOpen (https://a.example)",
        ),
        ({"not_invented_yet": {"title": "Roads", "items": [{"text": "Cut"}]}}, "Roads\nCut"),
    ],
)
def test_words_that_are_hidden_or_new_are_kept(content, text):
    assert heard(**content).text == text


@pytest.mark.parametrize(
    ("content", "files"),
    [
        ({"paid_media": {"paid_media": [{"type": "preview"}, {"photo": PHOTO}]}}, [("photo", "")]),
        ({"live_photo": {"file_id": "v", "photo": PHOTO}, "photo": PHOTO}, [("photo", "")]),
        (
            {"poll": {"question": "This?", "options": [{"text": "A", "media": {"photo": PHOTO}}]}},
            [("photo", "")],
        ),
        ({"rich_message": {"blocks": [{"voice_note": {"file_id": "v"}}]}}, [("voice", "")]),
        ({"animation": {"file_id": "a"}, "document": {"file_id": "a"}}, [("document", "")]),
        (
            {"audio": {"file_id": "a", "performer": "Radio", "title": "Noon news", "file_name": "1.mp3"}},
            [("audio", "Radio - Noon news - 1.mp3")],
        ),
    ],
)
def test_files_are_found_wherever_they_are_held(content, files):
    assert [(file.kind, file.name) for file in heard(**content).files] == files


@pytest.mark.parametrize(
    ("origin", "name"),
    [
        ({"type": "user", "sender_user": SIONE}, "Sione Test"),
        ({"type": "hidden_user", "sender_user_name": "Mele \ud83c"}, "Mele \ufffd"),
        ({"type": "hidden_user"}, ""),
        ({"type": "chat", "sender_chat": {"title": "Town"}, "author_signature": "Clerk"}, "Town (Clerk)"),
        ({"type": "channel", "chat": RADIO, "message_id": 3}, "Radio"),
    ],
)
def test_a_forward_has_its_author_and_time(origin, name):
    item = heard(text="/report@other_bot Flooded", forward_origin=origin | {"date": THEN})
    assert (item.forwarded, item.author) == (True, then(name))


def test_an_older_servers_forward_has_them_too():
    assert heard(text="Flooded", forward_date=THEN, forward_from=SIONE).author == then("Sione Test")


def test_what_another_bot_wrote_for_them_is_not_their_own():
    item = heard(text="/approve R1", via_bot={"id": 8, "username": "other_bot"})
    assert (item.forwarded, item.author.name) == (True, "@other_bot")


def test_a_reply_to_another_chat_brings_its_quotation_and_its_file():
    elsewhere = {"origin": {"type": "channel", "chat": RADIO, "date": THEN}, "chat": RADIO, "photo": PHOTO}
    item = heard(text="Is this known?", external_reply=elsewhere, quote={"text": "map", "entities": LINK})
    assert (item.text, item.quoted.author) == ("Is this known?", then("Radio"))
    assert (item.quoted.text, item.quoted.files[0].handle) == ("map (https://map.example)", "p")


@pytest.mark.parametrize(
    ("choice", "text", "is_chosen"),
    [
        ({}, "Load\nWater\nFuel", False),
        ({"quote": {"text": "Load", "position": 0}}, "Load", True),
        ({"reply_to_checklist_task_id": 2}, "Fuel", True),
    ],
)
def test_a_reply_quotes_what_was_picked_or_else_all(choice, text, is_chosen):
    checklist = {"title": "Load", "tasks": [{"id": 1, "text": "Water"}, {"id": 2, "text": "Fuel"}]}
    original = {"message_id": 3, "date": THEN, "from": SIONE, "checklist": checklist}
    quoted = heard(text="None left", reply_to_message=original, **choice).quoted
    assert (quoted.author, quoted.text, quoted.is_chosen) == (then("Sione Test"), text, is_chosen)


def test_a_message_is_heard_though_the_one_that_it_answers_cannot_be_read():
    item = heard(text="/report flash Fire", reply_to_message={"message_id": 3, "location": {"latitude": 1}})
    assert (item.text, item.quoted) == ("/report flash Fire", None)


def test_only_a_named_persons_new_reaction_is_heard(telegram, line):
    telegram.make_bot("administrator", -200, tell=False)
    card = line.send("-200/7")
    for user, emoji in ((101, "👍"), (101, "👍👀"), (101, ""), (None, "👍")):
        telegram.react(user, card, *emoji)
    assert [(item.kind, item.text, item.sender, item.chat, item.reply_to) for item in line.heard()] == [
        ("reacted", emoji, "telegram:101", "telegram:-200", str(card.id)) for emoji in "👍👀"
    ]


def test_a_payload_of_the_first_release_still_loads():
    stored = '{"key":"k","chat":"telegram:1","sent_at":"2026-01-01T00:00:00Z","forwarded":true,"files":[]}'
    item = Incoming.model_validate_json(stored)
    assert (item.forwarded, item.author, item.quoted) == (True, Author(), None)
