"""The after-action report (manual 12): what happened in an incident, and how quickly the centre answered."""

from eoc.review.after_action.posting import PERMISSION, ask, post

__all__ = ["PERMISSION", "ask", "post"]
