"""A whole centre in one ZIP file, the same from either engine."""
