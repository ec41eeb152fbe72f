"""The words in a text file or a PDF."""

import io
import logging
from collections.abc import Callable

from formats.decoding import decode

_MOST_PAGES = 10
_LARGEST_PAGE = 400_000
"""In bytes of drawing commands. Anything larger is a map, and would take seconds to read."""

# The library logs each flaw of a file that it then reads anyway.
logging.getLogger("pypdf").setLevel(logging.ERROR)


def read(content: bytes, is_wanted: Callable[[str], bool]) -> str:
    """Empty if no text can be read. A PDF's later pages are read only if `is_wanted` accepts the first."""
    if b"%PDF-" in content[:1024]:
        return _of_pdf(content, is_wanted)
    try:
        return decode(content).replace("\r\n", "\n").strip()
    except ValueError:
        return ""


def _of_pdf(content: bytes, is_wanted: Callable[[str], bool]) -> str:
    from pypdf import PdfReader

    texts: list[str] = []
    try:
        for page in PdfReader(io.BytesIO(content)).pages[:_MOST_PAGES]:
            drawing = page.get_contents()
            if drawing is not None and len(drawing.get_data()) <= _LARGEST_PAGE:
                texts.append(page.extract_text())
            if len(texts) == 1 and not is_wanted(texts[0]):
                break
    except Exception:  # A damaged file can raise nearly anything.
        return ""
    return "\n".join(line.rstrip() for text in texts for line in text.splitlines()).replace("\0", "").strip()
