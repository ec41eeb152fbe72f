"""Reading untrusted XML safely. Namespaces are ignored, as agencies use several and misspell them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from formats.decoding import decode
from locales.phrase import Refusal

LARGEST = 2_000_000
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_DECLARATION = re.compile(r"\A[\s\ufeff]*(<\?xml\s[^>]*>)?")


def parse(content: bytes) -> Element:
    if len(content) > LARGEST:
        raise too_large()
    try:
        return fromstring(_DECLARATION.sub("", _text(content)), forbid_dtd=True)
    except DefusedXmlException:
        raise Refusal("cap.has-entities") from None
    except (ParseError, ValueError) as error:
        raise Refusal("cap.not-xml", detail=str(error)) from None


def too_large() -> Refusal:
    return Refusal("cap.too-large", megabytes=LARGEST // 1_000_000)


def opening(content: bytes) -> str:
    """The start of a file, in any encoding: enough to tell what kind of file it is."""
    return content[:4000].replace(b"\0", b"").decode("ascii", "ignore").lstrip()


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def children(element: Element, name: str) -> Iterator[Element]:
    return (child for child in element if name_of(child) == name)


def texts(element: Element, name: str) -> list[str]:
    return [text for child in children(element, name) if (text := "".join(child.itertext()).strip())]


def text(element: Element, name: str) -> str:
    return next(iter(texts(element, name)), "")


def _text(content: bytes) -> str:
    """Try UTF-8 first, because an editor may save a file as UTF-8 without changing its declaration."""
    if declared := _DECLARED.match(content):
        named = declared[1].decode().lower()
        # A file labelled Latin-1 often has the quotation marks of Windows-1252.
        for encoding in ("utf-8", "cp1252" if named == "iso-8859-1" else named, named):
            with suppress(UnicodeError, LookupError):
                if not encoding.startswith(("utf-16", "utf-32")):
                    return content.decode(encoding)
    return decode(content)
