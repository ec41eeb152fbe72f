"""Places and maps."""
