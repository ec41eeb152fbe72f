"""A message in the Common Alerting Protocol, 1.1 or 1.2. Signatures are not checked."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element

from babel.core import get_global

from eoc.warnings.cap import safe_xml
from eoc.warnings.cap.safe_xml import children, text, texts
from locales.phrase import Refusal

_STATUSES = ("actual", "exercise", "system", "test", "draft")
_KINDS = ("alert", "update", "cancel", "ack", "error")
_ROOT = re.compile(r"<(?:\w+:)?alert[\s>]")
_PTWC = re.compile(r"^PTWC$|^PHEB-|PACIFIC TSUNAMI WARNING CENTER", re.IGNORECASE)
_REFERENCE = re.compile(r"(?<![^\s,])([^\s,]+),\s*([^\s,]+)(?:,\s*\d{4}-[^\s,]*)?")


class Geocode(NamedTuple):
    scheme: str
    value: str


@dataclass(frozen=True)
class Area:
    description: str
    polygons: list[str]
    circles: list[str]
    geocodes: list[Geocode]


@dataclass(frozen=True)
class Info:
    """A CAP `info` block: the text in one language, for some areas."""

    language: str
    event: str
    urgency: str
    severity: str
    responses: list[str]
    effective: datetime | None
    onset: datetime | None
    expires: datetime | None
    sender_name: str
    headline: str
    description: str
    instruction: str
    web: str
    parameters: dict[str, str]
    areas: list[Area]

    @property
    def words(self) -> str:
        event = "" if self.event.casefold() in self.headline.casefold() else self.event
        parts = (event, self.headline, self.description, self.instruction)
        return "\n".join(dict.fromkeys(filter(None, parts)))


@dataclass(frozen=True)
class Message:
    sender: str
    identifier: str
    sent: datetime | None
    status: str
    kind: str
    scope: str
    note: str
    references: list[tuple[str, str]]
    """The sender and identifier of each message that it updates or cancels."""
    infos: list[Info]
    source: str = ""
    incidents: str = ""

    @property
    def is_ptwc_threat(self) -> bool:
        """A PTWC threat message has only part of each list of countries, and links to the full text."""
        named = (self.source, self.identifier, *(info.sender_name for info in self.infos))
        is_from_ptwc = any(_PTWC.search(name) for name in named)
        return is_from_ptwc and any("information" not in info.event.lower() for info in self.infos)


def looks_like(content: bytes) -> bool:
    """Whether the content looks like CAP, even if it is too broken to read."""
    opening = safe_xml.opening(content)
    return opening.startswith("<") and bool(_ROOT.search(opening))


def read(content: bytes) -> Message:
    """Raises `Refusal` with the reason if the content cannot be read."""
    return message_in(safe_xml.parse(content))


def message_in(alert: Element) -> Message:
    if safe_xml.name_of(alert) != "alert":
        raise Refusal("cap.not-cap")
    return Message(
        sender=_required(alert, "sender"),
        identifier=_required(alert, "identifier"),
        sent=_time(text(alert, "sent")),
        status=_required(alert, "status", _STATUSES).lower(),
        kind=_required(alert, "msgType", _KINDS).lower(),
        scope=text(alert, "scope").lower(),
        note=text(alert, "note"),
        references=_REFERENCE.findall(text(alert, "references")),
        infos=[_info(info) for info in children(alert, "info")],
        source=text(alert, "source"),
        incidents=text(alert, "incidents"),
    )


def _required(alert: Element, name: str, choices: tuple[str, ...] = ()) -> str:
    value = text(alert, name)
    if not value or (choices and value.lower() not in choices):
        raise Refusal("cap.bad-element", name=name)
    return value


def _info(info: Element) -> Info:
    return Info(
        language=_language(text(info, "language")),
        event=text(info, "event"),
        urgency=text(info, "urgency").lower(),
        severity=text(info, "severity").lower(),
        responses=[response.lower() for response in texts(info, "responseType")],
        effective=_time(text(info, "effective")),
        onset=_time(text(info, "onset")),
        expires=_time(text(info, "expires")),
        sender_name=text(info, "senderName"),
        headline=text(info, "headline"),
        description=text(info, "description"),
        instruction=text(info, "instruction"),
        web=text(info, "web"),
        parameters={text(one, "valueName"): text(one, "value") for one in children(info, "parameter")},
        areas=[_area(area) for area in children(info, "area")],
    )


def _language(tag: str) -> str:
    """`ton` and `to-TO` are both `to`."""
    code = re.split("[-_]", tag.lower())[0] or "en"
    return str(get_global("language_aliases").get(code, code)).partition("_")[0]


def _area(area: Element) -> Area:
    codes = [
        Geocode(text(geocode, "valueName"), code)
        for geocode in children(area, "geocode")
        for code in texts(geocode, "value")
    ]
    return Area(text(area, "areaDesc"), texts(area, "polygon"), texts(area, "circle"), codes)


def _time(written: str) -> datetime | None:
    """None for a time with no UTC offset, because a wrong guess could make a warning seem expired."""
    with suppress(ValueError, OverflowError):
        time = datetime.fromisoformat(written)
        if time.tzinfo and 1900 < time.year < 3000:
            return time.astimezone(UTC)
    return None
