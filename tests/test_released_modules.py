"""The module paths of the first release still import."""

import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from eoc.core.desk import Desk
from eoc.sitreps import lifecycle

RELEASED = Path(__file__).with_name("released-modules.txt").read_text("utf-8").split()


def test_each_imports():
    assert len(RELEASED) > 400
    for path in RELEASED:
        assert import_module(path) is sys.modules[path]


def test_an_old_path_gives_the_same_module_and_the_same_classes():
    from neoc_bot.eoc import desk, sitreps
    from neoc_bot.eoc.profile import load_profile
    from neoc_bot.views.layouts import layout_of, tasks

    assert sitreps is lifecycle and desk.Desk is Desk
    assert load_profile.__module__ == "eoc.profile.loading"
    assert callable(layout_of) and tasks.__name__ == "views.work.task_card"


@pytest.mark.parametrize("path", ["neoc_bot.eoc.nothing", "neoc_bot.json"])
def test_a_path_that_never_existed_does_not_import(path):
    with pytest.raises(ModuleNotFoundError):
        import_module(path)


def test_the_command_line_runs_by_its_old_path(tmp_path):
    command = [sys.executable, "-m", "neoc_bot.bot.cli", "--help"]
    assert "drill" in subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")
