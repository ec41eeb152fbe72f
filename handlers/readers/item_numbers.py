"""Reading which items of a checklist are meant: `2 5`, `2-5`, `done 2`."""

from locales import number_lists
from locales.catalogue import vocabulary


def read(text: str) -> list[int] | None:
    """None unless the whole text is numbers, with at most a word for "done" beside them."""
    numbers, beside = number_lists.read(text)
    return numbers if numbers and (not beside or vocabulary("words.reply", ["done"]).get(beside)) else None
