"""Situation reports, in chat and on paper."""
