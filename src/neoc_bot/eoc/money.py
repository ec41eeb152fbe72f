"""Amounts of the profile's currency, kept as whole cents."""

import re

from neoc_bot.eoc.profile.paperwork import Currency
from neoc_bot.locales.folding import Vocabulary, fold

_AMOUNT = re.compile(
    r"(?P<before>[^\s\d.,-]*) ?(?P<whole>[0-9]{1,3}(?:,[0-9]{3}){1,3}|[0-9]{1,12})"
    r"(?:\.(?P<cents>[0-9]{1,2}))?(?:\s+|$)"
)
# "2 000" and "2 million" would otherwise be read as 2.
_GOES_ON = re.compile(r"(?:000|k|m|thousand|million|afe|miliona)\b", re.IGNORECASE)


def take(currency: Currency, text: str) -> tuple[int, str] | None:
    """The amount that starts the text, such as `1,200` or `T$1200.50`, and the text after it."""
    names = (currency.symbol, *currency.also)
    found = _AMOUNT.match(text)
    if not found or fold(found["before"]) not in ("", *map(fold, names)):
        return None
    after = text[found.end() :]
    if _GOES_ON.match(after):
        return None
    # "TOP" after an amount may as well be the first word of "top up the tanks".
    if Vocabulary((name, name) for name in names).get(after):
        after = ""
    return int(found["whole"].replace(",", "")) * 100 + int((found["cents"] or "").ljust(2, "0")), after


def show(currency: Currency, cents: int | None) -> str:
    if cents is None:
        return ""
    whole, part = divmod(cents, 100)
    return f"{currency.symbol}{whole:,}" + (f".{part:02}" if part else "")
