"""Every place where one part of a profile names something that another part defines."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from eoc.profile.faults import Fault, Key, suggestion

Table = dict[str, Any]

LED = "led"
"""In `[tasks]`, the units that are `led_by` the assigner's own."""
OWN_LEAD = "own-lead"
"""In `reports_to`, whoever leads the person's unit, in whatever role."""


@dataclass(frozen=True)
class Sort:
    """What a name may be: a key of one of these tables, or one of these words."""

    tables: tuple[str, ...]
    words: tuple[str, ...] = ()
    seated: bool = False
    """The name may be followed by `@` and a unit."""


UNIT = Sort(("units",))
KIND = Sort(("unit_kinds",))
ROLE = Sort(("roles",))
SEAT = Sort(("roles",), seated=True)
HOLDER = Sort(("units", "roles"), ("functions",))
MODE = Sort(("activation.modes",))
BOARD = Sort(("boards",))
_WHERE = Sort(("units", "unit_kinds"), ("own",))

# `*` matches every key of a table. A final `?` means that the keys are the names. Lists need no symbol.
MENTIONS = {
    "units.*.kind": KIND,
    "units.*.lead": SEAT,
    "units.*.led_by": UNIT,
    "unit_kinds.*.lead": SEAT,
    "roles.*.unit": UNIT,
    "roles.*.reports_to": Sort(("roles",), (OWN_LEAD,), seated=True),
    "procedure.messages_to": UNIT,
    "procedure.messages_followed_by": SEAT,
    "procedure.unknown_senders_to": UNIT,
    "procedure.urgent_to": SEAT,
    "procedure.approver": SEAT,
    "procedure.succession": SEAT,
    "procedure.operator": SEAT,
    "procedure.imt": SEAT,
    "may.*": SEAT,
    "tasks.?": SEAT,
    "tasks.*": Sort(("roles",), (LED,), seated=True),
    "activation.notify": Sort(("units", "unit_kinds"), ("imt", "all")),
    "activation.cycle.?": Sort((), ("imt", "digest", "sitrep")),
    "activation.modes.*.functions": UNIT,
    "activation.modes.*.checklist": Sort(("checklists.lists",)),
    "activation.modes.*.checklist_from.?": MODE,
    "activation.modes.*.checklist_from.*": Sort(("checklists.lists",)),
    "activation.modes.*.stand_down": Sort(("checklists.lists",)),
    "activation.units.?": KIND,
    "activation.units.*.by": SEAT,
    "activation.units.*.checklist": Sort(("checklists.lists",)),
    "checklists.lists.*.items.by": HOLDER,
    "checklists.own.?": HOLDER,
    "checklists.own.*.starts_with": UNIT,
    "standing_orders.*.unit": UNIT,
    "standing_orders.*.modes": MODE,
    "standing_orders.*.after": Sort(("standing_orders",)),
    "boards.*.fields.*.alerts": SEAT,
    "sitrep.prepared_by": UNIT,
    "sitrep.inputs.?": UNIT,
    "sitrep.sections.*.boards": BOARD,
    "sitrep.distribution": Sort(("roles", "units", "unit_kinds"), ("all", "imt")),
    "warnings.levels.*.suggests": MODE,
    "warnings.hazards.*.suggests.?": Sort(("warnings.levels",)),
    "warnings.hazards.*.suggests.*": MODE,
    "warnings.hazards.*.agencies": UNIT,
    "warnings.advisories.hazard": Sort(("warnings.hazards",)),
    "warnings.area_names.*": Sort(("geography.areas",)),
    "warnings.to_kinds": KIND,
    "warnings.to": Sort(("units", "roles")),
    "warnings.confirmed_by": SEAT,
    "warnings.suggest_to": SEAT,
    "tsunami.products.*.level": Sort(("warnings.levels",)),
    "public_notices.copies_to": UNIT,
    "public_notices.categories.?": Sort(("warnings.hazards",)),
    "staffing.never_rostered": ROLE,
    "staffing.roster_kept_by": SEAT,
    "staffing.safety_officer": SEAT,
    "staffing.field_staff_under": UNIT,
    "paperwork.vetting_kinds": KIND,
    "paperwork.vetted_by": SEAT,
    "paperwork.spending_limits.?": SEAT,
    "paperwork.costs_to": UNIT,
    "activation.ended_by": SEAT,
    "paperwork.sent_by": UNIT,
    "paperwork.offers_to": UNIT,
    "paperwork.planned_by": UNIT,
    "paperwork.request_kinds.*.unit": UNIT,
}


