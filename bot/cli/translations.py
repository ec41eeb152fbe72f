"""`translations export` and `translations import`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.faults import Stop, file_faults, sheet_faults
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile
from locales.phrase import Phrase

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Review the wording, or add a language.")

_WHERE_TO = "Where to write it: a name ending in .xlsx or .csv."


@app.command("export")
def export_sheet(
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help=_WHERE_TO)] = None,
    language: Annotated[
        str | None, typer.Option(metavar="CODE", help="The language, if not the centre's own.")
    ] = None,
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="The same as FILE.")] = None,
    config: ConfigFile = None,
) -> None:
    """Write all the wording as a spreadsheet for a speaker to review, safety-critical rows first.

    With no file, it is printed as CSV.
    """
    from eoc.translations import status as translations
    from views.exports.translation_sheet import as_csv, as_workbook

    path = _destination(file, output)
    with open_centre(read_config(config)) as centre, centre.reading() as desk:
        choices = [language] if language else desk.profile.languages
        if not (code := next(filter(translations.can_be_translated_into, choices), None)):
            raise Stop(
                "Give --language the code of a language other than English: two or three small letters."
            )
        texts = translations.texts(desk, code)
    if not path:
        sys.stdout.write(as_csv(code, texts).replace("\r\n", "\n"))
        return
    is_csv = path.suffix.lower() == ".csv"
    content = as_csv(code, texts).encode("utf-8-sig") if is_csv else as_workbook(code, texts)
    with file_faults(f"write {path}", "choose a folder that exists, and close the file if it is open"):
        path.write_bytes(content)
    critical = sum(text.use.critical for text in texts)
    print(f"Wrote {len(texts)} rows to {path}. The first {critical} are safety-critical.")


@app.command("import")
def import_sheet(
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="The reviewed sheet.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would change.")] = False,
    config: ConfigFile = None,
) -> None:
    """Use the wording in a reviewed sheet, at once, even while the bot is running.

    If any row is wrong, nothing is changed.
    """
    from eoc.translations import importing as translation_import

    with file_faults(f"read {file}", "check its name, and that you may read it"):
        content = file.read_bytes()
    with open_centre(read_config(config)) as centre:
        with centre.reading() as desk:  # Reading a workbook is slow, and must not delay messages.
            say = desk.wording().say
            with sheet_faults(say, file):
                revisions = translation_import.plan(desk, content)
        if not revisions:
            raise Stop(f"{file} has no rows under its headings: nothing was changed.")
        if not dry_run:
            with centre.writing() as desk, desk.at_the_terminal():
                translation_import.apply(desk, revisions)
    report = [line for revision in revisions for line in revision.report]
    print(*map(say, [*report, Phrase("import.dry-run")] if dry_run else report), sep="\n")


def _destination(file: Path | None, output: Path | None) -> Path | None:
    if file and output and file != output:
        raise Stop("Name one file: FILE or --output, not both.")
    path = file or output
    if path and path.suffix.lower() not in (".xlsx", ".csv"):
        raise Stop(f"Cannot tell what to write to {path}: end its name with .xlsx or .csv.")
    return path
