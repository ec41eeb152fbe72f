"""The modes of activation, and what goes with each."""

from neoc_bot.eoc.profile.parts import Duration, Named, Section


class Mode(Named, frozen=True):
    functions: tuple[str, ...] = ()
    """The units that work in this mode."""
    checklist: str = ""
    checklist_from: dict[str, str] = {}
    stand_down: str = ""
    cold_debrief_within: Duration


class UnitActivation(Section, frozen=True):
    by: tuple[str, ...]
    checklist: str = ""
    meets_every: Duration | None = None


class Activation(Section, frozen=True):
    modes: dict[str, Mode]
    deciders: dict[str, Named]
    consult: Named
    notify: tuple[str, ...]
    notify_outside: tuple[Named, ...] = ()
    cycle: dict[str, tuple[str, ...]] = {}
    hot_debrief_after: Duration
    units: dict[str, UnitActivation] = {}
    emergencies: dict[str, Named] = {}
    emergency_lasts_at_most: Duration
    emergency_warning: Duration
