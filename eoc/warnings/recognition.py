"""Recognising any agency's bulletin in plain text."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from eoc.profile import Profile
from eoc.warnings import by_area, classifying
from eoc.warnings.advisories import advisory
from eoc.warnings.advisories import lines as advisory_lines
from eoc.warnings.advisories.advisory import Advisory
from eoc.warnings.bulletin import Bulletin
from eoc.warnings.by_area import LocalWarning
from eoc.warnings.ptwc import as_warning
from eoc.warnings.ptwc import reading as ptwc
from locales.phrase import Phrase

_SHORTEST = 60
_OLD_AFTER = timedelta(hours=24)
# Most messages have none of these words, so the slower readers can skip them.
_WORTH_READING = re.compile(r"warn|alert|adv|bulletin|tsunami|PHEB|VONA|fakatokanga", re.IGNORECASE)
_ISSUERS = {
    "Joint Typhoon Warning Center": r"\bWT[A-Z]{2}\d\d PGTW\b|JOINT TYPHOON WRNCEN",
    "Volcanic Ash Advisory Centre": r"\bVA ADVISORY\b.{0,80}\bVAAC ?:",
    "RSMC Nadi": r"\b[A-Z]{4}\d\d NFFN\b|(?i:issued (?:from|by) RSMC Nadi)",
    "Volcano observatory": r"(?i:volcano observatory notice for aviation)",
}
_ISSUED_FROM = re.compile(
    r"\bissued (?:from|by) (?:the )?([^.:]{0,60}?(?:(?:warning|forecast[a-z]*) cent(?:re|er)|"
    r"(?:met[a-z]*|geolog[a-z]*) (?:services?|office)))",
    re.IGNORECASE,
)
_WMO_HEADING = re.compile(r"\b[A-Z]{4}\d\d ([A-Z]{4}) \d{6}\b")
_ENDING = re.compile(r"(?:=|//|\$\$|NNNN)\s*$|\bnext [^.]{0,40}will be issued", re.IGNORECASE)


@dataclass(frozen=True)
class Recognised:
    bulletin: Bulletin
    why: Phrase
    """What a person is told when asked to pass it on."""
    is_whole: bool
    amount_understood: int = 0
    is_real: bool = True
    is_from_ptwc: bool = False


def read(text: str, profile: Profile, now: datetime) -> Recognised | None:
    """None for a person's own words, even if they mention a bulletin."""
    if not _WORTH_READING.search(text):
        return None
    if reading := ptwc.read(text, profile):
        found = (reading.concerns_us, reading.band, reading.listed, reading.whole, *reading.arrivals)
        bulletin, why = as_warning.of(text, reading, profile, now), reading.why
        is_real = reading.status == "actual"
        return Recognised(bulletin, why, reading.whole, sum(map(bool, found)), is_real, is_from_ptwc=True)
    if len(text) < _SHORTEST:
        return None
    if (cyclone := advisory.read(text, profile)) and cyclone.is_unmistakable:
        bulletin = _of_advisory(text, cyclone, profile, now)
        return Recognised(bulletin, Phrase("warning.why.bulletin"), cyclone.is_whole, len(cyclone.warnings))
    if issuer := issuer_of(text):
        bulletin = as_typed(text, profile, issuer=issuer)
        return Recognised(bulletin, Phrase("warning.why.bulletin"), bool(_ENDING.search(text)))
    return None


def without_a_heading(text: str, profile: Profile) -> Recognised | None:
    """For text that is likely to be an agency's: sent by the agency's liaison, or forwarded."""
    if not classifying.sounds_like_a_warning(profile.warnings, text):
        return None
    return Recognised(as_typed(text, profile), Phrase("warning.why.sounds-like"), is_whole=True)


def issuer_of(text: str) -> str:
    """The agency named in the text's heading, or an empty string."""
    heading = " ".join(text[:400].split())
    known = (name for name, pattern in _ISSUERS.items() if re.search(pattern, heading))
    named = _ISSUED_FROM.search(heading) or _WMO_HEADING.search(heading[:100])
    return next(known, named[1] if named else "")


