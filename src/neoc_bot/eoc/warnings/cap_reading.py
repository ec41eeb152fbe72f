"""What a CAP message means for this centre: the words to relay, the hazard and the level."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from neoc_bot.eoc.profile import Named, Profile
from neoc_bot.eoc.profile.warnings import Warnings
from neoc_bot.eoc.warnings import cap_concern
from neoc_bot.eoc.warnings.cap import Info, Message
from neoc_bot.eoc.warnings.relay import Bulletin, named_in

_JOINING_MARKS = re.compile(r"[-–—_/:;,.()\[\]*]")


@dataclass(frozen=True)
class Reading:
    message: Message
    concerns_us: bool | None
    bulletin: Bulletin
    calls_off: bool
    """It is an update by its type, but its words end the warning."""

    def as_json(self) -> dict[str, object]:
        message, bulletin = self.message, self.bulletin
        return {
            "format": "cap",
            "status": message.status,
            "concerns_us": self.concerns_us,
            "type": message.kind,
            "sender": message.sender,
            "identifier": message.identifier,
            "sent": _iso(message.sent),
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
    verdicts = [cap_concern.of_info(message, info, rules.country) for info in message.infos]
    infos = _to_relay(list(zip(message.infos, verdicts, strict=True)), profile.languages)
    ends = [info.expires for info in infos if info.expires]
    calls_off = bool(infos) and all(_calls_off(info, rules) for info in infos)
    levels = {_level(info, rules) for info in infos}
    bulletin = Bulletin(
        text=_joined("\n\n", (info.words for info in infos)) or message.note,
        hazard=next(filter(None, (_named(rules.hazards, info) for info in infos)), ""),
        level=next((level for level in rules.levels if level in levels), ""),
        areas=_joined("; ", (area.description for info in infos for area in info.areas)),
        until=max(ends) if ends and len(ends) == len(infos) else None,
        issuer=_joined(" / ", (info.sender_name for info in infos)) or message.sender,
        actual=message.status == "actual",
    )
    return Reading(message, cap_concern.any_of(verdicts), bulletin, calls_off)


def _to_relay(judged: list[tuple[Info, bool | None]], languages: Iterable[str]) -> list[Info]:
    """In each of the centre's languages, else in the first, all that may be meant for the country."""

    def written_in(language: str) -> list[Info]:
        written = [(info, verdict) for info, verdict in judged if info.language == language]
        return [info for info, verdict in written if verdict is not False] or [info for info, _ in written]

    ours = [info for language in languages for info in written_in(language)]
    return ours or (written_in(judged[0][0].language) if judged else [])


def _named(things: Mapping[str, Named], info: Info) -> str:
    event, headline = (_JOINING_MARKS.sub(" ", text) for text in (info.event, info.headline))
    return named_in(things, event) or named_in(things, headline)


def _calls_off(info: Info, rules: Warnings) -> bool:
    return "allclear" in info.responses or cap_concern.names(info.event, rules.calling_off)


def _level(info: Info, rules: Warnings) -> str:
    levels = list(rules.levels)
    if _calls_off(info, rules):
        return levels[-1]
    if named := _named(rules.levels, info):
        return named
    rank = next(
        (n for n, level in enumerate(rules.levels.values()) if info.severity in level.severities), None
    )
    if rank is None:
        return levels[-1] if info.urgency == "past" else ""
    return levels[min(rank + (info.urgency in ("future", "past")), len(levels) - 1)]


def _joined(between: str, parts: Iterable[str]) -> str:
    return between.join(dict.fromkeys(filter(None, parts)))


def _iso(time: datetime | None) -> str | None:
    return time.isoformat() if time else None
