"""A measured figure as a row of the table, and the machine that it was measured on."""

import platform
import re
import sqlite3
from importlib.metadata import version
from math import isinf
from pathlib import Path
from typing import NamedTuple

import psutil

HEADING = "| Measure | neoc-bot | Baseline | Target | Result |\n|---|---|---|---|---|"


class Figure(NamedTuple):
    measure: str
    ours: str
    baseline: str
    target: str
    met: bool

    def row(self):
        cells = (
            self.measure,
            self.ours,
            self.baseline or "–",
            self.target,
            "met" if self.met else "**missed**",
        )
        return f"| {' | '.join(cells)} |"


def duration(seconds):
    if isinf(seconds):
        return "not shown"
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def withheld(before):
    """How much the host of a virtual machine has kept it waiting since these `psutil.cpu_times`."""
    now = psutil.cpu_times()
    stolen = getattr(now, "steal", 0) - getattr(before, "steal", 0)
    used = now.user + now.system - before.user - before.system
    return f"The machine's host withheld {stolen / (stolen + used):.0%} of the processor time wanted."


def hardware():
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", details.read_text()) if details.exists() else None
    return (
        f"{named[1] if named else platform.machine()}, {psutil.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, {platform.system()}; "
        f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}, aiogram {version('aiogram')}; "
        f"load average {psutil.getloadavg()[0]:.1f} at the start."
    )
