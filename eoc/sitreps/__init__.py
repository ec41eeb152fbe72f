"""Situation reports: input from the units, drafting, approval and release."""
