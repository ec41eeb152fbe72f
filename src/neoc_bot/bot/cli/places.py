"""`places import`."""

from pathlib import Path
from typing import Annotated

import typer

from neoc_bot.bot.cli.faults import Stop, file_faults
from neoc_bot.bot.cli.opening import at_the_terminal, open_centre, read_config
from neoc_bot.bot.cli.options import ConfigFile
from neoc_bot.locales.phrase import Phrase

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="The centre's places.")


@app.command("import")
def import_places(
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="The list of places, as CSV.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would change.")] = False,
    config: ConfigFile = None,
) -> None:
    """Add to the places that the centre knows, and correct them.

    Its columns are name and area, and if you have them district, latitude, longitude and other names.
    If any row is wrong, nothing is changed.
    """
    from neoc_bot.eoc import place_import
    from neoc_bot.locales.sheets import Faults

    with file_faults(f"read {file}", "check its name, and that you may read it"):
        content = file.read_bytes()
    with (
        open_centre(read_config(config)) as centre,
        centre.reading() if dry_run else centre.writing() as desk,
    ):
        say = desk.wording().say
        try:
            plan = place_import.plan(desk, content)
        except Faults as faults:
            reasons = (*faults.reasons, Phrase("import.refused", file=str(file)))
            raise Stop("\n".join(map(say, reasons))) from None
        if not dry_run:
            place_import.apply(at_the_terminal(desk), plan)
    print(*map(say, [*plan.report, Phrase("import.dry-run")] if dry_run else plan.report), sep="\n")
