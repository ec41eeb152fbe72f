"""Sign-ins to the chat page."""
