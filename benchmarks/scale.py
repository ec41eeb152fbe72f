"""What everyday work costs as the logs grow, from a message's arrival to its last answer."""

import time
from datetime import timedelta
from statistics import median

from sqlmodel import col, select, update

from benchmarks import filling
from benchmarks.figures import Figure, duration
from bot import timer
from storage.tables import Chase
from tests.centre import STAFF, Neoc

SIZES = (10_000, 100_000)
SAMPLES = 41


def mostly_closed(folder):
    return _measure(folder, 20, "5% open")


def all_open(folder):
    return _measure(folder, 1, "all open")


def centres(folder, open_one_in):
    seeded = filling.seed(folder / "seed.db", open_one_in)
    return [
        reopened(filling.grown(folder / "seed.db", folder / f"{size}.db", size), seeded) for size in SIZES
    ]


def _measure(folder, open_one_in, share):
    both = centres(folder, open_one_in)
    for name, cost in WORK.items():
        # In turn, so that whatever else the machine does falls on both alike.
        small, large = map(median, zip(*([cost(neoc) for neoc in both] for _ in range(SAMPLES)), strict=True))
        shown = f"{duration(small)} → {duration(large)}: {large / small:.2f}×"
        yield Figure(f"{name}, 10,000 → 100,000 records, {share}", shown, "", "≤ 1.5×", large <= 1.5 * small)
    held = max(asking("controller", "/digest", "SitRep")(both[-1]) for _ in range(3))
    yield Figure(
        f"`/digest` at 100,000 records, {share}, slowest of 3", duration(held), "", "≤ 1 s", held <= 1
    )
    for neoc in both:
        neoc.close(audited=False)  # Copied entries make no hash chain.


def reopened(path, seeded):
    neoc = Neoc(f"sqlite:///{path}", staff={}, groups={})
    neoc.now, neoc.next_id, neoc.posts = seeded.now, seeded.next_id, dict(seeded.posts)
    for key in STAFF:
        setattr(neoc, key, neoc.chat(getattr(seeded, key).address))
    return neoc


def asking(who, text, expected):
    def cost(neoc):
        neoc.skip()
        neoc.now += timedelta(seconds=0.25)
        began = time.perf_counter()
        getattr(neoc, who).says(text)
        took = time.perf_counter() - began
        assert expected in neoc.unread(), neoc.unread()
        return took

    return cost


def _idle_tick(neoc):
    began = time.perf_counter()
    due = timer.tick(neoc.centre)
    took = time.perf_counter() - began
    assert not due
    return took


def _busy_tick(neoc):
    neoc.skip()
    with neoc.centre.writing() as desk:
        soonest = select(Chase.ref).where(Chase.owed == "acknowledgement").order_by(Chase.due_at).limit(5)
        chosen = (col(Chase.ref).in_(soonest), col(Chase.owed) == "acknowledgement")
        desk.session.exec(update(Chase).where(*chosen).values(due_at=desk.now))
    began = time.perf_counter()
    neoc.work()
    took = time.perf_counter() - began
    assert neoc.unread()
    return took


WORK = {
    "`/report`": asking("police", "/report The road is cut", "filed as"),
    "`/mine`": asking("response", "/mine", "Waiting for you"),
    "`/status`": asking("controller", "/status", "Open tasks"),
    "Tick with nothing due": _idle_tick,
    "Tick with 5 reminders": _busy_tick,
}
