"""Polling a feed, and reporting one that cannot be read."""

import asyncio
import logging
from dataclasses import asdict
from functools import partial

import httpx

from bot import http_client
from bot.channels.channel import Switchboard
from bot.config import Warnings
from bot.feeds import fetching
from bot.feeds.listing import Entry, entries_in
from bot.feeds.progress import DOWN_AFTER_POLLS, Progress, fact_of
from bot.health.vitals import vitals_of
from eoc.core import notices
from eoc.core.desk import Desk
from eoc.warnings import intake
from eoc.warnings.cap import message as cap
from eoc.warnings.cap.reading import Reading, understand
from eoc.warnings.ptwc import feed_link
from locales.phrase import Phrase, Refusal

log = logging.getLogger(__name__)

ENTRY_REPORTED_AFTER_POLLS = 2
ENTRIES_PER_POLL = 30


async def watch(address: str, settings: Warnings, switchboard: Switchboard) -> None:
    """Each feed has its own loop, so that a slow feed does not delay the others."""
    async with http_client.client() as client:
        feed = Feed(address, fetching.Fetcher(client, address, settings.also_hosts), switchboard)
        while True:
            await feed.poll()
            progress = Progress(**await switchboard.read(lambda desk: desk.recall(fact_of(address), {})))
            vitals_of(switchboard).note(f"feed-{settings.feeds.index(address) + 1}", down=progress.is_down)
            await asyncio.sleep(settings.poll_every.total_seconds())


class Feed:
    def __init__(self, address: str, fetcher: fetching.Fetcher, switchboard: Switchboard) -> None:
        self._address, self._fetcher, self._switchboard = address, fetcher, switchboard
        # Without any password or key that the address holds.
        self._name = str(httpx.URL(address).copy_with(userinfo=b"", query=None))
        self._fact = fact_of(address)

    async def poll(self) -> None:
        stored = await self._switchboard.read(lambda desk: desk.recall(self._fact, {}))
        progress = Progress(**stored)
        try:
            fetched = await self._fetcher.get(self._address, conditions=progress.conditions)
            entries = (
                None if fetched.content is None else await asyncio.to_thread(entries_in, fetched.content)
            )
        except Refusal as refusal:
            await self._switchboard.write(partial(self._failed, progress, refusal.reason))
            return
        news = [Phrase("cap.feed.back", feed=self._name)] * progress.is_down
        progress.polls_failed = 0
        if entries is not None:
            news += await self._take_all({entry.key: entry for entry in entries}, fetched.url, progress)
            progress.conditions = {} if progress.failures else fetched.conditions
        if asdict(progress) != stored:
            await self._switchboard.write(partial(self._save, progress, news))

    async def _take_all(self, entries: dict[str, Entry], base: str, progress: Progress) -> list[Phrase]:
        """Returns what the operator must be told."""
        progress.now_lists(list(entries))
        keys = progress.due(list(entries))[:ENTRIES_PER_POLL]
        results = await asyncio.gather(*(self._read(entries[key], base) for key in keys))
        faults = {key: why for key, why in zip(keys, results, strict=True) if isinstance(why, Phrase)}
        read = [(key, each) for key, each in zip(keys, results, strict=True) if isinstance(each, Reading)]
        # Newest first, so that an alert is not sent if the same poll cancels or replaces it.
        for key, reading in sorted(read, key=lambda pair: _recency(pair[1]), reverse=True):
            is_history = progress.is_history(key, reading.message.sent)
            try:
                await self._switchboard.write(partial(intake.take, reading=reading, is_history=is_history))
                progress.took(key)
            except Exception:  # One bad entry must not block the others.
                log.exception("An entry of %s could not be taken in", self._name)
                faults[key] = Phrase("cap.own-fault")
        for key in faults:
            progress.failures[key] += 1
        return [
            Phrase("cap.feed.entry", feed=self._name, title=entries[key].title[:200] or "?", why=why)
            for key, why in faults.items()
            if progress.failures[key] == ENTRY_REPORTED_AFTER_POLLS
        ][:1]

    async def _read(self, entry: Entry, base: str) -> Reading | Phrase:
        """Returns the reading, or the reason why the entry cannot be read."""
        try:
            if entry.alert is not None:
                message = cap.message_in(entry.alert)
            elif entry.link:
                fetched = await self._fetcher.get(entry.link, base)
                message = await asyncio.to_thread(cap.read, fetched.content or b"")
            else:
                return Phrase("cap.not-cap")
        except Refusal as refusal:
            return refusal.reason
        profile, now = await self._switchboard.read(lambda desk: (desk.profile, desk.now))
        reading = await asyncio.to_thread(understand, message, profile)
        if not (link := feed_link.link_of(message)):
            return reading
        try:
            text = await self._fetcher.get(link, base)
        except Refusal as refusal:
            return feed_link.without_text(reading, refusal.reason)
        return await asyncio.to_thread(feed_link.with_text, reading, text.content or b"", profile, now)

    def _failed(self, progress: Progress, why: Phrase, desk: Desk) -> None:
        progress.polls_failed += 1
        if progress.history is None:
            progress.missed_since = progress.missed_since or desk.now
        is_news = progress.polls_failed == DOWN_AFTER_POLLS
        self._save(progress, [Phrase("cap.feed.down", feed=self._name, why=why)] * is_news, desk)

    def _save(self, progress: Progress, news: list[Phrase], desk: Desk) -> None:
        desk.remember(self._fact, asdict(progress))
        with desk.outside_any_exercise():
            for says in news:
                log.warning("%s", desk.wording("en").inline(says))
                notices.alert_operator(desk, says)


def _recency(reading: Reading) -> tuple[float, int]:
    message = reading.message
    return message.sent.timestamp() if message.sent else 0, len(message.references)
