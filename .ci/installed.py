"""Installs the package outside the checkout, from a wheel and from a git URL, and uses it."""

import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from bot import PACKAGES
from tests.cli.process import Installed, fetch, free_address
from tests.telegram.standin import Telegram

CHECKOUT = Path(__file__).resolve().parent.parent


def pip(python, *words):
    subprocess.run([python, "-m", "pip", "--quiet", "--disable-pip-version-check", *words], check=True)


def install(source, folder):
    venv.create(folder / "venv", with_pip=True)
    pip(folder / "venv/bin/python", "install", "--constraint", CHECKOUT / "constraints.txt", source)
    return Installed(folder, folder / "venv/bin/neoc-bot")


def ships_every_file(folder):
    (installed,) = folder.glob("venv/lib/*/site-packages")
    tracked = subprocess.check_output(
        ["git", "ls-files", *PACKAGES, "compatibility"], cwd=CHECKOUT, text=True
    )
    names = [name.removeprefix("compatibility/") for name in tracked.splitlines()]
    missing = [name for name in names if not (installed / name).exists()]
    assert not missing, f"not in the package: {missing}"


def drill_serves_its_page(neoc):
    address = free_address()
    with neoc.running("drill", "--no-browser", "--listen", address):
        page = fetch(f"http://{address}/")
        linked = re.findall(r'(?:src|href)="/?([^":]+\.(?:js|css))"', page)
        assert linked, "the page has no script and no style sheet"
        for path in linked:
            assert fetch(f"http://{address}/{path}")


def bot_files_a_report(neoc):
    code = re.search(r"/start (\S+)", neoc("init"))[1]
    with Telegram() as telegram, neoc.running("run", telegram=telegram):
        telegram.add_user(101, "Controller")
        telegram.say(101, f"/start {code}")
        telegram.say(101, "/report Road cut at Haʻateiho")
        telegram.expect(101, "M1")
    assert "Road cut at Haʻateiho" in neoc("export", "communications")


def main():
    os.environ.pop("PYTHONPATH", None)
    with tempfile.TemporaryDirectory() as scratch:
        pip(sys.executable, "wheel", "--no-deps", "--wheel-dir", scratch, CHECKOUT)
        sources = {"wheel": next(Path(scratch).glob("*.whl")), "git": f"git+{CHECKOUT.as_uri()}"}
        for name, source in sources.items():
            neoc = install(source, Path(scratch, name))
            ships_every_file(neoc.folder)
            drill_serves_its_page(neoc)
            bot_files_a_report(neoc)
            print(
                f"Installed from {name}: the drill serves its page, and the bot files a report.", flush=True
            )


if __name__ == "__main__":
    main()
