"""Checking a profile's replacements for catalogue entries."""

from collections.abc import Mapping
from string import Formatter

from eoc.profile.faults import Fault, suggestion
from locales.catalogue import ENGLISH, shipped


def check(says: Mapping[str, Mapping[str, str]]) -> None:
    for language, entries in says.items():
        for key, text in entries.items():
            if cure := _cure(key, text):
                raise Fault(("says", language, key), cure)


def _cure(key: str, text: str) -> str:
    english = shipped(ENGLISH)
    if key not in english:
        return f"the catalogue has no such key: {suggestion(key, english, 'remove it')}"
    if not text.strip():
        return "write the wording, or remove the key"
    try:
        used, given = _placeholders(text), _placeholders(english[key])
    except ValueError:
        return "a brace is not closed: write {{ or }} for a plain one"
    if unknown := sorted(used - given):
        return f"{unknown[0]} is not filled in here: use {', '.join(sorted(given)) or 'no placeholder'}"
    return ""


def _placeholders(text: str) -> set[str]:
    return {
        "{" + name + (f"!{conversion}" if conversion else "") + (f":{form}" if form else "") + "}"
        for _, name, form, conversion in Formatter().parse(text)
        if name is not None
    }
