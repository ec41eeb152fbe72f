"""Plans, meetings and the digest."""
