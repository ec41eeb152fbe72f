"""`/metrics`, for Prometheus. Only counts and times: no names, addresses or words."""

import asyncio
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from statistics import median

from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from sqlalchemy.exc import SQLAlchemyError
from sqlmodel import col, func, select

from bot.channels.channel import Switchboard
from bot.channels.configured import links_in
from bot.config import Config
from bot.feeds.progress import Progress, fact_of
from bot.health import vitals
from eoc.core import channel_status
from eoc.core.desk import Desk
from eoc.core.precedence import Precedence
from eoc.registry import chase_audit
from storage.tables import Entry, Inbound, Outbound, Record

CONTENT_TYPE = CONTENT_TYPE_PLAIN_0_0_4

_RECENT = timedelta(hours=1)
# A scrape shares its thread with the centre's work, so its cost must not grow with the journal.
_MOST_ENTRIES = 5000


@dataclass(frozen=True)
class _Scrape:
    metrics: list[Metric]

    def collect(self) -> Iterable[Metric]:
        return self.metrics


async def scrape(switchboard: Switchboard, config: Config) -> bytes:
    """If the database does not answer, the process's own metrics are still returned."""
    own = vitals.vitals_of(switchboard)
    stored: list[Metric] = []
    with suppress(SQLAlchemyError, TimeoutError):
        async with asyncio.timeout(vitals.ANSWER_WITHIN):
            stored = await switchboard.read(
                lambda desk: [*_queues(desk), *_acknowledgements(desk), *_chases(desk), _links(desk, config)]
            )
    is_well = bool(stored) and not own.faults()
    restarts = CounterMetricFamily("neoc_loop_restarts", "Failures of each loop.", labels=["loop"])
    for loop, count in own.restarts.items():
        restarts.add_metric([loop], count)
    healthy = GaugeMetricFamily("neoc_healthy", "1 if the database and every loop are working.", is_well)
    return generate_latest(_Scrape([healthy, restarts, *stored]))


def _queues(desk: Desk) -> Iterator[Metric]:
    depths, ages = {}, {}
    for name, table, since in (
        ("inbox", Inbound, Inbound.received_at),
        ("outbox", Outbound, Outbound.created_at),
    ):
        waiting = select(func.count(), func.min(table.id)).where(table.state == "waiting")
        depths[name], first = desk.session.exec(waiting).one()
        oldest = desk.session.exec(select(since).where(table.id == first)).first() or desk.now
        ages[name] = max((desk.now - oldest).total_seconds(), 0)
    yield _gauge("neoc_queue_depth", "Messages waiting to be handled or sent.", "queue", depths)
    yield _gauge("neoc_queue_age_seconds", "How long the oldest has waited.", "queue", ages)


def _acknowledgements(desk: Desk) -> Iterator[Metric]:
    waits = _waits(desk)
    counts = {precedence.key: len(waits.get(precedence.key, ())) for precedence in Precedence}
    yield _gauge("neoc_acknowledged_records", "Records acknowledged in the last hour.", "precedence", counts)
    for name, of in (("median", median), ("longest", max)):
        yield _gauge(
            f"neoc_acknowledge_{name}_seconds",
            f"The {name} time from filing to acknowledgement, in the last hour.",
            "precedence",
            {key: of(seconds) for key, seconds in waits.items()},
        )


def _waits(desk: Desk) -> dict[str, list[float]]:
    newest = desk.session.exec(select(func.max(Entry.number))).one() or 0
    entries = select(Entry.ref, Entry.at, Record.filed_at, Record.precedence).where(
        Entry.number > newest - _MOST_ENTRIES,
        Entry.event == "acknowledged",
        ~col(Entry.exercise),
        Entry.ref == Record.ref,
    )
    # Newest first, so that the dict keeps the earliest entry of each record.
    first = {row[0]: row for row in desk.session.exec(entries.order_by(col(Entry.number).desc()))}
    waits: defaultdict[str, list[float]] = defaultdict(list)
    for _, at, filed_at, precedence in first.values():
        if desk.now - at < _RECENT:
            waits[Precedence(precedence).key].append((at - filed_at).total_seconds())
    return waits


def _chases(desk: Desk) -> Iterator[Metric]:
    meaning = "Open urgent records that nobody is being chased for."
    yield GaugeMetricFamily("neoc_unchased_urgent_records", meaning, len(chase_audit.unchased(desk)))
    meaning = "Open urgent records that were found with no chase, and given one."
    yield CounterMetricFamily("neoc_chases_restarted", meaning, chase_audit.restarted(desk))


def _links(desk: Desk, config: Config) -> Metric:
    up = {name: not channel_status.is_down(desk, name) for name in links_in(config)}
    for number, address in enumerate(config.warnings.feeds, start=1):
        up[f"feed-{number}"] = not Progress(**desk.recall(fact_of(address), {})).is_down
    return _gauge("neoc_link_up", "0 once the centre has been told that the link is down.", "link", up)


def _gauge(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    gauge = GaugeMetricFamily(name, meaning, labels=[label])
    for key, value in values.items():
        gauge.add_metric([key], value)
    return gauge