def as_typed(
    text: str, profile: Profile, hazard: str = "", level: str = "", areas: str = "", issuer: str = ""
) -> Bulletin:
    """Read any other warning. Values that the sender gave are kept, and the rest are read from the text."""
    rules = profile.warnings
    hazard = hazard or classifying.hazard_in(rules, text)
    is_open = rules.advisories and hazard == rules.advisories.hazard and not level and not areas
    cyclone = advisory.read(text, profile) if is_open else None
    if cyclone and cyclone.level and any(one.is_in_force for one in cyclone.warnings):
        return Bulletin(text, hazard, cyclone.level, issuer=issuer, local=cyclone.warnings)
    named = by_area.areas_named_in(profile, areas or text)
    # "Cancelled for Vavaʻu" leaves the rest in force.
    if not level and classifying.calls_off(rules, text) and named[0] == by_area.EVERYWHERE:
        return Bulletin(text, hazard, list(rules.levels)[-1], areas, issuer=issuer, calls_off=True)
    level = level or classifying.level_in(rules, text)
    listed = (
        [LocalWarning(area, hazard, level) for area in named] if areas else _weather_in(text, hazard, profile)
    )
    return Bulletin(text, hazard, level, areas, issuer=issuer, local=listed)


def _weather_in(text: str, hazard: str, profile: Profile) -> list[LocalWarning]:
    """The agency writes its other weather warnings in the same form as an advisory's lines."""
    rules = profile.warnings
    listed = advisory_lines.read(text, profile) if rules.advisories and hazard else []
    first = rules.advisories.weather[listed[0].what].en if rules.advisories and listed else ""
    is_about_it = classifying.named_in(rules.hazards, first) == hazard and any(
        one.is_in_force for one in listed
    )
    return listed if is_about_it else []


def _of_advisory(text: str, cyclone: Advisory, profile: Profile, now: datetime) -> Bulletin:
    rules, heading = profile.warnings, cyclone.heading
    hazard = rules.advisories.hazard if rules.advisories else ""
    agencies = rules.hazards[hazard].agencies
    return Bulletin(
        text,
        hazard,
        cyclone.level,
        issuer=profile.units[agencies[0]].en if agencies else issuer_of(text),
        facts=_cautions(cyclone, profile, now) + _figures(cyclone),
        local=cyclone.warnings,
        advisory=heading,
        fix=cyclone.fix,
        calls_off=cyclone.calls_off,
    )


def _cautions(cyclone: Advisory, profile: Profile, now: datetime) -> list[tuple[Phrase, object]]:
    issued, level = cyclone.heading.issued, profile.warnings.levels.get(cyclone.level)
    cautions = (
        (cyclone.signs_disagree, Phrase("warning.signs-disagree", level=level and level.phrase)),
        (not level, Phrase("advisory.no-level")),
        (issued and now - issued > _OLD_AFTER, Phrase("ptwc.old", issued=issued)),
        (cyclone.calls_off, Phrase("advisory.calls-off")),
    )
    return [(Phrase("tsunami.note"), caution) for holds, caution in cautions if holds]


def _figures(cyclone: Advisory) -> list[tuple[Phrase, object]]:
    fix, towards = cyclone.fix, Phrase("advisory.towards", direction=cyclone.moving)
    where: list[object] = []
    if fix:
        north, east = "NS"[fix.latitude < 0], "EW"[fix.longitude < 0]
        degrees = f"{abs(fix.latitude):.1f}{north} {abs(fix.longitude):.1f}{east}"
        where = [Phrase("advisory.roughly", position=degrees) if fix.is_rough else degrees, fix.at]
    rows = {
        "category": cyclone.category,
        "position": list(filter(None, where)),
        "moving": cyclone.moving and [towards, *([f"{cyclone.kmh} km/h"] if cyclone.kmh else [])],
        "next": cyclone.heading.next_due,
    }
    return [(Phrase(f"advisory.{name}"), value) for name, value in rows.items() if value]
