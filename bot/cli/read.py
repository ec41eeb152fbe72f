"""`read`: how the bot understands plain messages."""

import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.faults import Stop, file_faults
from bot.cli.opening import read_config
from bot.cli.options import ConfigFile


class Format(StrEnum):
    TEXT = "text"
    JSONL = "jsonl"


def read(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="One message a line. By default, standard input.")
    ] = None,
    shown_as: Annotated[Format, typer.Option("--format", help="For a person, or a program.")] = Format.TEXT,
    config: ConfigFile = None,
) -> None:
    """Show which messages seem to say that a life is in danger. Nothing is filed."""
    from eoc.core import danger
    from eoc.profile import load_profile

    profile = load_profile(read_config(config, optional=True).profile)
    for number, text in enumerate(_lines(file), start=1):
        signs = danger.signs_in(profile, text)
        if shown_as is Format.JSONL:
            reading = {"line": number, "text": text, "danger": bool(signs)}
            print(json.dumps(reading | {"topics": [], "places": [], "same_as": None, "figures": []}))
        else:
            verdict = f"DANGER ({'; '.join(signs.quoted)})" if signs else "no danger seen"
            print(f"{number}: {verdict}: {text}")


def _lines(file: Path | None) -> list[str]:
    from formats.decoding import decode

    with file_faults(f"read {file}", "name a file that you may read"):
        content = file.read_bytes() if file and str(file) != "-" else sys.stdin.buffer.read()
    try:
        text = decode(content)
    except ValueError:
        raise Stop(f"Cannot read {file or 'the input'}: save it as plain text, in UTF-8.") from None
    # Not `splitlines`, which also splits at other characters that a message may contain.
    return text.removesuffix("\n").split("\n") if text else []
