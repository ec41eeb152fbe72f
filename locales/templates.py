"""The `{placeholders}` in an entry of a catalogue."""

import re

_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def placeholders(template: str) -> set[str]:
    return set(_PLACEHOLDER.findall(template))


def has_stray_braces(template: str) -> bool:
    """Only a bare name may stand in braces: `format` would follow `{who.phone}` and obey `{ref:>9999}`."""
    return not set(_PLACEHOLDER.sub("", template)).isdisjoint("{}")
