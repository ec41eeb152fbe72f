"""public_notices."""

from neoc_bot.handlers.command import Command

COMMANDS: tuple[Command, ...] = ()
