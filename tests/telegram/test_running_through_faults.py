"""The real process through kills, outages, floods and chats that fail."""

import httpx
import pytest

from tests.telegram.process import COMMUNICATIONS, CONTROLLER, LOGISTICS, OPERATIONS, POLICE, RESPONSE
from tests.telegram.rules import FloodLimits, too_many

pytestmark = pytest.mark.slow

OPERATIONS_GROUP, LOGISTICS_GROUP = -301, -302


def report_many(telegram, numbers, senders=(POLICE,)):
    texts = [f"Tree down at pole {number}." for number in numbers]
    for place, text in enumerate(texts):
        telegram.say(senders[place % len(senders)], f"/report {text}")
    return texts


def shown(telegram, chat):
    """The lines of `report_many` in a chat, in order."""
    return [
        line
        for post in telegram.sent(chat)
        for line in post.text.splitlines()
        if line.startswith("Tree down")
    ]


def test_an_unanswered_flash_climbs_across_a_kill(bot):
    telegram = bot.telegram
    bot.settings["acknowledge_within__flash"] = "2s"
    bot.start()
    bot.ask(POLICE, "/report flash Sea over the wharf")
    card = telegram.expect(RESPONSE, "M1", "Sea over the wharf")
    bot.kill()
    bot.start()
    climbed = telegram.expect(CONTROLLER, "M1")
    assert telegram.expect(RESPONSE, "M1", after=card).at < climbed.at
    telegram.say(CONTROLLER, "ok", reply_to=climbed)
    telegram.expect(POLICE, "M1", "Controller", after=climbed)
    assert [row["status"] for row in bot.export()] == ["acknowledged"]


def test_kills_under_a_burst_lose_and_double_nothing(bot):
    telegram = bot.telegram
    bot.start()
    bot.link(OPERATIONS_GROUP, "operations")
    moments = {
        "fetched": lambda polls, posts: telegram.called("getUpdates")[polls - 1].code,
        "confirmed": lambda polls, posts: not telegram.pending,
        "being sent": lambda polls, posts: len(telegram.posts) > posts,
    }
    texts = []
    for reached in moments.values():
        with telegram.changed:
            before = len(telegram.called("getUpdates")), len(telegram.posts)
            texts += report_many(telegram, range(len(texts), len(texts) + 25))
        telegram.wait_until(lambda reached=reached, before=before: reached(*before))
        bot.kill()
        bot.start()
    telegram.wait_until(lambda: set(shown(telegram, OPERATIONS_GROUP)) == set(texts), 90)
    assert [row["text"] for row in bot.export()] == texts


def test_outages_lost_answers_and_a_second_poller(bot):
    telegram = bot.telegram
    with telegram.outage():
        bot.start(wait=False)
        telegram.wait_until(lambda: len(telegram.calls) > 1, 60)
    bot.link(OPERATIONS_GROUP, "operations")

    with telegram.hanging(OPERATIONS_GROUP):
        texts = report_many(telegram, range(6))
        telegram.expect(POLICE, "M6")
        with telegram.outage("gateway"):
            texts += report_many(telegram, range(6, 12))
            calls = len(telegram.calls)
            telegram.wait_until(lambda: len(telegram.calls) > calls + 3)
    telegram.wait_until(lambda: shown(telegram, OPERATIONS_GROUP) == texts)
    telegram.expect(POLICE, "M12")

    telegram.restart_update_ids(17)
    telegram.swallow_answer("sendMessage")
    telegram.refuse("sendMessage", too_many(1))
    texts += report_many(telegram, [12])
    telegram.expect(OPERATIONS_GROUP, "M13")
    telegram.expect(POLICE, "M13")
    assert [row["text"] for row in bot.export()] == texts

    httpx.post(f"{telegram.url}/bot{telegram.token}/getUpdates", data={"timeout": 0.1}, verify=False)
    telegram.expect(COMMUNICATIONS, "Another program")


def test_a_flash_overtakes_sixty_routine_reports_inside_the_flood_limits(bot):
    telegram = bot.telegram
    telegram.flood_limits = FloodLimits()
    bot.start()
    bot.link(OPERATIONS_GROUP, "operations")
    with telegram.changed:
        texts = report_many(telegram, range(60), senders=(POLICE, COMMUNICATIONS, CONTROLLER))
        telegram.say(LOGISTICS, "/report flash Sea over the wharf")
    flash = telegram.expect(OPERATIONS_GROUP, "Sea over the wharf")
    telegram.wait_until(lambda: shown(telegram, OPERATIONS_GROUP) == texts, 90)
    assert flash.at < telegram.expect(OPERATIONS_GROUP, texts[-1]).at
    assert flash.buttons
    assert telegram.refusals == []


def test_a_trickle_that_cannot_be_bundled_stays_inside_the_flood_limits(bot):
    telegram = bot.telegram
    telegram.flood_limits = FloodLimits()
    bot.start()
    bot.link(OPERATIONS_GROUP, "operations")
    for number in range(7):
        (text,) = report_many(telegram, [number])
        telegram.expect(OPERATIONS_GROUP, text)
    assert telegram.refusals == []


def test_a_slow_muted_removed_or_blocked_chat_holds_up_nothing(bot):
    telegram = bot.telegram
    bot.start()
    bot.link(OPERATIONS_GROUP, "operations")
    bot.link(LOGISTICS_GROUP, "logistics")

    with telegram.hanging(OPERATIONS_GROUP):
        bot.ask(POLICE, "/report Road cut")
        bot.ask(POLICE, "/report to:logistics Tarpaulins needed")
        telegram.expect(LOGISTICS_GROUP, "M2")
        assert not telegram.sent(OPERATIONS_GROUP, "M1")
    telegram.expect(OPERATIONS_GROUP, "M1")

    telegram.make_bot("muted", OPERATIONS_GROUP, tell=False)
    telegram.say(POLICE, "/report Power off")
    telegram.expect(OPERATIONS, "M3", "Power off")
    telegram.expect(COMMUNICATIONS, "Operations")
    telegram.make_bot("member", OPERATIONS_GROUP)
    telegram.say(POLICE, "/report Power on")
    telegram.expect(OPERATIONS_GROUP, "M4", "Power on")

    telegram.make_bot("kicked", LOGISTICS_GROUP)
    telegram.say(POLICE, "/report to:logistics Water needed")
    telegram.expect(LOGISTICS, "M5", "Water needed")
    telegram.expect(COMMUNICATIONS, "Logistics")

    telegram.make_bot("kicked", RESPONSE, tell=False)
    telegram.say(POLICE, "/report flash Sea over the wharf")
    telegram.expect(CONTROLLER, "M6", "Sea over the wharf")
