"""The entries of an Atom or RSS feed. A single CAP message is a feed of one."""

import hashlib
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from eoc.warnings.cap import safe_xml
from eoc.warnings.cap.safe_xml import name_of, text
from locales.phrase import Refusal


@dataclass(frozen=True)
class Entry:
    key: str
    """A hash of the whole entry, because some feeds use the same id and link for every update."""
    title: str
    link: str
    alert: Element | None
    """The message itself, if the entry holds it."""


def entries_in(content: bytes) -> list[Entry]:
    root = safe_xml.parse(content)
    if name_of(root) == "alert":
        return [Entry(_key(root), text(root, "identifier"), "", root)]
    if name_of(root) not in ("feed", "rss", "RDF"):
        raise Refusal("cap.not-a-feed")
    holders = (root, *safe_xml.children(root, "channel"))
    return [_entry(child) for holder in holders for child in holder if name_of(child) in ("entry", "item")]


def _entry(entry: Element) -> Entry:
    alert = next((element for element in entry.iter() if name_of(element) == "alert"), None)
    return Entry(_key(entry), text(entry, "title"), _link(entry), alert)


def _link(entry: Element) -> str:
    """The link that is most likely to lead to a CAP message."""
    links = [link for link in entry if name_of(link) in ("link", "enclosure") and _address(link)]
    return _address(min(links, key=_unlikeliness)) if links else ""


def _unlikeliness(link: Element) -> tuple[bool, ...]:
    kind = link.get("type", "").lower()
    is_main = name_of(link) == "link" and link.get("rel", "alternate") == "alternate"
    return "cap" not in kind and "alerting" not in kind, "html" in kind, not is_main


def _address(link: Element) -> str:
    return (link.get("href") or link.get("url") or link.text or "").strip()


def _key(entry: Element) -> str:
    parts = [(element.attrib, (element.text or "").strip()) for element in entry.iter()]
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]
