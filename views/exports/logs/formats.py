"""The formats of a log. All except PDF write a line at a time, so a log may be of any length."""

import codecs
import csv
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime
from typing import Any, BinaryIO, NamedTuple

from eoc.core.desk import Desk
from locales.catalogue import ENGLISH
from locales.wording import Wording
from views.exports import printed_log
from views.exports.logs.cells import for_people, for_programs, is_number
from views.exports.logs.log import Log
from views.paper import pdf

# JSON allows these in a string, but many readers take them for the end of the line.
_LINE_BREAKS = re.compile("[\x85\u2028\u2029]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


class Format(NamedTuple):
    write: Callable[[Log[Any], Desk, Wording, BinaryIO], None]
    ending: str
    file_starts: bytes = b""
    """Bytes to write at the start of a file, but not of a pipe."""
    binary: bool = False


def write_csv(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    writer = csv.writer(codecs.getwriter("utf-8")(out, "replace"))
    writer.writerow(wording.inline(heading) for heading in log.headings)
    if log.order.hxl:
        writer.writerow(log.tags)
    for line in log.lines(desk):
        writer.writerow(_in_csv(cell, wording, zoned=log.order.hxl) for cell in line)


def write_hxl(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    write_csv(replace(log, order=replace(log.order, hxl=True)), desk, wording, out)


def write_workbook(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    from views.exports.logs import workbook  # openpyxl is slow to import.

    workbook.write(log, desk, wording, out)


def write_pdf(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    out.write(pdf.render(printed_log.document(desk, wording, log)))


def write_json_lines(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    for text in _as_json(log, desk, wording, lambda line: line):
        out.write(text + b"\n")


def write_geojson(log: Log[Any], desk: Desk, wording: Wording, out: BinaryIO) -> None:
    out.write(b'{"type": "FeatureCollection", "features": [')
    for number, text in enumerate(_as_json(log, desk, wording, _feature)):
        out.write((b",\n" if number else b"\n") + text)
    out.write(b"\n]}\n")


FORMATS = {
    "csv": Format(write_csv, "csv", codecs.BOM_UTF8),  # Excel needs the BOM to read ʻ and macrons.
    "xlsx": Format(write_workbook, "xlsx", binary=True),
    "pdf": Format(write_pdf, "pdf", binary=True),
    "jsonl": Format(write_json_lines, "jsonl"),
    "geojson": Format(write_geojson, "geojson"),
    "hxl": Format(write_hxl, "hxl.csv", codecs.BOM_UTF8),
}


def _as_json(
    log: Log[Any], desk: Desk, wording: Wording, shape: Callable[[dict[str, object]], object]
) -> Iterator[bytes]:
    """Always in English, because programs read it."""
    english = wording.only(ENGLISH)
    encode = json.JSONEncoder(ensure_ascii=False, default=lambda cell: for_programs(cell, english)).encode
    for line in log.lines(desk):
        text = encode(shape(dict(zip(log.columns, line, strict=True))))
        yield _LINE_BREAKS.sub(lambda found: f"\\u{ord(found[0]):04x}", text).encode(errors="replace")


def _feature(line: dict[str, object]) -> object:
    point = [line.pop("longitude"), line.pop("latitude")]
    geometry = None if None in point else {"type": "Point", "coordinates": point}
    return {"type": "Feature", "geometry": geometry, "properties": line}


def _in_csv(cell: object, wording: Wording, *, zoned: bool) -> str:
    if is_number(cell):
        return str(cell)
    if isinstance(cell, datetime):
        local = cell.astimezone(wording.zone)
        return local.isoformat(timespec="seconds") if zoned else f"{local:%Y-%m-%d %H:%M:%S}"
    text = for_people(cell, wording)
    return f"'{text}" if _FORMULA.match(text) else text  # Or a spreadsheet would run it as a formula.
