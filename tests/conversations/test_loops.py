"""The running bot's own loops and database thread, with the same pretend phones."""

import asyncio
from contextlib import asynccontextmanager, suppress
from datetime import timedelta

import pytest

from bot import running, timer
from bot.delivery import outbox
from bot.inbox import Inbox
from eoc.core import chases, notices
from tests.conversations.faults import backlog, bug, full, locked


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    for pause in ("TICK", "_DATABASE_RETRY", "_FIRST_RESTART"):
        monkeypatch.setattr(running, pause, 0.02)


@asynccontextmanager
async def serving(neoc, folder, **services):
    bot = running.Bot(neoc.centre, [neoc.phones, neoc.gateway], folder)
    task = asyncio.create_task(bot.serve(services, {}))
    try:
        async with asyncio.timeout(30):
            yield bot
        assert not task.done()
    finally:
        task.cancel()
        with suppress(asyncio.CancelledError):
            await task


async def until(condition):
    while not condition():  # noqa: ASYNC110
        await asyncio.sleep(0.01)


def once(fault, work):
    faults = [fault]
    return lambda *given, **named: (faults.pop() if faults else work)(*given, **named)


@pytest.mark.parametrize(("trouble", "cause"), [(locked, "lock"), (full, "full")])
def test_nothing_is_confirmed_while_the_database_is_in_trouble(neoc, tmp_path, caplog, trouble, cause):
    async def scene():
        async with serving(neoc, tmp_path) as bot:
            with trouble(neoc.centre.database):
                receiving = asyncio.create_task(
                    bot.receive([neoc.police.incoming("/report " + "word " * 2000)])
                )
                await until(lambda: cause in caplog.text)
                await asyncio.sleep(0.1)
                assert not receiving.done()
            await receiving
            await until(lambda: neoc.police.unread and neoc.operations_group.unread)

    asyncio.run(scene())
    neoc.police.gets("M1 filed")
    neoc.police.gets_nothing()
    assert caplog.text.count("will keep trying") == 1
    neoc.skip()


@pytest.mark.parametrize(
    ("name", "owner", "step"),
    [("inbox", Inbox, "work"), ("timer", timer, "tick"), ("delivery", outbox, "queues")],
)
def test_a_loop_that_dies_is_reported_and_started_again(
    neoc, tmp_path, monkeypatch, caplog, name, owner, step
):
    async def scene():
        async with serving(neoc, tmp_path) as bot:
            await until(lambda: neoc.comms.unread)
            await bot.receive([neoc.police.incoming("/report flash Fire")])
            await until(lambda: neoc.response.unread)
            neoc.now += timedelta(minutes=2)
            await until(lambda: neoc.response.unread[1:])

    monkeypatch.setattr(owner, step, once(bug, getattr(owner, step)))
    asyncio.run(scene())
    neoc.comms.gets(f"A part of the bot failed ({name})")
    neoc.response.gets("Reminder: M1")
    neoc.skip()


def test_a_channel_that_keeps_failing_counts_as_down(neoc, tmp_path, caplog):
    async def scene():
        async with serving(neoc, tmp_path, telegram=bug):
            await until(lambda: mobile.unread)

    mobile = neoc.mobile_of(neoc.police)
    neoc.centre.fall_back_after = timedelta(seconds=0.1)
    asyncio.run(scene())
    mobile.gets("Telegram is down")
    assert "The telegram loop failed" in caplog.text
    neoc.skip()


def test_the_bot_goes_on_when_even_the_report_of_a_failure_fails(neoc, tmp_path, monkeypatch, caplog):
    starts = []

    async def service(_):
        starts.append(bug() if not caplog.text else "again")

    async def scene():
        async with serving(neoc, tmp_path, service=service):
            await until(lambda: starts)

    monkeypatch.setattr(notices, "alert_operator", bug)
    asyncio.run(scene())
    assert "could not be told" in caplog.text


def test_a_hanging_chat_holds_up_no_other_and_is_not_sent_to_twice(neoc, tmp_path, monkeypatch, caplog):
    send, attempts, released = neoc.phones.send, [], asyncio.Event()

    async def slow(parcel):
        if parcel.chat == neoc.operations_group.address:
            attempts.append(parcel)
            await released.wait()
        return await send(parcel)

    async def scene():
        async with serving(neoc, tmp_path) as bot:
            await bot.receive([neoc.police.incoming("/report flash Fire")])
            await until(lambda: attempts and neoc.response.unread)
            monkeypatch.setattr(outbox, "queues", once(bug, outbox.queues))
            await until(lambda: neoc.comms.unread)
            released.set()
            await until(lambda: neoc.operations_group.unread)

    neoc.phones.send = slow
    asyncio.run(scene())
    assert len(attempts) == 1
    neoc.skip()


def test_a_storm_that_takes_many_ticks_is_still_one_summary(neoc, tmp_path, monkeypatch):
    async def scene():
        async with serving(neoc, tmp_path):
            await until(lambda: neoc.operations.unread)

    backlog(neoc, *[(neoc.police, "/report Road cut")] * 30)
    neoc.skip()
    neoc.now += timedelta(hours=3)
    monkeypatch.setattr(chases, "_MOST_PER_TICK", 3)
    asyncio.run(scene())
    neoc.operations.gets("30 items are waiting")
    neoc.skip()
