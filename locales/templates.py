"""The `{placeholders}` in an entry of a catalogue."""

import re

_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def placeholders(template: str) -> set[str]:
    return set(_PLACEHOLDER.findall(template))


def has_stray_braces(template: str) -> bool:
    """Braces may hold only a plain name, because `format` would evaluate `{who.phone}` and `{ref:>9999}`."""
    return not set(_PLACEHOLDER.sub("", template)).isdisjoint("{}")
