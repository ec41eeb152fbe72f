"""Finding people's names and contacts in text that is to leave the centre."""

import re
from collections.abc import Iterator
from itertools import pairwise

from eoc.core.desk import Desk
from eoc.places import gazetteer
from locales.catalogue import words
from locales.folding import fold

WITHHELD = "[…]"

_WORD = re.compile(r"[\w\u0300-\u036f]+(?:['‘’`](?!s\b)[\w\u0300-\u036f]+)*")
_CONTACT = re.compile(
    r"""(?<![\w.+-])[\w.+-]*@\w[\w-]*(?:\.[\w-]+)*          # an e-mail address, or a handle
      | \(?\+\d[\d ()-]{5,16}\d
      | (?<![\d$])(?<!\d[,.])(?:\(?\d{3}\)?[ -])?(?:\d{7,}|\d{3}[ -]\d{4})(?!\d)""",
    re.VERBOSE,
)
_RUN = re.compile(rf"{re.escape(WITHHELD)}(?: {re.escape(WITHHELD)})+")


class Screen:
    """Finds contacts and names. It knows only the names of people who are or were enrolled."""

    def __init__(self, desk: Desk) -> None:
        profile = desk.profile
        titles = [
            name for named in (*profile.roles.values(), *profile.units.values()) for name in named.spellings
        ]
        places = [place.name for place in gazetteer.of(desk).places.values()]
        common = {word for name in (*titles, *places) for word in _folded(name)}
        names = {_folded(member.name) for member in desk.directory.people.values()}
        self._whole = {name for name in names if len(name) > 1} - set(map(_folded, titles))
        self._lengths = set(map(len, self._whole))
        # A part of a name that is also in a title or a place's name probably does not mean the person.
        self._parts = {part for name in names for part in name if len(part) > 2} - common
        # Storms have people's names: "Cyclone Gita" is kept, but "Gita" alone is removed.
        self._of_incident = set(pairwise(_folded(desk.incident_name(desk.incident))))
        # A short number counts as a phone number only after a word such as "phone".
        cues = "|".join(map(re.escape, words("words.sitrep.phone")))
        self._cued = re.compile(rf"\b(?:{cues})\b\W{{0,3}}(\d{{2}}[ -]?\d{{3,}})", re.IGNORECASE)

    def found_in(self, text: str) -> list[str]:
        return list(dict.fromkeys(text[start:end] for start, end in self._spans(text)))

    def clean(self, text: str) -> str:
        for start, end in reversed(self._spans(text)):
            text = text[:start] + WITHHELD + text[end:]
        return _RUN.sub(WITHHELD, text)

    def _spans(self, text: str) -> list[tuple[int, int]]:
        contacts = [found.span() for found in _CONTACT.finditer(text)]
        contacts += [found.span(1) for found in self._cued.finditer(text)]
        merged: list[tuple[int, int]] = []
        for start, end in sorted([*contacts, *self._names(text)]):
            if merged and start <= merged[-1][1]:
                merged[-1] = merged[-1][0], max(end, merged[-1][1])
            else:
                merged.append((start, end))
        return merged

    def _names(self, text: str) -> Iterator[tuple[int, int]]:
        found = list(_WORD.finditer(text))
        folded = tuple(fold(word[0]) for word in found)
        for at, word in enumerate(found):
            is_part = folded[at] in self._parts and word[0] != word[0].lower()
            if is_part and folded[max(at - 1, 0) : at + 1] not in self._of_incident:
                yield word.span()
            for length in self._lengths:
                if at + length <= len(found) and folded[at : at + length] in self._whole:
                    yield word.start(), found[at + length - 1].end()


def _folded(name: str) -> tuple[str, ...]:
    return tuple(map(fold, _WORD.findall(name)))
