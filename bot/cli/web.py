"""`web code`, `web list` and `web revoke`."""

from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.faults import Stop
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile
from bot.cli.printing import print_table, printable

if TYPE_CHECKING:
    from eoc.core.desk import Desk
    from eoc.core.directory import Member

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)

_NAME_HELP = "A name, a phone number, or an id from `people list`, such as @12."
_TIME = "%d/%m/%Y %H:%M"


@app.callback()
def _before_web(config: ConfigFile = None) -> None:
    """Sign people in to the chat page, and off it."""


@app.command()
def code(
    name: Annotated[list[str], typer.Argument(metavar="NAME", help=_NAME_HELP)], config: ConfigFile = None
) -> None:
    """Print a one-time sign-in code, with its link and QR code."""
    import segno

    from bot.web_address import public_address
    from eoc.people import web_codes

    settings = read_config(config)
    address = public_address(settings.web)
    with open_centre(settings) as centre, centre.writing() as desk, desk.at_the_terminal():
        member = _person(desk, " ".join(name))
        issued = web_codes.issue(desk, member)
    zone = centre.profile.time_zone
    print(
        f"Sign-in code for {printable(member.name)}: {issued.code}\n"
        f"  Open {issued.link(address)} or scan the square below.\n"
        f"  It works once, for whoever has it, until {issued.until.astimezone(zone):{_TIME}} ({zone})."
    )
    segno.make_qr(issued.link(address)).terminal(compact=True)


@app.command("list")
def list_sign_ins(config: ConfigFile = None) -> None:
    """List the browsers that are signed in."""
    from eoc.people import web_sessions

    rows: list[tuple[str, ...]] = []
    with open_centre(read_config(config)) as centre, centre.reading() as desk:
        for one in web_sessions.live(desk):
            moments = (one.began_at, one.seen_at, web_sessions.ends_at(one))
            times = (f"{moment.astimezone(desk.profile.time_zone):{_TIME}}" for moment in moments)
            rows.append((str(one.number), desk.directory.people[one.person_id].name, one.device, *times))
    if rows:
        print_table(("number", "name", "from", "began", "last used", "ends"), rows)
    else:
        print("Nobody is signed in: use `neoc-bot web code NAME`.")


@app.command()
def revoke(
    name: Annotated[
        list[str], typer.Argument(metavar="NAME", help=f"{_NAME_HELP} Or a number from `web list`.")
    ],
    config: ConfigFile = None,
) -> None:
    """End one sign-in, or all of a person's and their unused codes."""
    from eoc.people import web_sessions

    which = " ".join(name)
    with open_centre(read_config(config)) as centre, centre.writing() as desk, desk.at_the_terminal():
        if numbered := [one for one in web_sessions.live(desk) if str(one.number) == which]:
            member, count = desk.directory.people[numbered[0].person_id], 1
            web_sessions.end(desk, numbered)
        elif which.isdecimal() and len(which) < 5:
            raise Stop(f"There is no sign-in {which}: `neoc-bot web list` shows their numbers.")
        else:
            member = _person(desk, which)
            count = web_sessions.end_all_of(desk, member)
    print(f"Sign-ins of {printable(member.name)} ended: {count}.")


def _person(desk: "Desk", name: str) -> "Member":
    if party := desk.directory.person_names.get(name):
        return desk.directory.people[int(party.key)]
    raise Stop(
        f"'{printable(name)}' is not one person's name: use an id from `neoc-bot people list`, such as @12."
    )
