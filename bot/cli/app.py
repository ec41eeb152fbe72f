"""The table of commands, and the entry point."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli import (
    backup,
    check,
    exercise,
    export,
    healthz,
    imports,
    init,
    people,
    places,
    read,
    serve,
    translations,
    tsunami,
    wall,
    warnings,
    web,
)
from bot.cli.faults import is_expected
from bot.cli.options import CONFIG_HELP, ConfigFile

app = typer.Typer(
    name="neoc-bot",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,  # Pretty exceptions can show local variables, including the token.
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(init.init)
app.command()(serve.run)
app.command()(serve.drill)
app.command()(check.check)
app.command()(healthz.healthz)
app.command()(export.export)
app.command()(read.read)
app.command()(backup.backup)
app.command()(backup.restore)
app.command()(backup.verify)

people_app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
people_app.command("import")(people.import_staff)
people_app.command("list")(people.list_people)
people_app.command()(people.invite)
people_app.command("lostphone")(people.lost_phone)
app.add_typer(people_app, name="people")
app.add_typer(places.app, name="places")
app.add_typer(imports.roster, name="roster")
app.add_typer(imports.board, name="board")
app.add_typer(translations.app, name="translations")
app.add_typer(warnings.app, name="warnings")
app.command()(tsunami.tsunami)
app.add_typer(exercise.app, name="exercise")
app.add_typer(web.app, name="web")
app.add_typer(wall.app, name="wall")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("neoc-bot", version("neoc-bot"))
        raise typer.Exit


@app.callback()
def _before_any_command(
    config: Annotated[
        Path | None, typer.Option(envvar="NEOC_CONFIG", metavar="FILE", help=CONFIG_HELP)
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """A Tongan and English chat bot that runs the procedures of an emergency operations centre."""


@people_app.callback()
def _before_people(config: ConfigFile = None) -> None:
    """Enrol, list and invite the centre's people."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # UTF-8, because Windows code pages have no ʻ. Line buffering, so that `run` prints at once.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", line_buffering=True)
    try:
        app()
    except Exception as error:
        if not is_expected(error):
            raise
        sys.exit(str(error))
