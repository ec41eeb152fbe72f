"""The real process, with what Telegram's apps and servers really do."""

from tests.telegram.process import LOGISTICS, OPERATIONS, POLICE, RESPONSE

FORUM = -400
DAY = 24 * 60 * 60


def test_long_pastes_forwards_and_reactions_in_a_forum_whose_general_topic_closes(bot):
    telegram = bot.telegram
    telegram.add_group(FORUM, "Centre", topics=[7, 8], bot_is="administrator")
    bot.start()
    for audience, topic in (("planning", None), ("operations", 7), ("logistics", 8)):
        bot.link(FORUM, audience, topic)

    lines = [f"House {number} has lost its roof" for number in range(200)] + ["Two people are trapped"]
    assert len(telegram.paste(POLICE, "/report " + "\n".join(lines), chat=FORUM, topic=8)) == 2
    telegram.expect(RESPONSE, "Two people are trapped")
    (report,) = bot.export()
    assert (report["text"].splitlines(), report["precedence"]) == (lines, "immediate")

    telegram.forward(LOGISTICS, "FLASH 3 trapped at Sopu", "Mele Test", ago=3 * DAY)
    telegram.react(RESPONSE, telegram.expect(RESPONSE, "M2", "FLASH", "Mele Test", "3 days before"), "👍")
    telegram.expect(LOGISTICS, "M2", "acknowledged")

    telegram.set_topic(FORUM, None, "closed")
    bot.ask(POLICE, "/report to:planning New forecast")
    telegram.wait_until(lambda: any("TOPIC_CLOSED" in call.description for call in telegram.refusals))
    bot.ask(OPERATIONS, "/report to:logistics Tarpaulins needed")
    card = telegram.expect(FORUM, "M4", "Tarpaulins needed")
    telegram.react(LOGISTICS, card, "👍")
    answer = telegram.expect(FORUM, "M4", "acknowledged", after=card)
    assert (card.topic, answer.topic, answer.reply_to) == (8, 8, card.id)

    telegram.set_topic(FORUM, None, "open")
    bot.ask(POLICE, "/report to:planning Newer forecast")
    assert telegram.expect(FORUM, "M5", "Newer forecast").topic is None


def test_files_from_a_server_in_local_mode_reach_chats_that_restrict_them(bot, tmp_path_factory):
    telegram = bot.telegram
    telegram.local_folder = tmp_path_factory.mktemp("server")
    bot.settings["telegram__server_folder"] = telegram.local_folder
    telegram.add_group(-500, "Operations", bot_is="text-only")
    telegram.chats[RESPONSE].barred["voice notes"] = "VOICE_MESSAGES_FORBIDDEN"
    bot.start()
    bot.link(-500, "operations")

    telegram.send_file(POLICE, "voice", b"sound", "/report flash Listen")
    passed_on = telegram.expect(RESPONSE, "M1: voice note")
    assert ("document" in passed_on.json, passed_on.file) == (True, b"sound")
    telegram.expect(-500, "M1: voice note", "could not be sent")
    telegram.wait_until(
        lambda: [path.read_bytes() for path in bot.folder.glob("attachments/*.oga")] == [b"sound"]
    )
