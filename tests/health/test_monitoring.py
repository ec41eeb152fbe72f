"""`/healthz`, `/metrics` and the heartbeat, beside the bot's own loops."""

import asyncio
from contextlib import asynccontextmanager
from datetime import timedelta
from functools import partial

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from bot import running
from bot.config import Config, Health
from bot.feeds.polling import watch
from bot.health import heartbeat, routes, vitals
from bot.health.metrics import scrape
from bot.inbox import Inbox
from bot.web_server import listen, web_service
from eoc.core import channel_status
from storage.database import Database
from tests.centre import Neoc
from tests.conversations.faults import bug, full
from tests.conversations.test_loops import serving, until
from tests.warnings.alerts import Agency


@pytest.fixture
def neoc(tmp_path, monkeypatch):
    for pause in ("TICK", "_DATABASE_RETRY", "_FIRST_RESTART"):
        monkeypatch.setattr(running, pause, 0.02)
    neoc = Neoc(Database(f"sqlite:///{tmp_path / 'neoc.db'}"))
    yield neoc
    neoc.skip()
    neoc.close()
    neoc.centre.database.close()


@asynccontextmanager
async def monitored(neoc, folder, config, **services):
    with listen("127.0.0.1:0") as sock:
        web = web_service(sock, lambda switchboard: [routes.metrics(switchboard, config)])
        address = f"http://127.0.0.1:{sock.getsockname()[1]}"
        async with (
            serving(neoc, folder, web=web, **services) as bot,
            httpx.AsyncClient(base_url=address, trust_env=False, timeout=30) as client,
        ):
            yield bot, client


async def page_with(client, path, words):
    while words not in (response := await client.get(path)).text:  # noqa: ASYNC110
        await asyncio.sleep(0.02)
    return response


def samples(page):
    return {
        (sample.name.removeprefix("neoc_"), *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(page)
        for sample in family.samples
    }


def test_a_full_disk_is_unhealthy_and_stops_the_heartbeat_until_it_is_mended(
    neoc, tmp_path, monkeypatch, caplog
):
    async def scene(monitor):
        often = Health(heartbeat_url=f"{monitor.url}/key4beat", heartbeat_every=timedelta(seconds=0.02))
        (beat,) = heartbeat.services(often)
        async with monitored(neoc, tmp_path, Config(), heartbeat=beat) as (bot, client):
            await until(lambda: monitor.answered)
            assert (await page_with(client, "/healthz", "ok")).status_code == 200
            with full(neoc.centre.database):
                report = neoc.police.incoming("/report " + "word " * 2000)
                receiving = asyncio.create_task(bot.receive([report]))
                assert (await page_with(client, "/healthz", "for the database")).status_code == 503
                await until(lambda: "The heartbeat has stopped" in caplog.text)
                beats = len(monitor.answered)
                assert samples((await client.get("/metrics")).text)["healthy",] == 0
                await asyncio.sleep(0.2)
                assert len(monitor.answered) == beats
            await receiving
            await page_with(client, "/healthz", "ok")
            await until(lambda: monitor.answered[beats:])

    monkeypatch.setattr(vitals, "STUCK_AFTER", 1)
    with Agency() as monitor:
        monitor.pages["/key4beat"] = "OK"
        asyncio.run(scene(monitor))
    assert "key4beat" not in caplog.text


def test_a_failing_loop_is_unhealthy_and_counted_and_a_dead_feed_is_only_a_link(neoc, tmp_path, monkeypatch):
    async def scene(agency):
        config = Config(warnings={"feeds": [f"{agency.url}/gone"], "poll_every": timedelta(seconds=0.02)})
        feed = partial(watch, config.warnings.feeds[0], config.warnings)
        async with monitored(neoc, tmp_path, config, feed=feed) as (bot, client):
            await page_with(client, "/metrics", 'neoc_link_up{link="feed-1"} 0')
            assert (await client.get("/healthz")).status_code == 200
            with monkeypatch.context() as patch:
                patch.setattr(Inbox, "work", bug)
                await bot.receive([neoc.police.incoming("/report Road cut")])
                assert (await page_with(client, "/healthz", "inbox loop has failed")).status_code == 503
            await page_with(client, "/healthz", "ok")
            return samples((await client.get("/metrics")).text)

    monkeypatch.setattr(vitals, "RECOVERED_AFTER", 0.5)
    with Agency() as agency:
        found = asyncio.run(scene(agency))
    assert found["loop_restarts_total", "inbox"] >= 1
    assert found["loop_restarts_total", "timer"] == 0


def test_metrics_give_queues_links_and_time_to_acknowledge_but_no_words(neoc):
    def page():
        config = Config(telegram={"token": "1:a"}, sms={"gateway": "android", "url": "http://127.0.0.1:1"})
        return asyncio.run(scrape(neoc, config)).decode()

    for number, minutes in enumerate((1, 2, 6), start=1):
        neoc.police.sets_up("/report priority Road cut at Kolovai")
        neoc.now += timedelta(minutes=minutes)
        neoc.operations.sets_up(f"/ack M{number}")
    Inbox(neoc.centre).receive([neoc.police.incoming("/report Tree down", message_id=n) for n in "ab"])
    neoc.now += timedelta(seconds=20)
    with neoc.centre.writing() as desk:
        channel_status.went_down(desk, "sms", desk.now)
    neoc.now += timedelta(seconds=10)

    assert samples(page()).items() >= {
        (("healthy",), 1),
        (("queue_depth", "inbox"), 2),
        (("queue_age_seconds", "inbox"), 30),
        (("queue_depth", "outbox"), 1),
        (("queue_age_seconds", "outbox"), 10),
        (("acknowledged_records", "priority"), 3),
        (("acknowledge_median_seconds", "priority"), 120),
        (("acknowledge_longest_seconds", "priority"), 360),
        (("link_up", "telegram"), 1),
        (("link_up", "sms"), 0),
    }
    assert not any(word in page() for word in ("Kolovai", "Tree", "Police", "telegram:"))
    neoc.now += timedelta(hours=1)
    assert samples(page())["acknowledged_records", "priority"] == 0
