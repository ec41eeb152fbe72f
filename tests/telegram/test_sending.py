"""What reaches Telegram for each kind of post, and what each refusal is taken to mean."""

import json
import struct

import pytest

from bot.channels.channel import Delayed, Moved, Rejected, Unreachable
from storage.tables import Attachment
from tests.telegram.rules import Refused, bad_request, too_many
from tests.telegram.world import GENERAL
from views.core.post import Button, Drawing, Line

ACKNOWLEDGE = [[Button("Mahino", "/ack T1")]]
NO_FILE = [Line("No file")]
CHART = {"drawing": Drawing("chart.png", bytes), "file": b"\x89PNG"}


@pytest.fixture
def line(idle_line):
    return idle_line


def attachment(kind, channel="telegram", **fields):
    return Attachment(ref="M1", channel=channel, kind=kind, **fields)


def test_peoples_words_stay_text(telegram, line):
    words = 'Fuel < 10% at Vavaʻu &amp; <a href="x">here</a>'
    sent = line.send(101, [Line("<Officer>", bold=True), Line(words)])
    assert (sent.text, sent.bold) == (f"<Officer>\n{words}", ["<Officer>"])
    assert json.loads(telegram.calls[-1].form["link_preview_options"])["is_disabled"]


@pytest.mark.parametrize("letter", "&🌀ā")
def test_the_longest_text_fits_whatever_its_letters(line, letter):
    assert len(line.send(101, [Line(letter * 4089), Line(letter * 6, bold=True)]).text) == 4096


def test_a_card_and_its_buttons_are_one_message_in_its_topic(telegram, line):
    question = telegram.say(101, "/tasks", chat=-200, topic=7)
    sent = line.send("-200/7", buttons=ACKNOWLEDGE, wants_reply=True, reply_to=question.id)
    assert (sent.topic, sent.reply_to, sent.buttons) == (7, question.id, {"Mahino": "/ack T1"})
    assert len(telegram.calls) == 1


def test_a_question_opens_the_reply_box_of_the_one_asked(line):
    assert line.send(-100, wants_reply=True).markup == {"force_reply": True, "selective": True}


def test_a_reply_goes_out_plain_when_its_target_is_gone_or_elsewhere(telegram, line):
    assert line.send(101, reply_to=12345).reply_to is None
    assert not telegram.refusals
    elsewhere = telegram.say(101, "Hello", chat=-200, topic=8)
    assert line.send("-200/7", reply_to=elsewhere.id).reply_to is None


def test_a_reply_to_a_message_that_the_library_cannot_parse_counts_as_sent(telegram, line):
    forward = telegram.say(101, "Hello", forward_origin={"type": "hidden_user", "date": 1422450181})
    assert line.send(101, reply_to=forward.id).reply_to == forward.id


def test_an_edit_replaces_text_and_buttons_and_may_change_nothing(telegram, line):
    card = line.send("-200/7", "Assigned", buttons=ACKNOWLEDGE)
    for _ in range(2):
        assert line.send("-200/7", "Done", replaces=card.id) is card
    assert (card.earlier, card.text, card.buttons) == (["Assigned"], "Done", {})
    assert line.send(101, "New", replaces=line.send(101, "Old", **CHART).id, **CHART).text == "New"


def test_a_png_is_a_photo_and_any_other_drawing_a_document(line):
    chart = line.send(101, "Open < closed", **CHART)
    assert ("photo" in chart.json, chart.file, chart.text) == (True, b"\x89PNG", "Open < closed")
    report = line.send(101, drawing=Drawing("S1.pdf", bytes), file=b"%PDF")
    assert (report.json["document"]["file_name"], report.file) == ("S1.pdf", b"%PDF")


@pytest.mark.parametrize("kind", ["photo", "voice", "audio", "video", "document"])
def test_a_file_that_telegram_has_is_not_uploaded_again(telegram, line, kind):
    telegram.add_file(kind, b"original")
    sent = line.send(-100, "M1", attachment=attachment(kind, handle=f"{kind}-0"), file=b"our copy")
    assert (kind in sent.json, sent.file, sent.text) == (True, b"original", "M1")


