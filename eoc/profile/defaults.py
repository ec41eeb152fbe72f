"""Defaults for what a small centre may leave out. They use the seats and units in its `[procedure]`."""

from eoc.profile.cross_references import Table, table_at
from eoc.profile.inheriting import overlaid

PERMISSIONS = (
    *("activate", "after-action", "callout", "correct-boards", "delegate", "deploy", "draft-notice"),
    *("exercise", "export", "hand-on", "invite", "invite-anywhere", "link", "meeting", "plan", "roster"),
    *("route", "schedule", "sitrep", "sitrep-input", "wall", "warn"),
)
# Each allows part of what `export` allows. Nobody has them unless the profile lists them.
PARTIAL_EXPORTS = ("export-boards", "export-communications")

_LEVELS = {
    "warning": {"en": "Warning", "precedence": "flash", "severities": ["extreme", "severe"]},
    "advisory": {"en": "Advisory", "precedence": "priority", "severities": ["moderate", "minor"]},
}
_WORLD = [-180, -90, 180, 90]


def filled_in(data: Table) -> Table:
    procedure, centre = table_at(data, "procedure"), table_at(data, "centre")
    top, unit = str(procedure.get("approver", "")), procedure.get("messages_to", "")
    country = table_at(data, "geography.country") or centre
    mode = {"en": "Active", "functions": [unit]}
    usual = {
        "languages": ["en"],
        "procedure": {"unknown_senders_to": unit, "urgent_to": top, "operator": top, "succession": []}
        | {"imt": [top], "agenda_before": "15m", "meeting_lasts": "30m"},
        "may": {permission: [top] for permission in PERMISSIONS},
        "warnings": {"confirmed_by": [top], "suggest_to": top, "lapses_after": "3d"},
        "staffing": {"safety_officer": top, "field_staff_under": unit},
    }
    # Each of these is used only if the profile leaves that table empty. The two are never merged.
    wholes = {
        "tasks": {top: list(table_at(data, "roles"))},
        "geography.country": centre,
        "activation.modes": {"active": mode},
        "activation.deciders": {"centre": centre},
        "activation.consult": {"en": "governing body"},
        "warnings.levels": _LEVELS,
        "warnings.country": {"box": _WORLD, "names": [country.get("en", "")]},
    }
    for dotted, whole in wholes.items():
        if not table_at(data, dotted):
            section, _, key = dotted.partition(".")
            usual = overlaid(usual, {section: {key: whole} if key else whole})
    return overlaid(usual, data)
