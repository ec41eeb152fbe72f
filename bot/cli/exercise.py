"""`neoc-bot exercise`: a trainer's scenarios, and playing one on the running bot."""

from datetime import timedelta
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.faults import file_faults, refusals
from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)

SCENARIO_HELP = "cyclone, tsunami, or the path of your own."
Named = Annotated[str, typer.Argument(metavar="NAME|FILE", help=SCENARIO_HELP)]
Speed = Annotated[float, typer.Option(metavar="N", help="Give the injects N times as fast.")]


@app.callback()
def _before_exercise(config: ConfigFile = None) -> None:
    """Copy, check or start a scenario of timed injects."""


@app.command()
def copy(scenario: Named, file: Annotated[Path, typer.Argument(help="The new file.")]) -> None:
    """Copy a scenario, to edit it."""
    from bot.drill.scenario import find

    source = find(scenario)
    with file_faults(f"write {file}", "name a new file, in a folder that exists"), file.open("xb") as copied:
        copied.write(source.read_bytes())
    print(f"Edit {file}, then run `neoc-bot exercise check {file}`.")


@app.command()
def check(scenario: Named, speed: Speed = 1, config: ConfigFile = None) -> None:
    """Try every inject, sending nothing, and print the timetable."""
    from bot.drill.scenario import find, load_scenario
    from eoc.profile import load_profile

    profile = load_profile(read_config(config, optional=True).profile)
    script = load_scenario(find(scenario), profile).at_speed(speed).script()
    for cue in script["cues"]:
        print(_clock(cue["after"]), f"{cue['name']}, from {cue['speaker']['en']}:", cue["says"]["en"])
    print(_clock(script["ends_after"]), "The end, and the after-action report")


@app.command()
def start(
    scenario: Named,
    speed: Speed = 1,
    language: Annotated[
        str | None, typer.Option(metavar="CODE", help="The injects' language, if not the centre's first.")
    ] = None,
    config: ConfigFile = None,
) -> None:
    """Open an exercise in the real centre. The running bot gives its injects."""
    from bot.drill.scenario import find, load_scenario
    from eoc.activation import exercises

    with open_centre(read_config(config)) as centre:
        if language not in (None, *centre.profile.languages):
            raise typer.BadParameter(f"use {' or '.join(centre.profile.languages)}", param_hint="--language")
        script = load_scenario(find(scenario), centre.profile).at_speed(speed).script()
        with centre.writing() as desk, refusals(desk.wording("en").say):
            ref = exercises.start(desk, script, language or centre.language).ref
    print(
        f"Exercise {ref} has begun: {len(script['cues'])} injects in {_clock(script['ends_after'])}. "
        "In the chat, /exercise suspend holds it and /deactivate ends it."
    )


def _clock(length: timedelta) -> timedelta:
    return timedelta(seconds=round(length.total_seconds()))
