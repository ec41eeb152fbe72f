"""A whole centre in one ZIP file, with the same format for SQLite and PostgreSQL."""
