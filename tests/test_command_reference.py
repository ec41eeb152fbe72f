import re
import runpy
from pathlib import Path

from eoc.core import discovery
from handlers import command_table
from handlers.command_table import COMMANDS

ROOT = Path(__file__).parents[1]


def test_the_reference_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "write_command_reference.py"))
    written = script["PAGE"].read_text(encoding="utf-8")
    assert written == script["reference"](), "run: python scripts/write_command_reference.py"


def test_the_guide_names_only_real_commands():
    named = re.findall(r"`/([a-z]+)", (ROOT / "docs/using/reports-and-tasks.md").read_text(encoding="utf-8"))
    assert named
    assert [name for name in named if not command_table.named(name)] == []


def test_no_topic_is_left_out_of_the_table():
    modules = discovery.modules_of("handlers.topics")
    declared = {command.name for module in modules for command in getattr(module, "COMMANDS", ())}
    assert declared and declared - COMMANDS.keys() == set()
