from pathlib import Path

import pytest
from typer.main import get_command

from neoc_bot.bot.cli.app import app
from neoc_bot.bot.config import keys
from neoc_bot.views.logs import LOGS
from neoc_bot.views.logs.formats import FORMATS

ROOT = Path(__file__).parents[2]
COMMAND_LINE = (ROOT / "docs/command-line.md").read_text("utf-8")


def commands(command, name="neoc-bot"):
    yield name, command
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


COMMANDS = dict(commands(get_command(app)))


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_has_help_and_is_in_the_manual(name):
    command = COMMANDS[name]
    assert command.help
    assert f"`{name}" in COMMAND_LINE
    for parameter in command.params:
        assert parameter.help
        assert all(option in COMMAND_LINE for option in parameter.opts if option.startswith("--"))


@pytest.mark.parametrize("key", keys())
def test_every_key_is_in_the_manual_and_the_example(key):
    assert f"`{key}`" in (ROOT / "docs/configuration.md").read_text("utf-8")
    assert f"\n{key.rpartition('.')[2]} = " in (ROOT / "config.example.toml").read_text("utf-8")


def test_every_log_format_and_column_is_in_the_manual(neoc):
    columns = [column for log in LOGS.values() for column in log.columns]
    assert [name for name in (*LOGS, *FORMATS, *columns) if f"`{name}`" not in COMMAND_LINE] == []
    offered = neoc("export", "--help")
    assert [name for name in (*LOGS, *FORMATS) if name not in offered] == []
