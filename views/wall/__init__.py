"""The data that the wall display shows."""
