"""tsunami."""


def tsunami() -> None:
    """The tsunami table."""
