"""Logs, boards and forms as files."""
