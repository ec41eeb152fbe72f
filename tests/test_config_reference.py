import re
import runpy
import tomllib
from pathlib import Path

from bot.config import keys

ROOT = Path(__file__).parents[1]
SCRIPT = runpy.run_path(str(ROOT / "scripts" / "write_config_reference.py"))


def test_the_reference_is_current():
    written = SCRIPT["PAGE"].read_text(encoding="utf-8")
    assert written == SCRIPT["reference"](), "run: python scripts/write_config_reference.py"


def test_every_key_has_a_meaning():
    assert [key for key, field in keys().items() if not field.description] == []


def test_the_example_has_every_key_under_its_table_with_the_default_that_the_reference_gives():
    rows = re.findall(r"^\| `(\S+)` \| `(\S+)` \|", SCRIPT["reference"](), re.MULTILINE)
    assert [key for key, _ in rows] == list(keys())
    given = tomllib.loads("\n".join(f"{key} = {default}" for key, default in rows))
    assert tomllib.loads((ROOT / "config.example.toml").read_text(encoding="utf-8")) == given
