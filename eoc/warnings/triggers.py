"""A warning that meets a trigger for activating the centre."""

from eoc.core import authority, incidents, notices, records
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.warnings import classifying
from eoc.warnings.advisories.advisory import heading_of
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from storage.tables import Record


def suggest_activation(desk: Desk, warning: Record) -> None:
    """Suggest activation with a button, once for each mode, however often the warning is updated."""
    details = OfficialWarning.of(warning)
    rules, modes = desk.profile.warnings, list(desk.profile.activation.modes)
    level, hazard = details.level, rules.hazards.get(details.hazard)
    mode = rules.levels[level].suggests if level in rules.levels else ""
    mode = hazard.suggests.get(level, mode) if hazard else mode
    incident = incidents.current(desk)
    earlier = [OfficialWarning.of(records.get(desk, ref)).suggested for ref in details.replaces]
    earlier.append(details.suggested)
    reached = [known for known in (*earlier, incident and Incident.of(incident).mode) if known in modes]
    if mode not in modes or any(modes.index(known) >= modes.index(mode) for known in reached):
        mode = max(reached, key=modes.index, default="")
    else:
        called = (heading := heading_of(warning)) and heading.system
        name = "" if incident else f"{hazard.en if hazard else ''} {called or warning.ref}"[-24:].strip()
        named = desk.profile.activation.modes[mode].phrase
        button = (
            Phrase("button.activate", mode=named),
            f"/activate {'exercise ' * warning.exercise}{mode} {name}".strip(),
        )
        seats = (rules.suggest_to, *authority.seats_that_may(desk, "activate"))
        deciders = [party for party in map(Party.seat, seats) if notices.chats_of(desk, party)]
        says = Phrase("warning.meets-trigger", ref=warning.ref, mode=named)
        notices.tell(
            desk,
            deciders[:1],
            Notice(says, warning, classifying.instruction_of(warning), rank=Rank.URGENT, buttons=[[button]]),
        )
    details.suggested = mode
