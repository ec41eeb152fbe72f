import re
from pathlib import Path

import pytest
from typer.main import get_command

from bot.cli.app import app
from bot.config import keys
from eoc.profile import load_profile
from views.exports.formats import logs
from views.exports.logs import LOGS
from views.exports.logs.formats import FORMATS

ROOT = Path(__file__).parents[2]
PAGES = {page.name: page.read_text("utf-8") for page in (ROOT / "docs").rglob("*.md")}


def commands(command, name="neoc-bot"):
    yield name, command
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


COMMANDS = dict(commands(get_command(app)))


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_has_help_and_is_in_the_manual(name):
    command = COMMANDS[name]
    assert command.help
    described = "".join(page for page in PAGES.values() if f"`{name}" in page or f"\n{name}" in page)
    assert described
    described += PAGES["command-line.md"]  # It has the options that every command takes.
    for parameter in command.params:
        assert parameter.help
        assert all(option in described for option in parameter.opts if option.startswith("--"))


@pytest.mark.parametrize("key", keys())
def test_every_key_is_in_the_manual_and_the_example(key):
    assert f"`{key}`" in (ROOT / "docs/running/configuration.md").read_text("utf-8")
    assert f"\n{key.rpartition('.')[2]} = " in (ROOT / "config.example.toml").read_text("utf-8")


def test_every_log_format_and_column_is_in_the_manual(neoc):
    profile = load_profile("tonga")
    fields = {field for board in profile.boards.values() for field in board.fields}
    columns = {
        key for log in logs(profile).values() for key in log.columns if log.name in LOGS or key not in fields
    }
    assert [
        name
        for name in (*LOGS, *profile.boards, *FORMATS, *columns)
        if f"`{name}`" not in PAGES["exports.md"]
    ] == []
    offered = re.sub(r"-\n\s*", "-", neoc("export", "--help"))
    assert [name for name in (*LOGS, *FORMATS) if name not in offered] == []
