"""Options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_CONFIG = Path("config.toml")
CONFIG_HELP = f"The config file, if not {DEFAULT_CONFIG} in this folder."


def _or_given_earlier(context: typer.Context, path: Path | None) -> Path | None:
    """`--config` may come before the command's name, too."""
    outer = context.parent
    while outer and not path:
        path, outer = outer.params.get("config"), outer.parent
    return Path(path) if path else None


ConfigFile = Annotated[
    Path | None, typer.Option("--config", metavar="FILE", callback=_or_given_earlier, help=CONFIG_HELP)
]
