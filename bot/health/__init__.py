"""The bot's health: live status for a monitor, and the checks of `neoc-bot check`."""
