"""Which files the bot may read from a self-hosted Bot API server's disk.

In local mode the server gives a file's path and does not serve it. The bot passes attachments on to
people, so every path is checked: a path could point to the config or the database.
"""

import re
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from bot.config.settings import is_loopback


class ServerDisk:
    def __init__(self, token: str, api_url: str, folder: Path | None) -> None:
        # The server keeps each bot's files in a folder named after its token, with `~` where `:` is illegal.
        self._own_names = (token, token.replace(":", "~"))
        self._is_this_machine = is_loopback(urlsplit(api_url).hostname or "")
        self._folder = folder

    def find(self, source: str) -> Path | None:
        """The file, if it is inside an allowed folder after resolving every symlink and `..`."""
        for path, within in self._candidates(source):
            with suppress(OSError, ValueError, RuntimeError):
                real = path.resolve()
                if real.is_relative_to(within.resolve()) and real.is_file():
                    return real
        return None

    def _candidates(self, source: str) -> list[tuple[Path, Path]]:
        """The file's possible paths, each with the folder that the path must stay inside."""
        given = Path(source)
        if self._folder is None:
            own = [parent for parent in given.parents if parent.name in self._own_names]
            return [(given, own[0])] if own and given.is_absolute() and self._is_this_machine else []
        # The folder may be mounted at another path. Without local mode, paths start in the bot's folder.
        steps = re.split(r"[/\\]", source)
        start = next((place + 1 for place, step in enumerate(steps) if step in self._own_names), 0)
        mounted = [self._folder.joinpath(name, *steps[start:]) for name in self._own_names]
        return [(path, self._folder) for path in (*([given] if given.is_absolute() else []), *mounted)]
