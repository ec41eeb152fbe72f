"""Checklists in chat."""
