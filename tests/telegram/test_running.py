"""The centre's main job, done by the real process over the Bot API."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from tests.telegram.process import COMMUNICATIONS, CONTROLLER, LOGISTICS, OPERATIONS, POLICE, RESPONSE

OPERATIONS_GROUP, LOGISTICS_GROUP, IMT_GROUP = -301, -302, -303


def test_a_report_a_task_an_approval_and_the_daily_cycle(bot):
    telegram = bot.telegram
    bot.start()
    bot.link(OPERATIONS_GROUP, "operations")
    bot.link(LOGISTICS_GROUP, "logistics")
    bot.link(IMT_GROUP, "imt")

    assert "M1" in bot.ask(POLICE, "/report Fuel < 10% at Vavaʻu").text
    card = telegram.expect(OPERATIONS_GROUP, "M1", "Fuel < 10% at Vavaʻu")
    telegram.tap(OPERATIONS, card, "Acknowledge")
    telegram.expect(POLICE, "M1", "Operations manager")
    telegram.wait_until(lambda: card.earlier and not telegram.open_taps)

    bot.ask(RESPONSE, "/task logistics Ship diesel to Vavaʻu by tomorrow 0800")
    card = telegram.expect(LOGISTICS_GROUP, "T1", "Ship diesel")
    telegram.tap(LOGISTICS, card, data="/ack T999999")
    telegram.expect(LOGISTICS_GROUP, "T999999")
    telegram.say(LOGISTICS, "kuo ʻosi", reply_to=card)
    telegram.expect(RESPONSE, "T1", "Logistics manager")

    bot.ask(LOGISTICS, "/request Hire a barge")
    bot.ask(LOGISTICS, "yes", reply_to=telegram.expect(IMT_GROUP, "R1", "Hire a barge"))
    bot.ask(None, "yes", reply_to=telegram.expect(IMT_GROUP, "R1", "Hire a barge"))
    assert [row["status"] for row in bot.export("requests")] == ["pending"]
    decision = telegram.say(CONTROLLER, "ʻio", reply_to=telegram.expect(CONTROLLER, "R1", "Hire a barge"))
    telegram.expect(LOGISTICS, "R1", "approved", after=decision)
    telegram.edit(decision, text="no")
    telegram.wait_until(
        lambda: [post for post in telegram.sent(CONTROLLER) if post.reply_to == decision.id][1:]
    )

    soon = datetime.now(ZoneInfo("Pacific/Tongatapu")) + timedelta(seconds=5)
    bot.ask(CONTROLLER, f"/schedule digest {soon:%H:%M:%S}")
    bot.kill()
    bot.start()
    (chart,) = telegram.wait_until(lambda: [post for post in telegram.sent(IMT_GROUP) if post.file], 90)
    assert "photo" in chart.json
    assert chart.file.startswith(b"\x89PNG")
    telegram.expect(IMT_GROUP, "SitRep")

    assert bot.stop() == 0
    statuses = [row["status"] for log in ("communications", "tasks", "requests") for row in bot.export(log)]
    assert statuses == ["acknowledged", "done", "approved"]
    assert [
        call for call in telegram.refusals if call.code != 409 and "not modified" not in call.description
    ] == []


def test_edits_albums_locations_long_text_and_bad_updates(bot):
    telegram = bot.telegram
    bot.start()
    bot.link(OPERATIONS_GROUP, "operations")

    report = telegram.say(POLICE, "/report 3 hurt at Kolovai")
    card = telegram.expect(OPERATIONS_GROUP, "M1", "3 hurt")
    telegram.edit(report, text="/report 5 hurt at Kolovai")
    telegram.wait_until(lambda: "5 hurt" in card.text)

    place = {"latitude": -21.1, "longitude": -175.3, "live_period": 900}
    shared = telegram.say(POLICE, reply_to=telegram.expect(POLICE, "M1"), location=place)
    telegram.wait_until(lambda: [post for post in telegram.sent(OPERATIONS_GROUP) if "location" in post.json])
    for step in range(3):
        telegram.edit(shared, location=place | {"latitude": -21.2 - step / 100})

    telegram.send_file(POLICE, "photo", b"north side", "/report Roof gone", media_group_id="9")
    telegram.send_file(POLICE, "photo", b"south side", media_group_id="9")
    photos = {b"north side", b"south side"}
    telegram.wait_until(lambda: photos <= {post.file for post in telegram.sent(OPERATIONS_GROUP, "M2")})
    telegram.wait_until(
        lambda: {path.read_bytes() for path in bot.folder.glob("attachments/*.jpg")} == photos
    )

    telegram.say(POLICE, "Bridge down", date="not a date")
    telegram.say(POLICE, "Wharf flooded", forward_origin={"type": "hidden_user", "date": 1422450181})
    telegram.expect(COMMUNICATIONS, "Bridge down")
    telegram.expect(OPERATIONS_GROUP, "M3", "Wharf flooded")

    words = [f"<{number}>" for number in range(100, 780)]
    telegram.say(POLICE, long := "/report " + " ".join(words))
    telegram.expect(OPERATIONS_GROUP, words[-1])
    assert [
        word for post in telegram.sent(OPERATIONS_GROUP) for word in post.text.split() if word[0] == "<"
    ] == words

    texts = ["5 hurt at Kolovai", "Roof gone", "Wharf flooded", long.removeprefix("/report ")]
    assert [row["text"] for row in bot.export()] == texts
    assert sum("location" in post.json for post in telegram.posts) == 1


def test_topics_privacy_mode_and_migration(bot):
    telegram = bot.telegram
    telegram.privacy_mode = True
    telegram.add_group(-400, "Centre", topics=[7, 8], bot_is="administrator")
    telegram.add_group(-500, "Operations", basic=True)
    bot.start()

    assert bot.link(-400, "logistics", topic=7).topic == 7
    bot.link(-500, "operations")
    telegram.expect(-500, "Privacy mode")
    bot.ask(POLICE, "/report to:logistics Tarpaulins needed")
    assert telegram.expect(-400, "M1", "Tarpaulins").topic == 7
    assert bot.ask(LOGISTICS, "/tasks@neoc_test_bot", chat=-400, topic=7).topic == 7
    assert not telegram.sent(-400, "Privacy mode")

    telegram.migrate(-500, -1000500)
    bot.ask(POLICE, "/report After a migration that was announced")
    telegram.expect(-1000500, "M2")
    telegram.add_group(-600, "IMT", basic=True)
    bot.link(-600, "imt")
    telegram.migrate(-600, -1000600, tell=False)
    bot.ask(LOGISTICS, "/request After one that was not")
    telegram.expect(-1000600, "R1")


def test_a_wrong_token_is_one_line(bot):
    bot.settings["telegram__token"] = "7000:not-the-right-one"
    ended = bot.command("run", check=False)
    assert ended.returncode != 0
    (line,) = [line for line in ended.stderr.splitlines() if " INFO " not in line]
    assert "BotFather" in line
    assert "not-the-right-one" not in ended.stdout + ended.stderr
