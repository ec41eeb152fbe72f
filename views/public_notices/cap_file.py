"""Writing the Common Alerting Protocol, version 1.2. Its schema fixes the order of the elements."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from eoc.public_notices.publishing import Issue

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
# XML has no way to write these, not even escaped.
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Info:
    language: str
    category: str
    event: str
    expires: datetime | None
    sender_name: str
    headline: str
    description: str
    areas: str


def write(issue: Issue, sender: str, infos: Sequence[Info], zone: tzinfo, *, exercise: bool) -> bytes:
    earlier = (f"{sender},{identifier},{_time(sent, zone)}" for identifier, sent in issue.replaces)
    alert = Element("alert", xmlns=NAMESPACE)
    _add(
        alert,
        identifier=issue.identifier,
        sender=sender,
        sent=_time(issue.sent, zone),
        status="Exercise" if exercise else "Actual",
        msgType=issue.purpose,
        scope="Public",
        references=" ".join(earlier),
    )
    alert.extend([_info(info, zone) for info in infos])
    indent(alert)
    document: bytes = tostring(alert, encoding="UTF-8", xml_declaration=True)
    return document


def _info(info: Info, zone: tzinfo) -> Element:
    """Urgency, severity and certainty are "Unknown": nobody was asked, and the bot does not guess."""
    block = Element("info")
    _add(
        block,
        language=info.language,
        category=info.category,
        event=info.event,
        urgency="Unknown",
        severity="Unknown",
        certainty="Unknown",
        expires=_time(info.expires, zone),
        senderName=info.sender_name,
        headline=info.headline,
        description=info.description,
    )
    if info.areas:
        _add(SubElement(block, "area"), areaDesc=info.areas)
    return block


def _add(parent: Element, **children: str) -> None:
    for name, text in children.items():
        if text:
            SubElement(parent, name).text = _NOT_XML.sub(" ", text)


def _time(moment: datetime | None, zone: tzinfo) -> str:
    if moment is None:
        return ""
    return moment.astimezone(zone).isoformat(timespec="seconds").replace("+00:00", "-00:00")
