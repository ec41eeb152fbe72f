import asyncio
import logging
from datetime import UTC, datetime, timedelta

import pytest

from bot.channels.channel import Delayed, Rejected
from bot.channels.sms.android import Android
from bot.channels.sms.gateway import Text
from bot.config import Sms
from eoc.chats.sms_receipts import Outcome
from eoc.core.notices import Rank
from tests.sms.android_standin import AndroidStandin
from tests.sms.listening import Notebook, running, until

PHONE = "+6767712345"


@pytest.fixture
def phone():
    with AndroidStandin() as phone:
        yield phone


def gateway(phone, **changes):
    return Android(Sms(**phone.settings | changes), poll_every=0.005)


def words(notebook):
    return [text.text for text in notebook.texts]


def test_a_text_is_sent_once_though_the_answer_is_lost_and_its_fate_is_reported(phone):
    async def scenario():
        android, notebook = gateway(phone), Notebook()
        phone.loses_answers = True
        with pytest.raises(Delayed):
            await android.send(Text("a/1", PHONE, "Mālō"))
        phone.loses_answers = False
        for id in ("a/1", "b", "c"):
            await android.send(Text(id, PHONE, "Mālō"))
        with pytest.raises(Rejected):
            await android.send(Text("d", PHONE, ""))
        assert phone.sent == dict.fromkeys(("a/1", "b", "c"), ([PHONE], "Mālō"))

        phone.states |= {"a/1": "Delivered", "b": "Sent", "c": "Failed"}
        notebook.awaited = ["forgotten", "a/1", "b", "c"]
        async with running(android.run(notebook)):
            assert await notebook.after_a_check()
        assert notebook.reports == [("a/1", "delivered"), ("b", "left"), ("c", "unsent")]

    asyncio.run(scenario())


def test_the_phone_sends_the_most_urgent_first_and_each_numbers_texts_in_order(phone):
    texts = [
        Text("1", PHONE, "Expires", good_for=timedelta(minutes=2)),
        Text("2", PHONE, "Routine"),
        Text("3", PHONE, "Warning", Rank.FLASH),
        Text("4", PHONE, "Warning cancelled", Rank.FLASH),
        Text("5", PHONE, "Later routine"),
        Text("6", "+6767700000", "To a phone that is off"),
    ]

    async def scenario():
        android, notebook = gateway(phone), Notebook()
        for text in texts:
            await android.send(text)
        phone.clock_error, phone.has_signal, phone.phones_off = timedelta(minutes=3), True, {"+6767700000"}
        notebook.awaited = ["1", "6"]
        async with running(android.run(notebook)):
            await notebook.after_a_check()
        assert notebook.reports == [("1", Outcome.UNSENT), ("6", Outcome.FAILED)]

    asyncio.run(scenario())
    assert [words for _, words in phone.arrived] == [
        "Warning",
        "Warning cancelled",
        "Routine",
        "Later routine",
    ]
    assert [phone.asked[id]["priority"] >= 100 for id in "2345"] == [False, True, True, False]


def test_a_text_that_waits_for_a_tap_on_the_screen_counts_as_unsent(phone):
    async def scenario():
        seconds, notebook = 0, Notebook()
        android = Android(Sms(**phone.settings), 0.005, lambda: seconds)
        phone.has_signal = phone.wants_a_tap = True
        await android.send(Text("1", PHONE, "Hello"))
        notebook.awaited = ["1"]
        async with running(android.run(notebook)):
            await until(lambda: len(notebook.checks) > 6)
            assert notebook.reports == []
            seconds = 700
            await until(lambda: notebook.reports)
        assert notebook.reports == [("1", Outcome.UNSENT)]

    asyncio.run(scenario())


def test_a_phone_that_refuses_dates_is_still_read(phone):
    async def scenario():
        phone.android, notebook = 6, Notebook()
        async with running(gateway(phone).run(notebook)):
            await notebook.after_a_check()
            phone.text(PHONE, "Roof off")
            await until(lambda: notebook.texts)
        assert words(notebook) == ["Roof off"]

    asyncio.run(scenario())


def test_history_is_left_and_what_came_while_the_bot_was_down_is_read_in_order(phone):
    flood = [f"Report {number} from Haʻapai" for number in range(230)]

    async def scenario():
        notebook = Notebook()
        phone.clock_error = -timedelta(hours=1)
        phone.text(PHONE, "From before the bot")
        async with running(gateway(phone).run(notebook)):
            await notebook.after_a_check()
        for text in flood:
            phone.clock_error += timedelta(seconds=1)
            phone.text(PHONE, text, id="text:1")
        phone.text(PHONE, "MMS notification", type="MMS")

        notebook.failing = True
        with pytest.raises(OSError, match="disk"):
            await gateway(phone).run(notebook)
        notebook.failing, notebook.checks, phone.pages_read = False, [], 0
        async with running(gateway(phone).run(notebook)):
            await until(lambda: len(notebook.checks) > 5)
        assert words(notebook) == flood
        assert notebook.texts == notebook.dropped
        assert len({text.id for text in notebook.texts}) == len(flood)
        assert phone.pages_read < 2 * len(notebook.checks)

    asyncio.run(scenario())


def test_no_clock_hides_a_text(phone):
    async def scenario():
        notebook = Notebook()
        for number in range(120):
            phone.text(PHONE, f"History {number}")
        async with running(gateway(phone).run(notebook)):
            await notebook.after_a_check()
            for days in (400, -4000):
                phone.clock_error = timedelta(days=days)
                phone.text(PHONE, f"{days} days out")
                await notebook.after_a_check()
        assert words(notebook) == ["400 days out", "-4000 days out"]
        assert all(abs(datetime.now(UTC) - text.sent_at) < timedelta(minutes=5) for text in notebook.texts)

        del phone.inbox[0]
        phone.text(PHONE, "The total is as it was")
        async with running(gateway(phone).run(notebook)):
            await notebook.after_a_check()
        assert words(notebook)[2:] == ["The total is as it was"]

    asyncio.run(scenario())


def test_polling_outlasts_faults_and_logs_each_once(phone, caplog):
    caplog.set_level(logging.DEBUG)

    async def scenario():
        notebook = Notebook()
        with pytest.raises(Delayed, match=r"sms\.password"):
            await gateway(phone, password="wrong").send(Text("a", PHONE, "Hello"))
        async with running(gateway(phone).run(notebook)):
            assert await notebook.after_a_check()
            for answer in ((500, {"message": "Busy"}), (200, "A router's sign-in page")):
                phone.answer_instead = answer
                assert not await notebook.after_a_check()
            phone.text(PHONE, "The first text ever")
            phone.answer_instead = None
            assert await notebook.after_a_check()
        assert words(notebook) == ["The first text ever"]

    asyncio.run(scenario())
    assert caplog.text.count("The SMS phone answered with HTTP 500") == 1
    assert phone.password not in caplog.text
