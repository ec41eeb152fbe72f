"""Enrolling people from a staff list: all of it or none of it, and the same however often it is done."""

from neoc_bot.eoc.staff_import.changes import Plan, apply, plan

__all__ = ["Plan", "apply", "plan"]