@pytest.mark.parametrize("channel", ["web", "telegram"])
def test_any_other_file_is_sent_from_our_copy(line, channel):
    photo = attachment("photo", channel, handle="unknown here")
    assert line.send(-100, attachment=photo, file=b"our copy").file == b"our copy"
    assert line.send(-100, "M1", attachment=photo, in_place_of_file=NO_FILE).text == "M1\nNo file"


def test_a_location_is_sent_as_a_pin(line):
    sent = line.send(-100, "M1", attachment=attachment("location", latitude=-21.13, longitude=-175.2))
    assert sent.json["location"] == {"latitude": -21.13, "longitude": -175.2}


@pytest.mark.parametrize(
    ("chat", "bot_is"),
    [(101, "kicked"), (101, "unstarted"), (101, "deleted")]
    + [(-100, bot_is) for bot_is in ("kicked", "left", "deleted", "muted")],
)
def test_a_chat_that_shuts_the_bot_out_is_unreachable(telegram, line, chat, bot_is):
    telegram.make_bot(bot_is, chat, tell=False)
    with pytest.raises(Unreachable):
        line.send(chat)


@pytest.mark.parametrize("chat", [999, "-200/9", "-200/8"])
def test_an_unknown_chat_and_a_gone_or_closed_topic_are_unreachable(telegram, line, chat):
    telegram.chats[-200].topics[8] = "closed"
    with pytest.raises(Unreachable):
        line.send(chat)


@pytest.mark.parametrize("chat", ["-200", "-200/8", "-200/9"])
def test_a_closed_or_deleted_topic_shuts_only_itself(telegram, line, chat):
    telegram.chats[-200].topics |= {GENERAL: "closed", 8: "closed"}
    with pytest.raises(Unreachable) as raised:
        line.send(chat)
    assert raised.value.topic_only
    assert line.send("-200/7")


def test_an_edit_in_a_closed_topic_shuts_nothing(telegram, line):
    card = line.send("-200/7")
    telegram.refuse("editMessageText", bad_request("TOPIC_CLOSED"))
    with pytest.raises(Rejected):
        line.send(-200, "Done", replaces=card.id)


def test_where_no_file_may_go_the_words_go_and_say_so(telegram, line):
    telegram.make_bot("text-only", -100)
    sent = line.send(-100, "Digest", **CHART, in_place_of_file=NO_FILE, buttons=ACKNOWLEDGE)
    assert (sent.text, sent.file, sent.buttons) == ("Digest\nNo file", None, {"Mahino": "/ack T1"})


def png(width, height):
    return b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", width, height)


@pytest.mark.parametrize(
    "picture", [png(6000, 5000), png(2100, 100), bytes(11 * 2**20)], ids=["large", "narrow", "heavy"]
)
def test_a_picture_that_cannot_be_a_photo_goes_as_a_document(line, picture):
    sent = line.send(101, "Map", drawing=Drawing("map.png", bytes), file=picture)
    assert (sent.json["document"]["file_name"], sent.file, sent.text) == ("map.png", picture, "Map")


@pytest.mark.parametrize(
    ("kind", "barred", "why"),
    [
        ("voice", "voice notes", "VOICE_MESSAGES_FORBIDDEN"),
        ("voice", "voice notes", "user restricted receiving of voice note messages"),
        ("photo", "photos", "not enough rights to send photos to the chat"),
        ("video", "videos", "CHAT_SEND_VIDEOS_FORBIDDEN"),
        ("audio", "music", "not enough rights to send music to the chat"),
    ],
)
def test_a_barred_kind_goes_as_a_document_even_before_we_have_a_copy(telegram, line, kind, barred, why):
    telegram.add_file(kind, b"original")
    telegram.chats[101].barred[barred] = why
    sent = line.send(101, "M1", attachment=attachment(kind, handle=f"{kind}-0"))
    assert ("document" in sent.json, sent.file, sent.text) == (True, b"original", "M1")
    assert len(telegram.refusals) == 1


def test_a_barred_kind_shuts_no_chat_though_it_comes_as_forbidden(telegram, line):
    telegram.refuse("sendPhoto", Refused(403, "Forbidden: CHAT_SEND_PHOTOS_FORBIDDEN"))
    assert "document" in line.send(-100, **CHART).json