def table_at(data: Table, dotted: str) -> Table:
    for name in dotted.split("."):
        inner = data.get(name)
        data = inner if isinstance(inner, dict) else {}
    return data


def check(data: Table) -> None:
    """Raise a `Fault` at the first name that the profile does not define."""
    for pattern, sort in MENTIONS.items():
        for key, name in _names(data, pattern.split("."), ()):
            what, at, where = name.partition("@") if sort.seated else (name, "", "")
            if name:
                require(data, key, what, sort)
            if at:
                require(data, key, where, _WHERE)


def require(data: Table, key: Key, name: str, sort: Sort) -> None:
    known = [*(one for table in sort.tables for one in table_at(data, table)), *sort.words]
    if name not in known:
        places = " or ".join([*(f"in [{table}]" for table in sort.tables), *map(repr, sort.words)])
        cure = "add it, or name one that is" if sort.tables else "use one of those"
        raise Fault(key, f"'{name}' is not {places}: {suggestion(name, known, cure)}")


def renamed(data: Table, table: str, names: Mapping[str, str]) -> Table:
    """Rename every mention of these keys of a table. An empty new name removes the mention."""
    for pattern, sort in MENTIONS.items():
        before = names if table in sort.tables else {}
        after = names if sort.seated and table in _WHERE.tables else {}
        if before or after:
            data = _Renaming(before, after).within(data, pattern.split("."))
    return data


def _names(value: Any, steps: list[str], key: Key) -> Iterator[tuple[Key, str]]:
    if isinstance(value, list):
        for place, item in enumerate(value):
            yield from _names(item, steps, (*key, place) if steps else key)
    elif isinstance(value, str) and not steps:
        yield key, value
    elif isinstance(value, dict) and steps:
        for name, inner in value.items():
            if steps[0] == "?":
                yield (*key, name), name
            elif steps[0] in ("*", name):
                yield from _names(inner, steps[1:], (*key, name))


@dataclass(frozen=True)
class _Renaming:
    before: Mapping[str, str]
    after: Mapping[str, str]
    """New names for the part before an `@`, and for the part after it."""

    def within(self, value: Any, steps: list[str]) -> Any:
        if isinstance(value, list) and steps:
            # Drop a checklist item when nobody is left to do it.
            items = (self.within(item, steps) for item in value)
            return [item for item in items if not isinstance(item, dict) or item.get(steps[0]) != []]
        if isinstance(value, list):
            return list(dict.fromkeys(filter(None, (self._name(str(name)) for name in value))))
        if isinstance(value, str):
            return self._name(value) or value  # A single name cannot be removed, so `check` reports it.
        if not isinstance(value, dict) or not steps:
            return value
        if steps[0] == "?":
            return self._keys(value)
        chosen = (name for name in value if steps[0] in ("*", name))
        return value | {name: self.within(value[name], steps[1:]) for name in chosen}

    def _name(self, name: str) -> str:
        what, at, where = name.partition("@")
        what, where = self.before.get(what, what), self.after.get(where, where)
        return f"{what}{at}{where}" if what and (where or not at) else ""

    def _keys(self, table: Table) -> Table:
        kept = {name: value for name, value in table.items() if self._name(name) == name}
        for name, value in table.items():
            if (new := self._name(name)) not in ("", name):
                kept[new] = _pooled(kept[new], value) if new in kept else value
        return kept


def _pooled(own: Any, gained: Any) -> Any:
    """Merge two values. Lists are joined, tables are merged by key, and otherwise `own` is kept."""
    if isinstance(own, list) and isinstance(gained, list):
        return own + [item for item in gained if item not in own]
    if isinstance(own, dict) and isinstance(gained, dict):
        return gained | {name: _pooled(value, gained.get(name)) for name, value in own.items()}
    return own
