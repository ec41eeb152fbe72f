"""What is in force in each area, and what has changed there since the last warning."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple, TypeVar

from eoc.profile import Named, Profile
from eoc.warnings.kinds import OfficialWarning
from locales.folding import names
from locales.phrase import Phrase
from storage.tables import Record

EVERYWHERE = ""
"""The area of a warning for the whole country, or of one that names no area that the bot knows."""

CYCLONE = "cyclone"
"""The weather that stands for the cyclone as a whole, as in "a tropical cyclone alert is in force"."""

T = TypeVar("T")
State = Literal["new", "continuing", "cancelled"]


class LocalWarning(NamedTuple):
    """Such as the gale warning for one island group."""

    area: str
    what: str
    """A key of the advisories' weather, or of a hazard. Empty if unknown."""
    level: str
    state: State = "continuing"
    waters_only: bool = False

    @property
    def is_in_force(self) -> bool:
        return self.state != "cancelled"


class Change(NamedTuple):
    how: Literal["new", "cancelled", "unlisted"]
    """`unlisted` means that the agency left the warning out without saying that it is cancelled."""
    warning: LocalWarning


def of(warning: Record) -> list[LocalWarning]:
    details = OfficialWarning.of(warning)
    if details.local is not None:
        return [LocalWarning(*stored) for stored in details.local]
    return [LocalWarning(EVERYWHERE, details.hazard, details.level)]


def changes_in(warning: Record) -> list[Change] | None:
    """None if there is no earlier bulletin to compare with."""
    stored = OfficialWarning.of(warning).changes
    return None if stored is None else [Change(how, LocalWarning(*one)) for how, one in stored]


def changes(before: Iterable[LocalWarning], after: Sequence[LocalWarning]) -> list[Change]:
    was, now = (
        [one._replace(state="continuing") for one in listed if one.is_in_force] for listed in (before, after)
    )
    cancelled = {(one.area, one.what) for one in after if not one.is_in_force}
    standing = {(one.area, one.what) for one in now}
    ended = [
        Change("cancelled" if cancelled & {(one.area, one.what), (EVERYWHERE, one.what)} else "unlisted", one)
        for one in was
        if (one.area, one.what) not in standing
    ]
    return [Change("new", one) for one in now if one not in was] + ended


def areas(profile: Profile) -> dict[str, Named]:
    return {EVERYWHERE: profile.geography.country, **profile.geography.areas, **profile.warnings.outlying}


def area_names(profile: Profile) -> dict[str, tuple[str, ...]]:
    """Each way of naming some part of the country, and the areas that it means."""
    own = {name: (key,) for key, area in areas(profile).items() if key for name in area.spellings}
    return own | profile.warnings.area_names


def areas_named_in(profile: Profile, text: str) -> list[str]:
    """If the country is named too, the warning is not for those areas alone."""
    named = {key for name, keys in area_names(profile).items() if names(text, [name]) for key in keys}
    is_national = names(text, [profile.geography.country.en]) and named <= set(profile.geography.areas)
    return [EVERYWHERE] * (is_national or not named) + [key for key in areas(profile) if key in named]


def phrase_of(profile: Profile, warning: LocalWarning) -> Phrase:
    rules = profile.warnings
    weather = rules.weather
    what, level = (
        weather.get(warning.what) or rules.hazards.get(warning.what),
        rules.levels.get(warning.level),
    )
    if what and level:
        named = Phrase("local.named", what=what.phrase, level=level.phrase)
    else:
        named = next((each.phrase for each in (what, level) if each), Phrase("kind.warning"))
    return Phrase("local.waters-only", warning=named) if warning.waters_only else named


def gravest_first(profile: Profile, warnings: Iterable[LocalWarning]) -> list[LocalWarning]:
    """The cyclone's own wind comes before the advisory's other weather, whatever their levels."""
    rules = profile.warnings
    weather, levels = rules.weather, ["", *rules.levels]

    def gravity(one: LocalWarning) -> tuple[bool, int, int]:
        if one.what not in weather:
            return False, levels.index(one.level) if one.level in levels else 0, -1
        rank = levels.index(one.level) if one.level in rules.levels else len(levels)
        return not weather[one.what].sets_level, rank, list(weather).index(one.what)

    return sorted(warnings, key=gravity)


def by_area(profile: Profile, warnings: Iterable[Record]) -> dict[str, list[LocalWarning]]:
    """The warnings in force for each area that has any, in the profile's order of areas."""
    found = dict.fromkeys(
        one._replace(state="continuing") for warning in warnings for one in of(warning) if one.is_in_force
    )
    ordered, known = gravest_first(profile, found), areas(profile)
    grouped = {
        key: [one for one in ordered if (one.area if one.area in known else "") == key] for key in known
    }
    return {key: listed for key, listed in grouped.items() if listed}


def shared(profile: Profile, said: Mapping[str, Sequence[T]]) -> list[tuple[list[Phrase], Sequence[T]]]:
    """Group the areas that have equal values, as rows of (area names, value)."""
    rows: list[tuple[list[Phrase], Sequence[T]]] = []
    for key, area in areas(profile).items():
        if same := next((row for row in rows if row[1] == said.get(key)), None):
            same[0].append(area.phrase)
        elif key in said:
            rows.append(([area.phrase], said[key]))
    return rows


def as_rows(profile: Profile, warnings: Iterable[Record]) -> list[tuple[list[Phrase], Sequence[Phrase]]]:
    """The warnings in force. Areas with the same warnings share a row."""
    found = by_area(profile, warnings).items()
    return shared(profile, {area: [phrase_of(profile, one) for one in listed] for area, listed in found})
