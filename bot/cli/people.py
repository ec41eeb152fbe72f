"""`people import`, `people list`, `people invite` and `people lostphone`."""

from typing import Annotated

import typer

from bot.cli.faults import Stop, refusals
from bot.cli.imports import DryRun, Spreadsheet, run
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile
from bot.cli.printing import print_table, printable
from formats.channels import CHANNELS


def import_staff(file: Spreadsheet, dry_run: DryRun = False, config: ConfigFile = None) -> None:
    """Enrol or update the people on a staff list.

    Its columns are name and role, and if you have them unit, phone, telegram_id and language.
    If any row is wrong, nothing is changed.
    """
    from eoc.registry import importers

    run(lambda profile: importers.STAFF, file, config, dry_run=dry_run)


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
    from bot.cli.invitations import describe
    from eoc.core.directory import Seat
    from eoc.people import invitations
    from eoc.people.importing.rows import find_role, find_unit

    with open_centre(read_config(config)) as centre, centre.writing() as desk, desk.at_the_terminal():
        say = desk.wording("en").say
        with refusals(say, "ROLE: "):
            role = find_role(desk.profile, role)
        with refusals(say, "UNIT: "):
            seat = Seat(role, find_unit(desk.profile, unit, role))
        invitation = describe(desk, invitations.issue(desk, seat, " ".join(name.split())))
    print(invitation)


def lost_phone(
    name: Annotated[list[str], typer.Argument(metavar="NAME", help="Their name, or an id such as @12.")],
    only: Annotated[str, typer.Option(metavar="CHANNEL", help="One of telegram, sms and web.")] = "",
    config: ConfigFile = None,
) -> None:
    """Detach a lost phone. Its owner keeps their roles and their work."""
    from eoc.people import lost_phones

    if only and only not in CHANNELS:
        raise Stop(f"--only: choose one of {', '.join(CHANNELS)}.")
    with open_centre(read_config(config)) as centre, centre.writing() as desk, desk.at_the_terminal():
        if not (who := desk.directory.person_names.get(" ".join(name))):
            raise Stop("NAME is not one person's: use an id from `neoc-bot people list`, such as @12.")
        member = desk.directory.people[int(who.key)]
        said = lost_phones.detach(desk, member, [only] if only else CHANNELS)
        role, unit = member.seats[0]
        lines = [
            *map(desk.wording("en").say, said),
            f'To invite them from here: neoc-bot people invite {role} {unit} --name "{member.name}"',
        ]
    print(*map(printable, lines), sep="\n")
