"""What a CAP message means for this centre: the words to relay, the hazard and the level."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from eoc.profile import Named, Profile
from eoc.profile.warnings import Warnings
from eoc.warnings import by_area, classifying
from eoc.warnings.bulletin import Bulletin
from eoc.warnings.by_area import LocalWarning
from eoc.warnings.cap import concern
from eoc.warnings.cap.message import Info, Message
from locales.phrase import Phrase


@dataclass(frozen=True)
class Reading:
    message: Message
    concerns_us: bool | None
    bulletin: Bulletin
    calls_off: bool
    """The message's words end the warning, even if its type is "update"."""
    why: Phrase
    """Why it does or does not concern the country."""

    def as_json(self) -> dict[str, object]:
        message, bulletin = self.message, self.bulletin
        return {
            "format": "cap",
            "status": message.status,
            "concerns_us": self.concerns_us,
            "why": self.why,
            "type": message.kind,
            "sender": message.sender,
            "identifier": message.identifier,
            "sent": _iso(message.sent),
            "effective": _iso(
                min((info.effective for info in message.infos if info.effective), default=None)
            ),
            "onset": _iso(min((info.onset for info in message.infos if info.onset), default=None)),
            "expires": _iso(bulletin.until),
            "references": [identifier for _, identifier in message.references],
            "languages": list(dict.fromkeys(info.language for info in message.infos)),
            "hazard": bulletin.hazard or None,
            "level": bulletin.level or None,
            "issuer": bulletin.issuer,
            "areas": bulletin.areas,
            "text": bulletin.text,
        }


def understand(message: Message, profile: Profile) -> Reading:
    rules = profile.warnings
    verdicts = [concern.of_info(message, info, profile) for info in message.infos]
    judged = [(info, verdict.is_ours) for info, verdict in zip(message.infos, verdicts, strict=True)]
    infos = _to_relay(judged, profile.languages)
    ends = [info.expires for info in infos if info.expires]
    calls_off = bool(infos) and all(_calls_off(info, rules) for info in infos)
    level = _highest(rules, (_level(info, rules) for info in infos))
    bulletin = Bulletin(
        text=_text(infos) or message.note,
        hazard=next(filter(None, (_named(rules.hazards, info) for info in infos)), ""),
        level=level,
        areas=_joined("; ", map(_areas, infos)),
        until=max(ends) if ends and len(ends) == len(infos) else None,
        issuer=_joined(" / ", (info.sender_name for info in infos)) or message.sender,
        facts=list(_facts(message, infos, rules, level)),
        actual=message.status == "actual",
        local=_by_area(infos, profile),
        instruction=_text(infos, only_instructions=True),
    )
    verdict = concern.any_of(verdicts)
    return Reading(message, verdict.is_ours, bulletin, calls_off, verdict.why)


def _to_relay(judged: list[tuple[Info, bool | None]], languages: Sequence[str]) -> list[Info]:
    """The blocks that may concern the country. Prefer the centre's languages, or else use the first."""
    ours = [info for info, is_ours in judged if is_ours is not False] or [info for info, _ in judged]
    readable = [info for language in languages for info in ours if info.language == language]
    if any(is_ours for info, is_ours in judged if info in readable) or not any(one for _, one in judged):
        return readable or [info for info in ours if info.language == ours[0].language]
    first = next(info.language for info, is_ours in judged if is_ours)
    return [info for info in ours if info.language == first] + readable


def _text(infos: list[Info], *, only_instructions: bool = False) -> str:
    """If the blocks are for different areas, put each block's areas above its text."""
    said = [(info, info.instruction if only_instructions else info.words) for info in infos]
    differ = len({(info.language, _areas(info)) for info in infos}) > len({info.language for info in infos})
    return _joined(
        "\n\n", (f"{_areas(info)}:\n{words}" if differ else words for info, words in said if words)
    )


def _areas(info: Info) -> str:
    return _joined("; ", (area.description for area in info.areas))


def _by_area(infos: list[Info], profile: Profile) -> list[LocalWarning]:
    """Read the blocks of one language only, because the other languages say the same."""
    rules, found = profile.warnings, []
    weather = rules.weather
    language = "en" if any(info.language == "en" for info in infos) else infos and infos[0].language
    for info in (info for info in infos if info.language == language and not _calls_off(info, rules)):
        what = classifying.named_in(weather, info.event) or _named(rules.hazards, info)
        found += [
            LocalWarning(area, what, _level(info, rules))
            for area in by_area.areas_named_in(profile, _areas(info))
        ]
    return list(dict.fromkeys(found))


def _facts(
    message: Message, infos: list[Info], rules: Warnings, level: str
) -> Iterator[tuple[Phrase, object]]:
    signs = ((_named_level(info, rules), _by_severity(info, rules)) for info in infos)
    if any(named and by_severity == level != named for named, by_severity in signs):
        yield Phrase("tsunami.note"), Phrase("warning.signs-disagree", level=rules.levels[level].phrase)
    effective = min((info.effective for info in infos if info.effective), default=None)
    if effective and (not message.sent or effective > message.sent):
        yield Phrase("cap.effective"), effective
    if onset := min((info.onset for info in infos if info.onset), default=None):
        yield Phrase("cap.onset"), onset


def _named(things: Mapping[str, Named], info: Info) -> str:
    return classifying.named_in(things, info.event) or classifying.named_in(things, info.headline)


def _calls_off(info: Info, rules: Warnings) -> bool:
    return "allclear" in info.responses or classifying.calls_off(rules, info.event)


def _level(info: Info, rules: Warnings) -> str:
    """The higher of the level that the words name and the level that the severity means."""
    lowest = list(rules.levels)[-1]
    if _calls_off(info, rules):
        return lowest
    named, by_severity = _named_level(info, rules), _by_severity(info, rules)
    # Agencies mark even "no threat" as Minor, so Minor does not override a level named in the words.
    level = _highest(rules, (named, "" if named and info.severity == "minor" else by_severity))
    return level or (lowest if info.urgency == "past" else "")


def _named_level(info: Info, rules: Warnings) -> str:
    return _highest(rules, (classifying.level_in(rules, text) for text in (info.event, info.headline)))


def _by_severity(info: Info, rules: Warnings) -> str:
    levels = list(rules.levels)
    rank = next(
        (n for n, level in enumerate(rules.levels.values()) if info.severity in level.severities), None
    )
    return "" if rank is None else levels[min(rank + (info.urgency in ("future", "past")), len(levels) - 1)]


def _highest(rules: Warnings, levels: Iterable[str]) -> str:
    given = set(levels)
    return next((level for level in rules.levels if level in given), "")


def _joined(between: str, parts: Iterable[str]) -> str:
    return between.join(dict.fromkeys(filter(None, parts)))


def _iso(time: datetime | None) -> str | None:
    return time.isoformat() if time else None
