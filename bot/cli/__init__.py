"""The command line. Each command imports what it needs as it runs, so that all start quickly."""

from bot.cli.app import main

__all__ = ["main"]
