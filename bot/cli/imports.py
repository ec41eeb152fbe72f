"""`roster import` and `board import`, and the code that runs every import."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.faults import Stop, file_faults, sheet_faults
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile
from locales.phrase import Phrase

if TYPE_CHECKING:
    from eoc.profile import Profile
    from eoc.registry.importers import Importer

Spreadsheet = Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="CSV, TSV or XLSX.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Say what would change, and change nothing.")]

roster = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Who works which shift.")
board = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="The status boards.")


@roster.command("import")
def import_roster(file: Spreadsheet, dry_run: DryRun = False, config: ConfigFile = None) -> None:
    """Set the shifts that a roster lists.

    Its columns are name, date and start, and if you have them end and function.
    If any row is wrong, nothing is changed.
    """
    from eoc.registry import importers

    run(lambda profile: importers.ROSTER, file, config, dry_run=dry_run)


@board.command("import")
def import_board(
    name: Annotated[str, typer.Argument(metavar="BOARD", help="Such as shelters or damage.")],
    file: Spreadsheet,
    dry_run: DryRun = False,
    config: ConfigFile = None,
) -> None:
    """Update a status board.

    Its columns are name and any of the board's fields. An empty cell changes nothing.
    If any row is wrong, nothing is changed.
    """
    from eoc.profile import names_of
    from eoc.registry import importers

    def importer(profile: "Profile") -> "Importer":
        if key := names_of(profile.boards).get(name):
            return importers.of_board(profile, key)
        raise Stop(f"There is no board called {name}: choose one of {', '.join(profile.boards)}.")

    run(importer, file, config, dry_run=dry_run)


def run(
    importer: Callable[["Profile"], "Importer"], file: Path, config: Path | None, *, dry_run: bool
) -> None:
    from formats.sheets.table import USUAL_LIMITS

    settings = read_config(config)
    with file_faults(f"read {file}", "check its name, and that you may read it"), file.open("rb") as opened:
        content = opened.read(USUAL_LIMITS.size + 1)
    with (
        open_centre(settings) as centre,
        centre.reading() if dry_run else centre.writing() as desk,
        desk.at_the_terminal(),
    ):
        say = desk.wording().say
        with sheet_faults(say, file):
            plan = importer(desk.profile).plan(desk, content)
        if plan.changes and not dry_run:
            plan.apply()
    report = [*plan.changes, *plan.notes, plan.totals, *([Phrase("import.dry-run")] if dry_run else [])]
    print(*map(say, report), sep="\n")
