"""Showing people's own words at the terminal."""

from collections.abc import Sequence


def printable(text: str) -> str:
    """Removes control characters, so that a name or group title cannot send commands to the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    table = [headings, *rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for line in table:
        print("  ".join(map(str.ljust, map(printable, line), widths)).rstrip())
