"""Official alerts from the web."""
