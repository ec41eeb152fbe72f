"""Whether the bot is well: as it runs, for a monitor, and from outside, for `neoc-bot check`."""
