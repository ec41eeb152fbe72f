"""The formats that a log is written in. Each takes one line at a time, so a log may be of any length."""

import codecs
import csv
import json
import re
from collections.abc import Callable
from datetime import datetime
from typing import Any, BinaryIO, NamedTuple

from neoc_bot.eoc.desk import Desk
from neoc_bot.locales.catalogue import ENGLISH
from neoc_bot.locales.phrase import Phrase
from neoc_bot.locales.wording import Wording
from neoc_bot.views.logs.log import Log, Term

# JSON allows these in a string, but many readers take them for the end of the line.
_LINE_BREAKS = re.compile("[\x85\u2028\u2029]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


class Format(NamedTuple):
    write: Callable[[Log[Any], Desk, Wording, BinaryIO], None]
    file_starts: bytes = b""
    """What a file needs, and a pipe does not."""


def write_csv(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    writer = csv.writer(codecs.getwriter("utf-8")(out, "replace"))
    writer.writerow(wording.inline(heading) for heading in log.headings)
    for line in log.lines(desk):
        writer.writerow(_inert(_for_people(cell, wording)) for cell in line)


def write_json_lines(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    """The same in every language, as it is for programs."""
    english = wording.only(ENGLISH)
    encode = json.JSONEncoder(ensure_ascii=False, default=lambda cell: _for_programs(cell, english)).encode
    for line in log.lines(desk):
        text = encode(dict(zip(log.columns, line, strict=True)))
        out.write(
            _LINE_BREAKS.sub(lambda found: f"\\u{ord(found[0]):04x}", text).encode(errors="replace") + b"\n"
        )


FORMATS = {
    "csv": Format(write_csv, file_starts=codecs.BOM_UTF8),  # Without the mark, Excel garbles ʻ and macrons.
    "jsonl": Format(write_json_lines),
}


def _for_people(cell: object, wording: Wording) -> str:
    match cell:
        case str():
            return cell
        case Term():
            return wording.inline(cell.says)
        case bool():
            return wording.inline(Phrase("cell.yes" if cell else "cell.no"))
        case datetime():
            return f"{cell.astimezone(wording.zone):%Y-%m-%d %H:%M:%S}"
    return wording.inline(cell)


def _for_programs(cell: object, english: Wording) -> object:
    match cell:
        case Term():
            return cell.value
        case datetime():
            return cell.astimezone(english.zone).isoformat(timespec="microseconds")
    return english.inline(cell)


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{text}" if _FORMULA.match(text) else text
