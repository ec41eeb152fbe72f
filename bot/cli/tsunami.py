"""`tsunami`: what the tsunami table advises."""

import json
from datetime import UTC, datetime
from typing import Annotated

import typer

from bot.cli.faults import refusals
from bot.cli.opening import read_config
from bot.cli.options import ConfigFile
from bot.cli.warnings import Format


def tsunami(
    magnitude: Annotated[float | None, typer.Option(help="Of the earthquake.")] = None,
    depth: Annotated[float | None, typer.Option(help="In kilometres.")] = None,
    lat: Annotated[float | None, typer.Option(help="Of the epicentre. South is negative.")] = None,
    lon: Annotated[float | None, typer.Option(help="Of the epicentre. West is negative.")] = None,
    height: Annotated[float | None, typer.Option(help="Of the expected wave, in metres.")] = None,
    hours: Annotated[float | None, typer.Option(help="Until the wave arrives.")] = None,
    felt: Annotated[bool, typer.Option("--felt", help="Violent shaking for 30 seconds or more.")] = False,
    volcanic: Annotated[bool, typer.Option("--volcanic", help="The source is a volcano.")] = False,
    cancel: Annotated[
        str | None, typer.Option(metavar="PRODUCT", help="May it be cancelled? Give a verified --height.")
    ] = None,
    shown_as: Annotated[Format, typer.Option("--format", help="For a person, or a program.")] = Format.TEXT,
    config: ConfigFile = None,
) -> None:
    """Show what the tsunami table advises. Nothing is posted."""
    from eoc.profile import load_profile
    from eoc.warnings.tsunami import Event, consult
    from locales.catalogue import ENGLISH
    from locales.wording import Wording
    from views.warnings.tsunami import as_json, as_text

    profile = load_profile(read_config(config, optional=True).profile)
    say = Wording((ENGLISH,), profile.time_zone, datetime.now(UTC), profile.wording)
    with refusals(say.inline):
        advice = consult(Event(magnitude, depth, lat, lon, height, hours, felt, volcanic), profile, cancel)
    print(json.dumps(as_json(advice, say), indent=2) if shown_as is Format.JSON else as_text(advice, say))
