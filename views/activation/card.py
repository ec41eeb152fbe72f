"""The card of an incident."""

from eoc.core.desk import Desk
from eoc.declarations import unit_activation
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout
from views.core.page import Page
from views.core.post import Button, Line


def mode_of(desk: Desk, incident: Record) -> Phrase | str:
    mode = desk.profile.activation.modes.get(incident.details["mode"])
    return mode.phrase if mode else str(incident.details["mode"])


def _rows(page: Page, incident: Record) -> list[Line]:
    decider = page.desk.profile.activation.deciders.get(incident.details.get("decider", ""))
    return page.rows(
        mode=mode_of(page.desk, incident),
        since=incident.filed_at,
        decision=decider and decider.phrase,
        trigger=incident.details.get("trigger"),
        units=[Phrase(f"unit.{unit}") for unit in unit_activation.active(incident)],
    )


def _buttons(page: Page, incident: Record) -> list[list[Button]]:
    owed = incident.status == "active" and "decider" not in incident.details
    return [[page.button("grounds", "/grounds")]] if owed else []


INCIDENT = Layout(
    _rows,
    buttons=_buttons,
    title=lambda page, incident: Phrase("kind.incident"),
    reminder=lambda page, incident: [],
)
