"""What is measured from outside the running process."""

import re
import sqlite3
import time
from contextlib import closing
from itertools import cycle, islice
from math import inf
from statistics import median, quantiles

import psutil

from benchmarks.bots import GROUP, SENDERS, baseline, ours
from benchmarks.figures import Figure, duration
from tests.telegram.process import CONTROLLER

RUNS = 5
REPORT = "The road to the wharf is cut by fallen trees, and two houses have lost their roofs."


def flash(folder):
    (urgent, every, shown), (their_urgent, their_every, their_shown) = (
        _flash_behind_routine(make, folder) for make in (ours, baseline)
    )
    yield Figure(
        "Flash behind 60 routine reports", duration(urgent), duration(their_urgent), "≤ 1 s", urgent <= 1
    )
    yield Figure(
        "All 60 shown in the group",
        duration(every) if shown == 60 else f"{shown} of 60",
        duration(their_every) if their_shown == 60 else f"{their_shown} of 60",
        "≤ 35 s",
        every <= 35,
    )


def backlog(folder):
    runs = [[_filing_rate(make, folder) for make in (ours, baseline)] for _ in range(RUNS)]
    rates, theirs = zip(*runs, strict=True)
    ratio = median(rates) / median(theirs)
    yield Figure(
        f"Backlog of 1,000 filed, median of {RUNS} (range)",
        f"{_rates(rates)}: {ratio:.2f}×",
        _rates(theirs),
        "≥ 1.5×",
        ratio >= 1.5,
    )


def reply(folder):
    slow, theirs = (quantiles(_reply_times(make, folder), n=20)[-1] for make in (ours, baseline))
    yield Figure("Reply, 95th percentile of 200", duration(slow), duration(theirs), "< 50 ms", slow < 0.05)


def start(folder):
    took, theirs = (median(_start_times(make, folder)) for make in (ours, baseline))
    yield Figure(
        f"Start to first poll, median of {RUNS}", duration(took), duration(theirs), "< 2 s", took < 2
    )


def memory(folder):
    used, theirs = (_idle_megabytes(make, folder) for make in (ours, baseline))
    yield Figure("Idle memory", f"{used:.0f} MB", f"{theirs:.0f} MB", "< 120 MB", used < 120)


def chart(folder):
    with ours(folder, flood_limits=True) as bot:
        bot.start()
        telegram, waits = bot.telegram, []
        bot.ask(SENDERS[0], f"/report {REPORT}")
        time.sleep(6)  # So that the group has all five of its slots, and a Flash waits for none.
        telegram.say(CONTROLLER, "/digest")
        while len(waits) < 5 and not any(post.file for post in telegram.posts):
            said = telegram.say(SENDERS[len(waits)], f"/report flash Fire {len(waits)}")
            waits.append(telegram.expect(GROUP, f"Fire {len(waits)}").at - said.at)
            time.sleep(0.25)
        telegram.wait_until(lambda: any(post.file for post in telegram.posts), 90, "the chart")
    measure = f"Flash while a chart is drawn, slowest of {len(waits)}"
    yield Figure(measure, duration(max(waits)), "", "≤ 1 s", max(waits) <= 1)


def _flash_behind_routine(make, folder):
    """Seconds until the Flash and until the last routine report, and how many of those were shown."""
    with make(folder, flood_limits=True) as bot:
        bot.start()
        telegram = bot.telegram
        routine = [telegram.say(sender, f"/report Item {n}. {REPORT}") for n, sender in senders(60)]
        said = telegram.say(SENDERS[0], "/report flash Fire")
        while len(shown := _first_shown(telegram)) < 61 and time.monotonic() < said.at + 40:
            time.sleep(0.1)
    urgent = shown.pop("Fire", inf) - said.at
    return urgent, max(shown.values()) - routine[0].at if len(shown) == 60 else inf, len(shown)


def _first_shown(telegram):
    posts = reversed(telegram.sent(GROUP))
    return {item: post.at for post in posts for item in re.findall(r"Item \d+|Fire", post.text)}


def _filing_rate(make, folder):
    with make(folder) as bot:
        telegram = bot.telegram
        polls = len(telegram.called("getUpdates"))
        for number, sender in senders(1000):
            telegram.say(sender, f"/report Item {number}. {REPORT}")
        bot.start()
        began = telegram.called("getUpdates")[polls].at
        with closing(sqlite3.connect(bot.folder / "neoc.db")) as database:
            while database.execute("SELECT count(*) FROM record").fetchone()[0] < 1000:
                assert time.monotonic() < began + 120, "the backlog was not filed"
                time.sleep(0.01)
        return 1000 / (time.monotonic() - began)


def _rates(rates):
    return f"{median(rates):.0f}/s ({min(rates):.0f}–{max(rates):.0f})"


def _reply_times(make, folder):
    with make(folder) as bot:
        bot.start()
        telegram, said = bot.telegram, []
        for _, sender in senders(200):
            said.append(telegram.say(sender, f"/report {REPORT}"))
            time.sleep(0.1)

        def answers():
            return {(post.chat, post.reply_to): post.at for post in telegram.sent() if post.chat in SENDERS}

        telegram.wait_until(lambda: len(answers()) == len(said), what="every reply")
        answered = answers()
    return [answered[message.chat, message.id] - message.at for message in said]


def _start_times(make, folder):
    with make(folder) as bot:
        for _ in range(RUNS):
            polls, began = len(bot.telegram.called("getUpdates")), time.monotonic()
            bot.start()
            yield bot.telegram.called("getUpdates")[polls].at - began
            bot.kill()


def _idle_megabytes(make, folder):
    with make(folder) as bot:
        bot.start()
        bot.telegram.say(SENDERS[0], f"/report {REPORT}")
        bot.telegram.expect(GROUP, "M1")
        time.sleep(5)
        process = psutil.Process(bot.pid)
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True))) / 1e6


def senders(count):
    return enumerate(islice(cycle(SENDERS), count))
