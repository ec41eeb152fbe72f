"""Text from a file, however Notepad or a spreadsheet saved it."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1252, with plain line ends. Raises `ValueError` for anything else."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if not encoding and b"\0" in content[:200]:
        encoding = "utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise
        text = content.decode("cp1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")
