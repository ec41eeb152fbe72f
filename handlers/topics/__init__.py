"""The commands, a file for each topic of `/help`."""
