"""Reading a list of numbers: `2 5`, `2, 5`, `2-5`."""

import re

_SPAN = re.compile(r"([0-9]{1,3})(?: ?[-–] ?([0-9]{1,3}))?(?![0-9])")
_LISTED = re.compile(
    rf"(?P<before>[^0-9]*?)(?P<spans>{_SPAN.pattern}(?:[\s,]+{_SPAN.pattern})*)(?P<after>[^0-9]*)"
)
_LONGEST = 200


def read(text: str) -> tuple[list[int], str]:
    """The numbers, if the text has one list of them, and the words beside it."""
    found = _LISTED.fullmatch(text.strip()) if len(text) <= _LONGEST else None
    spans = (
        [(int(first), int(last or first)) for first, last in _SPAN.findall(found["spans"])] if found else []
    )
    if not found or any(first > last for first, last in spans):
        return [], text
    numbers = {number for first, last in spans for number in range(first, last + 1)}
    return sorted(numbers), (found["before"] + found["after"]).strip(" ,.")
