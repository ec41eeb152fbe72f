"""Reading the numbers that people type. A number that could mean two things is rejected."""

import re

_WHOLE = r"(?:[0-9]{1,12}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,3})"
_COUNT = re.compile(_WHOLE)
_MONEY = re.compile(rf"(?:[a-z]{{0,3}}\$|[a-z]{{3}})? ?({_WHOLE}(?:\.[0-9]{{1,2}})?)", re.IGNORECASE)


def read_count(text: str) -> int | None:
    """`1,200` is 1200. `1.200`, `1,20` and `-3` are not counts."""
    return int(text.replace(",", "")) if _COUNT.fullmatch(text) else None


def read_money(text: str) -> float | None:
    found = _MONEY.fullmatch(text)
    return float(found[1].replace(",", "")) if found else None


def write_number(value: float) -> str:
    return f"{value:,.0f}" if value == int(value) else f"{value:,.2f}"
