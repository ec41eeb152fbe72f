"""Amounts of the profile's currency, kept as whole cents."""

import re

from eoc.profile.paperwork import Currency
from locales.catalogue import words
from locales.folding import Vocabulary, fold

_AMOUNT = re.compile(
    r"(?P<before>[^\s\d.,-]*) ?(?P<whole>[0-9]{1,3}(?:,[0-9]{3}){1,3}|[0-9]{1,12})"
    r"(?:\.(?P<cents>[0-9]{1,2}))?(?:\s+|$)"
)
_TIMES = {"k": 10**3, "thousand": 10**3, "afe": 10**3, "m": 10**6, "million": 10**6, "miliona": 10**6}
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
    # A currency name is dropped only if nothing follows: "TOP" may be the start of "top up the tanks".
    if Vocabulary((name, name) for name in names).get(after):
        after = ""
    return int(found["whole"].replace(",", "")) * 100 + int((found["cents"] or "").ljust(2, "0")), after


def amounts_in(currency: Currency, text: str) -> list[int]:
    """The amounts in a sentence that are marked as money: `T$900,000`, `5k paʻanga` or `cost 800`."""
    marks = "|".join(
        re.escape(fold(name)) for name in sorted((currency.symbol, *currency.also), key=len, reverse=True)
    )
    number = rf"([0-9]{{1,3}}(?:[, ][0-9]{{3}})+|[0-9]{{1,12}}(?:\.[0-9]+)?)(?: ?({'|'.join(_TIMES)})\b)?"
    named = "|".join(re.escape(fold(word)) for word in words("words.money.before"))
    before, after = (
        rf"(?<![a-z])(?:{marks}|(?:{named}) ?[:=]?) ?{number}",
        rf"{number} ?(?:{marks})(?![a-z]| up\b)",
    )
    found = (each for pattern in (before, after) for each in re.finditer(pattern, fold(text)))
    return [round(float(re.sub("[, ]", "", each[1])) * _TIMES.get(each[2], 1) * 100) for each in found]


def show(currency: Currency, cents: int | None) -> str:
    if cents is None:
        return ""
    whole, part = divmod(cents, 100)
    return f"{currency.symbol}{whole:,}" + (f".{part:02}" if part else "")
