"""One process against two on PostgreSQL, and how long the centre is without a leader."""

import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import mkdtemp

from sqlmodel import func, select

from benchmarks.bots import EVERYONE, SENDERS
from benchmarks.figures import Figure, duration
from benchmarks.live import REPORT, senders
from storage.tables import Record
from tests.postgresql import PostgreSQL
from tests.standby.machines import Machines
from tests.telegram.standin import Telegram

RUNS = 3
BACKLOG = 500


def compare(folder):
    with PostgreSQL(durable=True) as server:
        with _running(server, folder, 1) as alone:
            one = [_filing_rate(alone) for _ in range(RUNS)]
        with _running(server, folder, 2) as pair:
            two = [_filing_rate(pair) for _ in range(RUNS)]
        with _running(server, folder, 2) as pair:
            takeovers = {
                "killed": [_after_a_kill(pair) for _ in range(RUNS)],
                "frozen": [_after_a_freeze(pair) for _ in range(RUNS)],
            }
    ratio = median(two) / median(one)
    yield Figure(
        f"PostgreSQL: backlog of {BACKLOG} filed, two processes against one, median of {RUNS}",
        f"{median(two):.0f}/s against {median(one):.0f}/s: {ratio:.2f}×",
        "",
        "≥ 0.8×",
        ratio >= 0.8,
    )
    for how, waits in takeovers.items():
        measure = f"PostgreSQL: reply after the leader is {how}, slowest of {RUNS}"
        yield Figure(measure, duration(max(waits)), "", "≤ 10 s", max(waits) <= 10)


@contextmanager
def _running(server, folder, count):
    with (
        Telegram() as telegram,
        Machines(telegram, Path(mkdtemp(dir=folder)), server.new_database(), count, EVERYONE) as machines,
    ):
        machines.roles()[0].ask(SENDERS[0], f"/report {REPORT}")
        yield machines


def _filing_rate(machines):
    def filed():
        with machines.centre.reading() as desk:
            return desk.session.exec(select(func.count()).select_from(Record)).one()

    wanted = filed() + BACKLOG
    with machines.telegram.changed:
        for number, sender in senders(BACKLOG):
            machines.telegram.say(sender, f"/report Item {number}. {REPORT}")
    began = time.monotonic()
    while filed() < wanted:
        assert time.monotonic() < began + 300, "the backlog was not filed"
        time.sleep(0.05)
    return BACKLOG / (time.monotonic() - began)


def _after_a_kill(pair):
    leader, follower = pair.roles()
    began = time.monotonic()
    leader.kill()
    answered = follower.ask(SENDERS[1], f"/report {REPORT}").at
    leader.start()
    return answered - began


def _after_a_freeze(pair):
    leader, follower = pair.roles()
    began = time.monotonic()
    with leader.frozen():
        return follower.ask(SENDERS[2], f"/report {REPORT}").at - began
