"""Turning what a person said into one action."""
