"""`places import`."""

import typer

from bot.cli.imports import DryRun, Spreadsheet, run
from bot.cli.options import ConfigFile

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="The centre's places.")


@app.command("import")
def import_places(file: Spreadsheet, dry_run: DryRun = False, config: ConfigFile = None) -> None:
    """Add to the places that the centre knows, and correct them.

    Its columns are name and area, and if you have them district, latitude, longitude and other names.
    If any row is wrong, nothing is changed.
    """
    from eoc.registry import importers

    run(lambda profile: importers.PLACES, file, config, dry_run=dry_run)
