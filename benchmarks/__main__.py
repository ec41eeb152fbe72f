"""Measure the bot beside a stock one, and print a Markdown table."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from benchmarks import figures, live, processes, scale, search

MEASURES = {
    "flash": live.flash,
    "backlog": live.backlog,
    "reply": live.reply,
    "start": live.start,
    "memory": live.memory,
    "chart": live.chart,
    "processes": processes.compare,
    "scale": scale.mostly_closed,
    "scale-open": scale.all_open,
    "search": search.find,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="MEASURE", help=f"any of {', '.join(MEASURES)}; by default all"
    )
    names = parser.parse_args().names or list(MEASURES)
    if unknown := [name for name in names if name not in MEASURES]:
        parser.error(f"there is no measure {unknown[0]}; choose from {', '.join(MEASURES)}")
    print(figures.hardware(), figures.HEADING, sep="\n\n", flush=True)
    before = psutil.cpu_times()
    for name in names:
        with TemporaryDirectory(prefix="neoc-bench-") as folder:
            for figure in MEASURES[name](Path(folder)):
                print(figure.row(), flush=True)
    print(f"\n{figures.withheld(before)}")


if __name__ == "__main__":
    main()
