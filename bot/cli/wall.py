"""`neoc-bot wall`: keys to the wall display."""

import typer

from bot.cli.opening import open_centre, read_config
from bot.cli.options import ConfigFile

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)


@app.callback()
def _before_wall(config: ConfigFile = None) -> None:
    """Make or revoke keys to the wall display."""


@app.command()
def key(config: ConfigFile = None) -> None:
    """Print the wall's address, with a new read-only key."""
    from bot.web_address import public_address
    from eoc.people import wall_keys

    settings = read_config(config)
    with open_centre(settings) as centre, centre.writing() as desk, desk.at_the_terminal():
        address = wall_keys.issue(desk, public_address(settings.web))
    print(address)


@app.command()
def revoke(config: ConfigFile = None) -> None:
    """End every key. Screens that use one go blank within seconds."""
    from eoc.people import wall_keys

    with open_centre(read_config(config)) as centre, centre.writing() as desk, desk.at_the_terminal():
        revoked = wall_keys.revoke_all(desk)
    print(f"Keys revoked: {revoked.values['count']}. `neoc-bot wall key` makes a new one.")
