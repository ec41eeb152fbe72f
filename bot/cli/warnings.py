"""`warnings read` and `warnings dropped`: how the bot understands official alerts."""

import json
from collections.abc import Mapping
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.faults import file_faults, refusals
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile

if TYPE_CHECKING:
    from eoc.profile import Profile

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Official alerts.")


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


@app.command()
def read(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CAP message, a feed, or a bulletin.")],
    shown_as: Annotated[Format, typer.Option("--format", help="For a person, or a program.")] = Format.TEXT,
    config: ConfigFile = None,
) -> None:
    """Show what is understood of an alert. Nothing is posted or fetched."""
    from eoc.profile import load_profile
    from eoc.warnings.cap.safe_xml import LARGEST
    from locales.catalogue import ENGLISH
    from locales.wording import Wording

    profile = load_profile(read_config(config, optional=True).profile)
    with file_faults(f"read {file}", "name a file that you may read"), file.open("rb") as opened:
        content = opened.read(LARGEST + 1)
    say = Wording((ENGLISH,), profile.time_zone, datetime.now(UTC), profile.wording)
    with refusals(say.inline, f"Cannot read {file}. "):
        understood = dict(_understand(content, profile))
    if "why" in understood:
        understood["why"] = say.inline(understood["why"])
    print(json.dumps(understood, indent=2) if shown_as is Format.JSON else _as_text(understood))


@app.command()
def dropped(
    shown_as: Annotated[Format, typer.Option("--format", help="For a person, or a program.")] = Format.TEXT,
    config: ConfigFile = None,
) -> None:
    """List the alerts from feeds that were passed on to nobody, newest first, and why."""
    from eoc.warnings.dropped import newest_first
    from locales.catalogue import ENGLISH

    with open_centre(read_config(config)) as centre, centre.reading() as desk:
        say = desk.wording(ENGLISH)
        rows = [
            one._asdict() | {"at": one.at.isoformat(), "why": say.inline(one.why)}
            for one in newest_first(desk)
        ]
    lines = ["{at} {sender} {identifier}: {title}\n    {why}".format_map(row) for row in rows]
    print(
        json.dumps(rows, indent=2)
        if shown_as is Format.JSON
        else "\n".join(lines) or "None has been dropped."
    )


def _understand(content: bytes, profile: "Profile") -> Mapping[str, object]:
    from bot.feeds.listing import entries_in
    from eoc.warnings.cap import message as cap
    from eoc.warnings.cap import reading as cap_reading
    from eoc.warnings.cap import safe_xml

    if not safe_xml.opening(content).startswith("<"):
        return _bulletin(content, profile)
    if safe_xml.name_of(root := safe_xml.parse(content)) == "alert":
        return cap_reading.understand(cap.message_in(root), profile).as_json()
    entries = [{"title": entry.title, "link": entry.link} for entry in entries_in(content)]
    return {"format": "feed", "status": None, "concerns_us": None, "entries": entries}


def _bulletin(content: bytes, profile: "Profile") -> Mapping[str, object]:
    from eoc.warnings import recognition
    from eoc.warnings.advisories import advisory
    from eoc.warnings.cap import safe_xml
    from eoc.warnings.ptwc import reading as ptwc
    from formats import saved_text
    from locales.phrase import Phrase, Refusal

    if len(content) > safe_xml.LARGEST:
        raise safe_xml.too_large()
    text = saved_text.read(content, is_wanted=lambda opening: True)
    if reading := ptwc.read(text, profile):
        return reading.as_json()
    if not (found := recognition.read(text, profile, datetime.now(UTC))):
        raise Refusal("cap.not-an-alert")
    bulletin, cyclone = found.bulletin, advisory.read(text, profile) if found.bulletin.advisory else None
    return {
        "format": "advisory" if cyclone else "bulletin",
        "status": "actual",
        "concerns_us": True if cyclone else None,
        "why": Phrase("concern.sender" if cyclone else "concern.not-read"),
        "hazard": bulletin.hazard or None,
        "level": bulletin.level or None,
        "issuer": bulletin.issuer,
        **(cyclone.as_json() if cyclone else {}),
    }


def _as_text(understood: Mapping[str, object]) -> str:
    shown = (
        {**understood, "concerns_us": "cannot be told"} if understood["concerns_us"] is None else understood
    )
    rows = ((name, _plain(value)) for name, value in shown.items())
    return "\n".join(f"{name.replace('_', ' ').capitalize()}: {value}" for name, value in rows if value)


def _plain(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Mapping):
        return ", ".join(f"{name} {_plain(each)}" for name, each in value.items() if each is not None)
    if isinstance(value, list | tuple):
        return "; ".join(map(_plain, value))
    return "" if value is None else str(value)
