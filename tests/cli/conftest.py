import json
import os
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from bot.cli import main
from bot.cli.opening import open_centre, read_config
from eoc.core.desk import Origin

HEADINGS = "name,role,unit,phone,telegram_id,language\n"


class Terminal:
    """The command line, in this process, in a folder that has a config."""

    def __init__(self, monkeypatch, capsys):
        self._monkeypatch, self._capsys = monkeypatch, capsys

    def __call__(self, *words):
        status, printed = self._run(words)
        assert status == 0
        return printed.out

    def fails(self, *words):
        status, _ = self._run(words)
        assert isinstance(status, str), "it did not stop with a message"
        return status

    def stops(self, *words):
        """With one line."""
        (line,) = self.fails(*words).splitlines()
        return line

    def enrol(self, rows, *options):
        Path("staff.csv").write_text(HEADINGS + rows, "utf-8")
        return self("people", "import", "staff.csv", *options)

    def refuses(self, rows):
        Path("staff.csv").write_text(HEADINGS + rows, "utf-8")
        return self.fails("people", "import", "staff.csv")

    def log(self, name):
        return [json.loads(line) for line in self("export", name, "--format", "jsonl").splitlines()]

    def people(self):
        with self.desk() as desk:
            return [
                (m.name, " ".join(map(str, m.seats)), m.phone, " ".join(m.accounts), m.language)
                for m in desk.directory.members
            ]

    @contextmanager
    def desk(self, telegram_id=None, at=None):
        with open_centre(read_config(None)) as centre:
            centre.clock = (lambda: at) if at else centre.clock
            with centre.writing() as desk:
                account = f"telegram:{telegram_id}"
                origin = Origin(account, desk.now) if telegram_id else None
                with desk.attending(desk.directory.by_account.get(account), origin):
                    yield desk

    def _run(self, words):
        self._monkeypatch.setattr(sys, "argv", ["neoc-bot", *words])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, self._capsys.readouterr()


@pytest.fixture
def neoc(tmp_path, monkeypatch, capsys):
    for name in [name for name in os.environ if name.startswith("NEOC_")]:
        monkeypatch.delenv(name)
    monkeypatch.chdir(tmp_path)
    Path("config.toml").write_text('language = "en"\n')
    return Terminal(monkeypatch, capsys)
