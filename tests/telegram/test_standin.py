"""The stand-in is only worth something if it is strict, and if a client that is not ours can use it."""

import asyncio

import httpx
import pytest

from tests.telegram.standin import Telegram


def call(telegram, method, **form):
    return httpx.post(f"{telegram.url}/bot{telegram.token}/{method}", json=form, verify=False).json()


def test_aiogram_reads_every_kind_of_update_and_answer(telegram):
    from aiogram import Bot, exceptions, types
    from aiogram.client.session.aiohttp import AiohttpSession
    from aiogram.client.telegram import TelegramAPIServer

    async def converse(bot):
        button = types.InlineKeyboardButton(text="Yes", callback_data="yes")
        keys = types.InlineKeyboardMarkup(inline_keyboard=[[button]])
        card = await bot.send_message(
            -200, "a &lt; b", parse_mode="HTML", message_thread_id=7, reply_markup=keys
        )
        assert (card.text, card.is_topic_message) == ("a < b", True)
        telegram.tap(101, telegram.posts[0], "Yes")
        telegram.edit(telegram.say(101, "ok", reply_to=telegram.posts[0]), text="ʻio")
        telegram.send_file(101, "photo", b"roof")
        telegram.make_bot("muted", -200)
        telegram.make_bot("kicked", 102)
        telegram.migrate(-100, -300)

        tap, reply, edit, photo, muted, blocked, *moves = await bot.get_updates()
        assert await bot.answer_callback_query(tap.callback_query.id)
        assert reply.message.reply_to_message.from_user.id == (await bot.get_me()).id
        assert edit.edited_message.text == "ʻio"
        assert (await bot.download(photo.message.photo[-1])).read() == b"roof"
        assert not muted.my_chat_member.new_chat_member.can_send_messages
        assert blocked.my_chat_member.new_chat_member.status == "kicked"
        assert await bot.get_updates(offset=moves[-1].update_id + 1) == []

        await bot.send_document(101, types.BufferedInputFile(b"\r\n\x00\xff", "log.csv"))
        assert telegram.posts[-1].file == b"\r\n\x00\xff"
        for chat, error in {
            -100: exceptions.TelegramMigrateToChat,
            -200: exceptions.TelegramBadRequest,
            102: exceptions.TelegramForbiddenError,
        }.items():
            with pytest.raises(error):
                await bot.send_message(chat, "Hello")

    async def main():
        async with Bot(telegram.token, AiohttpSession(api=TelegramAPIServer.from_base(telegram.url))) as bot:
            await converse(bot)

    asyncio.run(main())


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("depth < 2m", 'Unsupported start tag "" at byte offset 6'),
        ("ā<br>b", 'Unsupported start tag "br" at byte offset 2'),
        ("<b>cut", 'end tag corresponding to start tag "b"'),
        ("cut <b", "Unclosed start tag"),
        ("x</b>", "Unexpected end tag"),
        ("<b>x</b", "Unclosed end tag"),
        ("<b><i>x</b></i>", 'expected "</i>", found "</b>"'),
        pytest.param("x" * 4097, "message is too long", id="long"),
        pytest.param("<b></b>" * 5000 + "x", "text is too long", id="raw"),
        ("  ", "text must be non-empty"),
    ],
)
def test_bad_text_is_refused(telegram, text, problem):
    assert problem in call(telegram, "sendMessage", chat_id=101, text=text, parse_mode="HTML")["description"]


@pytest.mark.parametrize(
    ("limit", "chats"), [("per_chat", [1] * 4), ("per_group", [-1] * 4), ("overall", [1, 2, 3, -1])]
)
def test_each_flood_limit_gives_429(limit, chats):
    with Telegram(flood_limits=True) as telegram:
        for user in (1, 2, 3):
            telegram.add_user(user)
        telegram.add_group(-1)
        vars(telegram.flood_limits).update(
            {"per_chat": None, "per_group": None, "overall": None, limit: (3, 60)}
        )
        answers = [call(telegram, "sendMessage", chat_id=chat, text="Hello") for chat in chats]
    assert [answer["ok"] for answer in answers] == [True, True, True, False]
    assert answers[-1]["parameters"]["retry_after"] > 0


def test_only_an_offset_that_is_not_stale_confirms(telegram):
    telegram.say(101, "Hello")
    (update,) = call(telegram, "getUpdates")["result"]
    assert call(telegram, "getUpdates", offset=update["update_id"] + 50)["result"] == [update]
    assert call(telegram, "getUpdates", offset=update["update_id"] + 1)["result"] == []


def test_privacy_mode_hides_talk_between_people(telegram):
    telegram.privacy_mode = True
    call(telegram, "sendMessage", chat_id=-100, text="Card")
    telegram.say(102, "A reply to a person", reply_to=telegram.say(101, "Talk", chat=-100))
    telegram.say(101, "/status@other_bot", chat=-100)
    telegram.say(101, "/status", chat=-100)
    telegram.say(101, "ok", reply_to=telegram.posts[0])
    assert [update["message"]["text"] for update in telegram.pending] == ["/status", "ok"]
