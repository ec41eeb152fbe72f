"""The course of the rehearsal, from standby to stand-down."""

import asyncio
import gc
import logging
import random
import resource
import sys
from collections import Counter
from contextlib import closing
from contextvars import Context
from dataclasses import dataclass
from itertools import cycle

from rehearsal.cast import Player, cast_for, enrol
from rehearsal.clock import HOUR, MINUTE, fast_clock, until
from rehearsal.crowd import Crowd
from rehearsal.network import Network
from rehearsal.plan import Plan
from rehearsal.process import AWKWARD_POINTS, Process
from rehearsal.transcript import Said, Seen, Transcript

_TO_SETTLE = 20 * MINUTE


@dataclass
class Outcome:
    plan: Plan
    cast: list[Player]
    said: list[Said]
    seen: list[Seen]
    kills: Counter
    memory: list[tuple[int, float, int]]
    """Each hour, with the process's peak size in MB and the number of Python's live allocations."""
    errors: list[str]
    """From the bot's log."""


def rehearse(plan, seed, folder):
    """`folder` is left holding the database and the transcript."""
    log, errors = logging.getLogger(), _Errors(logging.ERROR)
    log.addHandler(errors)
    try:
        with fast_clock() as runner:
            return runner.run(_Cyclone(plan, seed, folder).run(errors.lines))
    finally:
        gc.unfreeze()
        log.removeHandler(errors)


class _Errors(logging.Handler):
    def __init__(self, level):
        super().__init__(level)
        self.lines = []

    def emit(self, record):
        self.lines.append(self.format(record))


class _Cyclone:
    def __init__(self, plan, seed, folder):
        self._plan, self._folder, self._chance = plan, folder, random.Random(seed)
        self._cast = cast_for(plan, self._chance)
        self._tasks, self._memory = set(), []

    async def run(self, errors):
        self._process = Process(self._folder, asyncio.get_running_loop().now)
        centre = self._process.open_centre()
        with closing(centre.database), centre.writing() as desk:
            enrol(desk, self._cast)
        with (
            closing(Network(self._process, self._cast, self._folder)) as self._network,
            closing(Transcript(self._folder / "transcript.jsonl")) as self._transcript,
        ):
            async with asyncio.TaskGroup() as self._group:
                await self._play()
                for task in list(self._tasks):
                    task.cancel()
            said, seen = self._transcript.read()
        return Outcome(self._plan, self._cast, said, seen, self._process.kills, self._memory, errors)

    def _background(self, work):
        """In a context of its own: somebody who is answering the bot must not die with it."""
        self._tasks.add(task := self._group.create_task(work, context=Context()))
        task.add_done_callback(self._tasks.discard)

    async def _play(self):
        self._crowd = Crowd(
            self._plan, self._cast, self._network, self._transcript, self._chance, self._background
        )
        gc.freeze()  # Or each hour's count of memory would go through every module again.
        self._background(self._process.keep_running(self._network))
        for strand in (self._matters, self._shifts, self._cable, self._kills, self._hours):
            self._background(strand())
        await self._command()
        await asyncio.sleep(_TO_SETTLE)
        await self._look_up_the_unseen()
        self._crowd.go_home()
        await asyncio.sleep(5 * MINUTE)

    async def _command(self):
        plan, controller = self._plan, self._crowd.holder("controller")
        orders = (
            (0, "/activate standby TC Rehearsal"),
            (0, "/grounds director yes Cyclone alert from Tonga Met"),
            (0, "/schedule imt 0800 2000"),
            (0, "/schedule digest every 6h"),
            (plan.storm[0] / 2, "/activate full"),
            (plan.storm[0] / 2, "/grounds director yes Cyclone warning from Tonga Met"),
            (plan.hours, "/deactivate The cyclone has passed"),
        )
        for hour, order in orders:
            await until(hour * HOUR)
            await self._crowd.ask(controller, order)
            await asyncio.sleep(20)

    async def _matters(self):
        plan = self._plan
        minutes = range(6, int(plan.hours * 60) - 5)
        weights = [3 if plan.is_stormy(minute / 60) else 1 for minute in minutes]
        for deed in ("task", "approve"):  # However short the rehearsal, each is tried.
            await until(6 * MINUTE)
            self._background(self._crowd.overstep(deed))
        for minute in sorted(self._chance.choices(minutes, weights, k=plan.matters)):
            await until((minute + self._chance.random()) * MINUTE)
            self._background(self._crowd.raise_matter())

    async def _shifts(self):
        for number in range(int(self._plan.hours / self._plan.shift)):
            await until(number * self._plan.shift * HOUR + 1)
            self._crowd.change_shift()

    async def _cable(self):
        await until(self._plan.cut[0] * HOUR)
        with self._network.cable_cut():
            await until(self._plan.cut[1] * HOUR)

    async def _kills(self):
        moments = sorted(self._chance.uniform(0, self._plan.kills_until) for _ in range(self._plan.kills))
        for hour, point in zip(moments, cycle(AWKWARD_POINTS)):
            await until(hour * HOUR)
            self._process.kill_at(point)

    async def _hours(self):
        for hour in range(1, int(self._plan.hours) + 1):
            await until(hour * HOUR)
            self._network.tidy()
            gc.collect()
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
            self._memory.append((hour, megabytes, sys.getallocatedblocks()))

    async def _look_up_the_unseen(self):
        """A summary gives references without their words, so the Controller searches for those."""
        said, seen = self._transcript.read()
        shown = {tag for each in seen for tag, _ in each.filings()}
        for line in said:
            if line.is_matter and line.allowed and line.about not in shown:
                await self._crowd.ask(self._crowd.holder("controller"), f"/find {line.about}", "search")
                await asyncio.sleep(2)
