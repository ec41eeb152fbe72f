"""Reading which items are meant: `2 5`, `2, 5`, `2-5`, `done 2`."""

import re

from locales.catalogue import vocabulary

_SPAN = re.compile(r"([0-9]{1,3})(?: ?[-–] ?([0-9]{1,3}))?(?![0-9])")
_LISTED = re.compile(
    rf"(?P<before>[^0-9]*?)(?P<spans>{_SPAN.pattern}(?:[\s,]+{_SPAN.pattern})*)(?P<after>[^0-9]*)"
)
_LONGEST = 200


def read(text: str) -> list[int] | None:
    """None unless the whole text is numbers, with at most a word for "done" beside them."""
    found = _LISTED.fullmatch(text.strip()) if len(text) <= _LONGEST else None
    if not found:
        return None
    beside = (found["before"] + found["after"]).strip(" ,.")
    if beside and not vocabulary("words.reply", ["done"]).get(beside):
        return None
    spans = [(int(first), int(last or first)) for first, last in _SPAN.findall(found["spans"])]
    if any(first > last for first, last in spans):
        return None
    return sorted({number for first, last in spans for number in range(first, last + 1)})
