"""The import contracts must be able to fail."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_both_contracts_catch_a_breach(tmp_path):
    package = shutil.copytree(ROOT / "src/neoc_bot", tmp_path / "neoc_bot")
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (package / "eoc/upward.py").write_text("import neoc_bot.views.charts\n")
    (package / "bot/channels/stray.py").write_text("from telegram.error import TelegramError\n")
    linter = Path(sys.executable).with_name("lint-imports")
    checked = subprocess.run([linter, "--no-cache"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert checked.returncode == 1
    assert "neoc_bot.eoc.upward -> neoc_bot.views.charts" in checked.stdout
    assert "neoc_bot.bot.channels.stray -> telegram" in checked.stdout
