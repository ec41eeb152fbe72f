"""python -m rehearsal [--seed N] [--short] [--keep FOLDER]"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from rehearsal.cyclone import rehearse
from rehearsal.plan import FULL, SHORT
from rehearsal.report import report


def main():
    parser = argparse.ArgumentParser("python -m rehearsal", description="Rehearse a cyclone on a fast clock.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--short", action="store_true", help="one hour, with a small staff")
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="a new folder for the transcript and database"
    )
    options = parser.parse_args()
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} exists already: name a new folder")
    with TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        text, passed = report(rehearse(SHORT if options.short else FULL, options.seed, folder))
    print(text)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