def test_a_picture_sent_as_a_document_goes_as_a_photo_where_only_those_may(telegram, line):
    telegram.add_file("document", b"roof")
    telegram.chats[-100].barred["documents"] = "not enough rights to send documents to the chat"
    sent = line.send(-100, attachment=attachment("document", handle="document-0", name="Roof.JPG"))
    assert ("photo" in sent.json, sent.file) == (True, b"roof")


def test_a_file_waits_if_telegram_goes_away_between_its_forms(telegram, line):
    telegram.add_file("voice", b"original")
    telegram.chats[101].barred["voice notes"] = "VOICE_MESSAGES_FORBIDDEN"
    telegram.refuse("getFile", Refused(502, "Bad Gateway"))
    with pytest.raises(Delayed):
        line.send(101, attachment=attachment("voice", handle="voice-0"))
    assert not telegram.sent(101)


def test_a_file_for_a_muted_chat_finds_it_shut(telegram, line):
    telegram.make_bot("muted", -100, tell=False)
    with pytest.raises(Unreachable) as raised:
        line.send(-100, **CHART)
    assert not raised.value.topic_only


def test_a_file_keeps_its_form_when_only_the_reply_is_refused(telegram, line):
    elsewhere = telegram.say(101, "Hello", chat=-200, topic=8)
    assert "photo" in line.send("-200/7", reply_to=elsewhere.id, **CHART).json


def test_a_migrated_group_gives_its_new_address(telegram, line):
    telegram.migrate(-100, -1002003004005)
    with pytest.raises(Moved) as raised:
        line.send(-100)
    assert raised.value.address == "telegram:-1002003004005"


@pytest.mark.parametrize(
    "parts",
    [
        {"text": "x" * 4097},
        {"text": "&" * 7000},
        {"text": " "},
        {"buttons": [[Button("Yes", "ā" * 33)]]},
        {"buttons": [[Button("Yes", "yes")]] * 101},
        {"replaces": 12345},
        {"replaces": 1000},
    ],
)
def test_a_post_that_can_never_go_is_rejected(telegram, line, parts):
    assert telegram.say(101, "Not the bot's to edit").id == 1000
    with pytest.raises(Rejected):
        line.send(101, **parts)


@pytest.mark.parametrize(
    ("refusal", "meaning"),
    [
        (Refused(400, "Bad Request: ENTITIES_TOO_LONG"), Rejected),
        (Refused(413, "Request Entity Too Large"), Rejected),
        (Refused(401, "Unauthorized"), Delayed),
        (Refused(404, "Not Found"), Delayed),
        (Refused(500, "Internal Server Error: restart"), Delayed),
    ],
)
def test_other_refusals(telegram, line, refusal, meaning):
    telegram.refuse("sendMessage", refusal)
    with pytest.raises(meaning):
        line.send(101)


def test_a_flood_limit_says_how_long_to_wait(telegram, line):
    telegram.refuse("sendMessage", too_many(34))
    with pytest.raises(Delayed) as raised:
        line.send(-100)
    assert raised.value.retry_after == 34


@pytest.mark.parametrize("kind", ["silence", "gateway"])
def test_an_outage_delays_and_no_error_in_the_chain_holds_the_token(telegram, line, kind):
    with telegram.outage(kind), pytest.raises(Delayed) as raised:
        line.send(101)
    error = raised.value
    while error:
        assert telegram.token not in f"{error} {error!r} {getattr(error, 'request', '')}"
        error = error.__cause__ or error.__context__


def test_a_lost_answer_is_a_delay_though_the_message_went(telegram, line):
    telegram.swallow_answer("sendMessage")
    with pytest.raises(Delayed):
        line.send(101)
    assert len(telegram.sent(101)) == 1


def test_many_sends_to_a_hanging_chat_hold_up_no_other(telegram, line):
    with telegram.hanging(-100):
        stuck = [line.begin_sending(-100) for _ in range(110)]
        telegram.wait_until(lambda: len(telegram.calls) == len(stuck))
        assert line.send(101)
        assert not telegram.sent(-100)
