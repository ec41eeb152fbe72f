"""Search results and the after-action report."""
