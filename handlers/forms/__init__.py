"""Filling in a command question by question."""
