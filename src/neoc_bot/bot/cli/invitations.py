"""Showing invitations at the terminal."""

import asyncio
from typing import TYPE_CHECKING

from neoc_bot.bot.cli.opening import at_the_terminal

if TYPE_CHECKING:
    from neoc_bot.bot.channels.channel import Switchboard
    from neoc_bot.eoc.desk import Desk
    from neoc_bot.storage.tables import Invitation

_LOOK_EVERY = 0.5


def describe(desk: "Desk", invitation: "Invitation") -> str:
    from neoc_bot.eoc import invitations, people
    from neoc_bot.eoc.directory import Seat

    seat = desk.wording("en").inline(people.titles(desk, [Seat(invitation.role, invitation.unit)]))
    whom = f"{invitation.name} ({seat})" if invitation.name else seat
    until = invitation.expires_at.astimezone(desk.profile.time_zone)
    link = invitations.link_to(desk, invitation)
    return (
        f"Invitation for {whom}: {invitation.code}\n"
        f"  {f'Open {link} or send' if link else 'Send'} /start {invitation.code} to the bot in Telegram.\n"
        f"  It works once, for whoever has it, until {until:%d/%m/%Y %H:%M} ({desk.profile.time_zone})."
    )


def for_first_controller(desk: "Desk") -> str:
    """Empty once a Controller has an account."""
    from neoc_bot.eoc import first_invitation

    return (
        describe(desk, first_invitation.obtain(at_the_terminal(desk)))
        if first_invitation.needed(desk)
        else ""
    )


async def await_first_controller(switchboard: "Switchboard") -> None:
    """Prints the invitation, and again when it gains its link or is replaced on expiry."""
    shown = ""
    while invitation := await switchboard.write(for_first_controller):
        if invitation != shown:
            print(shown := invitation)
        await asyncio.sleep(_LOOK_EVERY)
