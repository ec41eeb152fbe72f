"""Finding the key words in an advisory. It is typed by hand, so typos and line breaks are allowed."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from eoc.profile import Profile
from eoc.warnings import by_area
from locales.patterns import Pattern, Patterns, Speller, WordLists

_IN_FORCE = "in-force|inforce|inforced|in-forced|enforce|enforced|in-effect|in-place|current"
_GRAMMAR = {
    "new": (f"now {_IN_FORCE}", f"{_IN_FORCE} now", "now|been|is|are|hereby issued|extended|declared"),
    "continuing": (
        f"remain|remains|remained|still|continues|continue to? be? {_IN_FORCE}",
        "remain|remains for",
    ),
    "in-force": (_IN_FORCE.removesuffix("|current"),),
    "previously": (f"previously|formerly|earlier|was|were {_IN_FORCE}|issued",),
    "cancelled": ("cancelled|canceled|cancel|lifted|withdrawn|discontinued", f"no longer {_IN_FORCE}"),
    "cancellation": ("cancellation|cancelation",),
    "replaced": ("upgraded|downgraded|changed|raised|lowered|replaced to|by|with",),
    "replaces": ("replaces|supersedes",),
    "supposed": ("may|might|will|could|would|expected|likely|possible|not|if|unless|means",),
    "none": ("no",),
    "name": ("centre|center",),
    "and": ("and",),
    "all": ("all",),
    "rest": ("rest|remainder of", "elsewhere", "other|remaining islands|island|groups|areas"),
    "except": ("except|excluding|apart-from",),
    "land": ("land",),
    "waters": ("waters|water|marine",),
    "section": ("situation",),
}
_NEVER_SLIPS = ("warming", "warring", "forced", "force", "forces", "informed", "listed", "strong", "storms")
# A line may be wrapped anywhere. A blank line ends a sentence, except after a comma or a word like "for".
_WRAP = re.compile(r"(?<!\n)\n(?!\n)")
_GOES_ON = re.compile(r"(\b(?:for|and|is|are|now|in|of|the|to):?|,)\n+", re.IGNORECASE)


class Term(NamedTuple):
    sort: str
    key: str
    """Which weather, level or areas it is."""
    sentence: int
    words_before: int
    """How many other words stand between it and the term before."""
    after_comma: bool


def terms_in(text: str, profile: Profile) -> Iterator[Term]:
    """Where two terms overlap, the longer wins: Tele-ki-Tonga is not Tonga."""
    speller, patterns = _reader(tuple(_written(profile)))
    lines = "\n".join(line.strip() for line in text.replace("&", " and ").splitlines())
    words = speller.words(_WRAP.sub(" ", _GOES_ON.sub(r"\1 ", lines)))
    end = 0
    for name, (run,) in sorted(
        patterns.find(words), key=lambda found: (found[1][0].start, -len(found[1][0]))
    ):
        if run.start >= end:
            sort, _, key = name.partition(" ")
            word = words[run.start]
            yield Term(sort, key, word.sentence, run.start - end, word.clause != words[end - 1].clause)
            end = run.stop


def _written(profile: Profile) -> Iterator[tuple[str, str]]:
    rules = profile.warnings
    yield from ((sort, pattern) for sort, patterns in _GRAMMAR.items() for pattern in patterns)
    for key, weather in rules.advisories.weather.items() if rules.advisories else ():
        yield f"weather {key}", _any_of(weather.en, *weather.also)
    for key, level in rules.levels.items():
        yield f"level {key}", _any_of(level.en, f"{level.en}s", level.en.replace("ory", "ories"), *level.also)
    yield from (
        (f"areas {' '.join(keys)}", _any_of(name)) for name, keys in by_area.area_names(profile).items()
    )
    yield "country", _any_of(profile.geography.country.en, "kingdom", "country")


def _any_of(*names: str) -> str:
    return "|".join("-".join(name.split()) for name in sorted(names, key=len, reverse=True))


@lru_cache(maxsize=4)
def _reader(written: tuple[tuple[str, str], ...]) -> tuple[Speller, Patterns]:
    patterns = Patterns(((name, Pattern(pattern, WordLists({}))) for name, pattern in written), linking=())
    return Speller(patterns.words, _NEVER_SLIPS), patterns
