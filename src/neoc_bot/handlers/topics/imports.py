"""imports."""

from neoc_bot.handlers.command import Command

COMMANDS: tuple[Command, ...] = ()
