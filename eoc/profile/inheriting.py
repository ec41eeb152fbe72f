"""Combining a profile with the profile that it extends."""

import tomllib
from copy import deepcopy
from typing import Any

from eoc.profile import cross_references
from eoc.profile.cross_references import Table, table_at
from eoc.profile.faults import Fault, suggestion

DIRECTIVES = ("extends", "drop", "merge")

_DEFINING = {table for sort in cross_references.MENTIONS.values() for table in sort.tables}


def extended(base: Table, own: Table) -> Table:
    """Apply `merge`, then `drop`, then the profile's own keys. Mentions of dropped names are removed."""
    merged = _with_units_merged(base, own.get("merge", {}))
    kept = _without(merged, own.get("drop", []))
    for table in sorted(_DEFINING):
        gone = table_at(merged, table).keys() - table_at(kept, table).keys() - table_at(own, table).keys()
        kept = cross_references.renamed(kept, table, dict.fromkeys(gone, ""))
    return overlaid(kept, {key: value for key, value in own.items() if key not in DIRECTIVES})


def overlaid(base: Table, changes: Table) -> Table:
    """Tables are merged key by key. Any other value, including a list, is replaced."""
    both_tables = (
        key for key, value in changes.items() if isinstance(value, dict) and isinstance(base.get(key), dict)
    )
    return base | changes | {key: overlaid(base[key], changes[key]) for key in both_tables}


def _with_units_merged(base: Table, merges: Any) -> Table:
    if not isinstance(merges, dict) or not all(isinstance(into, str) for into in merges.values()):
        raise Fault(("merge",), 'write a table, such as { finance = "supplies" }')
    merged = deepcopy(base)
    units = table_at(merged, "units")
    for unit, into in merges.items():
        if into in merges:
            raise Fault(("merge", unit), f"'{into}' is itself merged away: name a unit that stays")
        for name in (unit, into):
            cross_references.require(base, ("merge", unit), name, cross_references.UNIT)
        # People may still type the old names.
        old = units.pop(unit)
        units[into]["also"] = [*units[into].get("also", ()), unit, old.get("en", unit), *old.get("also", ())]
    return cross_references.renamed(merged, "units", merges)


def _without(base: Table, dropped: Any) -> Table:
    if not isinstance(dropped, list):
        raise Fault(("drop",), 'write a list of keys, such as ["boards.costs"]')
    kept = deepcopy(base)
    for dotted in dropped:
        *way, last = _steps(str(dotted))
        table = table_at(kept, ".".join(way)) if way else kept
        if last not in table:
            cure = suggestion(last, table, "take it off the list")
            raise Fault(("drop",), f"no '{dotted}' is inherited: {cure}")
        del table[last]
    return kept


def _steps(dotted: str) -> list[str]:
    """Split a dotted key as TOML does, so that a part that contains a dot can be quoted."""
    try:
        table: Any = tomllib.loads(f"{dotted} = 0")
    except tomllib.TOMLDecodeError:
        return dotted.split(".")
    steps = []
    while isinstance(table, dict):
        step, table = table.popitem()
        steps.append(step)
    return steps
