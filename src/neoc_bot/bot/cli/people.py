"""`people import`, `people list` and `people invite`."""

from typing import Annotated

import typer

from neoc_bot.bot.cli.faults import refusals
from neoc_bot.bot.cli.imports import DryRun, Spreadsheet, run
from neoc_bot.bot.cli.opening import at_the_terminal, open_centre, read_config
from neoc_bot.bot.cli.options import ConfigFile
from neoc_bot.bot.cli.printing import print_table


def import_staff(file: Spreadsheet, dry_run: DryRun = False, config: ConfigFile = None) -> None:
    """Enrol or update the people on a staff list.

    Its columns are name and role, and if you have them unit, phone, telegram_id and language.
    If any row is wrong, nothing is changed.
    """
    from neoc_bot.eoc import imports

    run(lambda profile: imports.STAFF, file, config, dry_run=dry_run)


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
    print_table(("id", "name", "role", "unit", "phone", "account", "language"), lines)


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
        say = desk.wording("en").say
        with refusals(say, "ROLE: "):
            role = find_role(desk.profile, role)
        with refusals(say, "UNIT: "):
            seat = Seat(role, find_unit(desk.profile, unit, role))
        invitation = describe(desk, invitations.issue(at_the_terminal(desk), seat, " ".join(name.split())))
    print(invitation)
