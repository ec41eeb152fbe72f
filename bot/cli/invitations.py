"""Showing invitations at the terminal."""

import asyncio
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.channels.channel import Switchboard
    from eoc.core.desk import Desk
    from eoc.people.invitations import Issued

_LOOK_EVERY = 0.5


def describe(desk: "Desk", issued: "Issued") -> str:
    from eoc.core.directory import Seat
    from eoc.people import appointments, invitations

    invitation, code = issued
    seat = desk.wording("en").inline(appointments.titles(desk, [Seat(invitation.role, invitation.unit)]))
    whom = f"{invitation.name} ({seat})" if invitation.name else seat
    until = invitation.expires_at.astimezone(desk.profile.time_zone)
    link = invitations.link_to(desk, code)
    return (
        f"Invitation for {whom}: {code}\n"
        f"  {f'Open {link} or send' if link else 'Send'} /start {code} to the bot in Telegram.\n"
        f"  It works once, for whoever has it, until {until:%d/%m/%Y %H:%M} ({desk.profile.time_zone})."
    )


def for_first_controller(desk: "Desk", shown: str = "") -> tuple[str, str]:
    """The invitation's code and the text to print. Both are empty once a Controller has an account."""
    from eoc.people import first_invitation

    if not first_invitation.needed(desk):
        return "", ""
    with desk.at_the_terminal():
        issued = first_invitation.obtain(desk, shown)
    return issued.code, describe(desk, issued)


async def await_first_controller(switchboard: "Switchboard") -> None:
    """Prints the invitation. Prints it again when its link is known, or when it expires and is replaced."""
    code = shown = ""
    while True:
        code, invitation = await switchboard.write(partial(for_first_controller, shown=code))
        if not code:
            return
        if invitation != shown:
            print(shown := invitation)
        await asyncio.sleep(_LOOK_EVERY)
