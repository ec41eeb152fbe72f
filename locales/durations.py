"""Reading lengths of time: `2h`, `houa ʻe 2`, `half an hour`."""

import re
from datetime import timedelta

from locales.catalogue import from_catalogues, vocabulary, words
from locales.folding import Vocabulary, fold
from locales.time_words import in_order

UNITS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400, "week": 604800}
_LONGEST = timedelta(days=366)

_AMOUNT = r"(?P<amount>\d{1,6}(?:\.\d{1,2})?)"
_AMOUNT_FIRST = re.compile(rf"\s*{_AMOUNT}\s*(?P<unit>[a-z]+)\s*", re.ASCII)
# Tongan counts after the noun: "houa ʻe 2".
_UNIT_FIRST = re.compile(rf"\s*(?P<unit>[a-z]+)\s+(?P<counted>e\s*)?{_AMOUNT}\s*", re.ASCII)

_SIGNS = {"a": "~", "half": "½", "and": "&", "this-hour": "1 h", "from-now": "»"}
# Applied in order, after the words above are replaced by signs and number words by digits.
_REWRITES = (
    (r" »$", ""),  # 2 hours from now
    (r"~ (?=[\d½]|[a-z]+ (e )?\d)", ""),  # the next 2 hours; ha houa ʻe 2
    (r"([a-z]+) e (\d+)(?= |$)", r"\2 \1"),
    (r"^½ (~ )?", "0.5 "),  # half an hour
    (r"~ ", "1 "),
    (r"(?<![\d.])(\d+) ?(?:& )?½", r"\1.5"),  # 2 and a half hours
    (r"(?<![\d.])(\d+) ([a-z]+) (?:& )?½$", r"\1.5 \2"),  # an hour and a half
    (r" & (?=\d)", " "),
)


def read_duration(text: str) -> timedelta | None:
    """Read `90s`, `2h`, `1h30m`, `2 hours` or `houa ʻe 2`. None unless above zero and at most a year."""
    rest, total = fold(text), timedelta()
    while rest:
        part = _AMOUNT_FIRST.match(rest) or _UNIT_FIRST.match(rest)
        unit = part and vocabulary("words.time", UNITS).get(part["unit"])
        if not part or not unit:
            return None
        if unit == "day" and part.re is _UNIT_FIRST and not part["counted"]:
            return None  # "ʻAho 24" is the 24th.
        total += timedelta(seconds=float(part["amount"]) * UNITS[unit])
        if total > _LONGEST:
            return None
        rest = rest[part.end() :]
    return total or None


def read_wait(text: str) -> timedelta | None:
    """Like `read_duration`, but also reads words: `two hours`, `an hour and a half`, `ha houa ʻe ua`."""
    rest, signs = fold(text).strip(), []
    if len(rest) > 100:
        return None
    while rest:
        first, *others = rest.split(maxsplit=1)
        sign, rest = _signs().take(rest) or (first, "".join(others))
        signs.append(sign)
    text = " ".join(signs)
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return read_duration(text)


@from_catalogues
def _signs() -> Vocabulary[str]:
    signs = [(word, sign) for key, sign in _SIGNS.items() for word in words(f"words.time.{key}")]
    return Vocabulary([*signs, *in_order("words.time.numbers")])
