"""`export`: a log, to a file or to standard output."""

import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from neoc_bot.bot.cli.faults import Stop, file_faults
from neoc_bot.bot.cli.opening import open_centre, read_config
from neoc_bot.bot.cli.options import DEFAULT_CONFIG, ConfigFile


def export(
    log: Annotated[
        str, typer.Argument(metavar="LOG", help="communications, operations, tasks, requests or set-aside.")
    ],
    format_name: Annotated[
        str,
        typer.Option("--format", metavar="FORMAT", help="csv or jsonl. If not given, FILE's ending, or csv."),
    ] = "",
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write to this file, not the screen.")
    ] = None,
    language: Annotated[str, typer.Option(help="Of a CSV: en, to or both. If not given, the config's.")] = "",
    config: ConfigFile = None,
) -> None:
    """Write out a log. The bot may be running."""
    from neoc_bot.locales.catalogue import BOTH, languages
    from neoc_bot.views.logs import LOGS
    from neoc_bot.views.logs.formats import FORMATS

    settings = read_config(config)
    ending = output.suffix.removeprefix(".") if output else ""
    chosen_log = LOGS[_one_of(LOGS, log, "log")]
    chosen_format = FORMATS[_one_of(FORMATS, format_name or ending or "csv", "format")]
    language = _one_of([*languages(), BOTH], language or settings.language, "language")
    with open_centre(settings) as centre, centre.reading() as desk:
        _spare(output, config or DEFAULT_CONFIG, settings.database_file)
        with _destination(output, chosen_format.file_starts) as out:
            chosen_format.write(chosen_log, desk, desk.wording(language), out)


def _one_of(choices: Collection[str], typed: str, what: str) -> str:
    if typed.lower() not in choices:
        raise Stop(f"There is no {what} called '{typed}': choose one of {', '.join(choices)}.")
    return typed.lower()


def _spare(output: Path | None, *precious: Path | None) -> None:
    if output and output.exists() and any(path and output.samefile(path) for path in precious):
        raise Stop(f"{output} is the bot's own config or database: give --output another name.")


@contextmanager
def _destination(output: Path | None, file_starts: bytes) -> Iterator[BinaryIO]:
    cure = "check that the folder exists, that the disk has room, and that no spreadsheet has the file open"
    with file_faults(f"write {output or 'the log'}", cure):
        if output is None:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
            return
        with output.open("wb") as file:
            file.write(file_starts)
            yield file
