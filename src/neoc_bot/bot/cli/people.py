"""`people import`, `people list` and `people invite`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from neoc_bot.bot.cli.faults import Stop, file_faults
from neoc_bot.bot.cli.opening import at_the_terminal, open_centre, read_config
from neoc_bot.bot.cli.options import ConfigFile
from neoc_bot.locales.phrase import Phrase, Refusal

if TYPE_CHECKING:
    from neoc_bot.eoc.desk import Desk


def import_staff(
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="The staff list, as CSV.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Say what would change, and change nothing.")
    ] = False,
    config: ConfigFile = None,
) -> None:
    """Enrol or update the people on a staff list.

    Its columns are name, role and unit, and if you have them phone, telegram_id and language.
    If any row is wrong, nothing is changed.
    """
    from neoc_bot.eoc import staff_import
    from neoc_bot.locales.sheets import Faults

    settings = read_config(config)
    with file_faults(f"read {file}", "check its name, and that you may read it"):
        content = file.read_bytes()
    with open_centre(settings) as centre, centre.reading() if dry_run else centre.writing() as desk:
        try:
            plan = staff_import.plan(desk, content)
        except Faults as faults:
            raise Stop(_say(desk, *faults.reasons, Phrase("import.refused", file=str(file)))) from None
        if not dry_run:
            staff_import.apply(at_the_terminal(desk), plan)
        report = _say(desk, *plan.report, *([Phrase("import.dry-run")] if dry_run else []))
    print(report)


def list_people(config: ConfigFile = None) -> None:
    """List everyone, with a line for each appointment."""
    with open_centre(read_config(config)) as centre, centre.reading() as desk:
        lines = [
            (f"@{member.id}", member.name, *seat, member.phone, " ".join(member.accounts), member.language)
            for member in desk.directory.members
            for seat in member.seats
        ]
    if not lines:
        print("Nobody is enrolled yet: use `neoc-bot people import FILE` or `neoc-bot people invite ROLE`.")
        return
    table = [("id", "name", "role", "unit", "phone", "account", "language"), *lines]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for line in table:
        print("  ".join(map(str.ljust, map(_printable, line), widths)).rstrip())


def invite(
    role: Annotated[str, typer.Argument(metavar="ROLE", help="Such as controller, manager or liaison.")],
    unit: Annotated[str, typer.Argument(metavar="[UNIT]", help="Such as logistics or police.")] = "",
    name: Annotated[
        str, typer.Option(help="Whom it is for. Someone already enrolled gets a new account.")
    ] = "",
    config: ConfigFile = None,
) -> None:
    """Print a one-time invitation to a role."""
    from neoc_bot.bot.cli.invitations import describe
    from neoc_bot.eoc import invitations
    from neoc_bot.eoc.directory import Seat
    from neoc_bot.eoc.staff_import.rows import find_role, find_unit

    with open_centre(read_config(config)) as centre, centre.writing() as desk:
        asked = "ROLE"
        try:
            role, asked = find_role(desk.profile, role), "UNIT"
            seat = Seat(role, find_unit(desk.profile, unit, role))
        except Refusal as refusal:
            raise Stop(f"{asked}: {desk.wording('en').say(refusal.reason)}") from None
        invitation = describe(desk, invitations.issue(at_the_terminal(desk), seat, " ".join(name.split())))
    print(invitation)


def _say(desk: "Desk", *phrases: Phrase) -> str:
    return "\n".join(map(desk.wording().say, phrases))


def _printable(text: str) -> str:
    """A name may come from a Telegram profile, and must not be able to steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
