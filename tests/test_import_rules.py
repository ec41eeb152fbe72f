"""The import contracts must be able to fail."""

import shutil
import subprocess
import sys
from pathlib import Path

from bot import PACKAGES

ROOT = Path(__file__).parents[1]


def test_each_contract_catches_a_breach(tmp_path):
    for package in PACKAGES:
        shutil.copytree(ROOT / package, tmp_path / package)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (tmp_path / "storage/upward.py").write_text("import formats.gsm\nimport eoc.core.desk\n")
    (tmp_path / "eoc/core/upward.py").write_text("import eoc.work.tasks\n")
    (tmp_path / "bot/channels/stray.py").write_text("import telegram.error\nimport neoc_bot.eoc\n")
    linter = Path(sys.executable).with_name("lint-imports")
    checked = subprocess.run([linter, "--no-cache"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert checked.returncode == 1
    assert "storage.upward -> eoc.core.desk" in checked.stdout
    assert "eoc.core.upward -> eoc.work.tasks" in checked.stdout
    assert "bot.channels.stray -> telegram" in checked.stdout
    assert "bot.channels.stray -> neoc_bot" in checked.stdout
