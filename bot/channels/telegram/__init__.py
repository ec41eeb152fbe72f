"""The Telegram channel. Nothing is imported here, so that commands that do not need it start quickly."""
