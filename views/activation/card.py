"""The card of an incident."""

from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.declarations import unit_activation
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout
from views.core.page import Page
from views.core.post import Button, Line


def mode_of(desk: Desk, incident: Record) -> Phrase | str:
    mode = desk.profile.activation.modes.get(Incident.of(incident).mode)
    return mode.phrase if mode else str(Incident.of(incident).mode)


def _rows(page: Page, incident: Record) -> list[Line]:
    decider = page.desk.profile.activation.deciders.get(Incident.of(incident).decider)
    return page.rows(
        mode=mode_of(page.desk, incident),
        since=incident.filed_at,
        decision=decider and decider.phrase,
        trigger=Incident.of(incident).trigger,
        units=[Phrase(f"unit.{unit}") for unit in unit_activation.active(incident)],
    )


def _buttons(page: Page, incident: Record) -> list[list[Button]]:
    owed = incident.status == Incident.Status.ACTIVE and not Incident.of(incident).decider
    return [[page.button("grounds", "/grounds")]] if owed else []


INCIDENT = Layout(
    Incident,
    _rows,
    buttons=_buttons,
    title=lambda page, incident: Phrase("kind.incident"),
    reminder=lambda page, incident: [],
)
