"""`export`: a log, a board or a form, to a file or to standard output."""

import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from bot.cli.faults import Stop, file_faults, refusals
from bot.cli.opening import open_centre, read_config
from bot.cli.options import DEFAULT_CONFIG, ConfigFile

if TYPE_CHECKING:
    from eoc.core.desk import Desk
    from eoc.review.exports import Order

_SUBJECTS = (
    "A log: communications, operations, tasks, requests, offers, functions, checklists, roster, hours, "
    "handovers, lessons, incidents or set-aside. A board, such as shelters, or its shelters-history. "
    "A reference, such as M12, for its form. Or after-action."
)
_FORMATS = "csv, xlsx, pdf or jsonl; for a board also geojson or hxl. If not given, FILE's ending, or csv."
_TIME = "Local and day first: 24/12, '24/12/2026 0900', yesterday, or 6h for that long ago."


def export(
    subject: Annotated[str, typer.Argument(metavar="LOG", help=_SUBJECTS)],
    format_name: Annotated[str, typer.Option("--format", metavar="FORMAT", help=_FORMATS)] = "",
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write to this file, not the screen.")
    ] = None,
    incident: Annotated[str, typer.Option(metavar="REF|NAME", help="Only this incident or exercise.")] = "",
    since: Annotated[str, typer.Option(metavar="TIME", help=f"From this time. {_TIME}")] = "",
    until: Annotated[str, typer.Option(metavar="TIME", help="Up to this time, or the end of this day.")] = "",
    hxl: Annotated[bool, typer.Option("--hxl", help="Add HXL tags to a board's csv or xlsx.")] = False,
    language: Annotated[str, typer.Option(help="en, to or both. If not given, the config's.")] = "",
    config: ConfigFile = None,
) -> None:
    """Write out a log, a board or a form. The bot may be running."""
    from eoc.review.exports import Order, incident_named
    from locales.catalogue import BOTH, languages
    from views.exports import formats as exports
    from views.exports.logs.formats import FORMATS

    settings = read_config(config)
    format_name = format_name or (output.suffix.removeprefix(".") if output else "")
    format_name = format_name and _one_of(FORMATS, format_name, "format")
    with open_centre(settings) as centre, centre.reading() as desk, refusals(desk.wording("en").say):
        language = _one_of([*languages(), BOTH], language or settings.language, "language")
        ref = incident_named(desk, incident).ref if incident else None
        period = _bound(desk, since, closing=False), _bound(desk, until, closing=True)
        order = exports.settled(desk, Order(_subject(desk, subject), format_name, ref, *period, hxl), "csv")
        _spare(output, config or DEFAULT_CONFIG, settings.database_file)
        with _destination(output, order) as out:
            exports.write(desk, desk.wording(language), order, out)


def _one_of(choices: Collection[str], typed: str, what: str) -> str:
    if typed.lower() not in choices:
        raise Stop(f"There is no {what} called '{typed}': choose one of {', '.join(choices)}.")
    return typed.lower()


def _subject(desk: "Desk", typed: str) -> str:
    from views.exports import formats as exports

    taken = exports.take_subject(desk.profile, typed)
    if taken is None or taken[1]:
        raise Stop(desk.wording("en").say(exports.unknown_subject(desk.profile, typed)))
    return taken[0]


def _bound(desk: "Desk", typed: str, *, closing: bool) -> datetime | None:
    from locales.periods import read_bound

    moment = read_bound(typed, desk.now, desk.profile.time_zone, closing=closing) if typed else None
    if typed and moment is None:
        raise Stop(desk.wording("en")("export.no-time", text=typed))
    return moment


def _spare(output: Path | None, *precious: Path | None) -> None:
    if output and output.exists() and any(path and output.samefile(path) for path in precious):
        raise Stop(f"{output} is the bot's own config or database: give --output another name.")


@contextmanager
def _destination(output: Path | None, order: "Order") -> Iterator[BinaryIO]:
    from views.exports.logs.formats import FORMATS

    chosen = FORMATS[order.format]
    if output is None and chosen.binary and sys.stdout.isatty():
        raise Stop(f"That cannot be shown on the screen: add --output {order.subject}.{chosen.ending}")
    cure = "check that the folder exists, that the disk has room, and that no spreadsheet has the file open"
    with file_faults(f"write {output or 'the log'}", cure):
        if output is None:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
            return
        output.touch(mode=0o600)  # The file holds records, so only its owner may read a new one.
        with output.open("wb") as file:
            file.write(chosen.file_starts)
            yield file
