"""Loading a list of places: all of it or none of it, and the same however often it is done."""

from neoc_bot.eoc.place_import.changes import Plan, apply, plan

__all__ = ["Plan", "apply", "plan"]
