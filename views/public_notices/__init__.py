"""Public notices, for staff and for the public."""
