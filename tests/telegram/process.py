"""The real `neoc-bot run`, in a folder of its own, talking to the stand-in."""

import json
import os
import subprocess
import sys
from pathlib import Path

from typer.testing import CliRunner

from bot.cli.app import app

PROGRAM = Path(sys.executable).with_name("neoc-bot")

CONTROLLER, RESPONSE, OPERATIONS, LOGISTICS, COMMUNICATIONS, POLICE = range(101, 107)
STAFF = {
    CONTROLLER: ("Controller", "controller", "control"),
    RESPONSE: ("Response Manager", "response-manager", "control"),
    OPERATIONS: ("Operations manager", "manager", "operations"),
    LOGISTICS: ("Logistics manager", "manager", "logistics"),
    COMMUNICATIONS: ("Communications manager", "manager", "communications"),
    POLICE: ("Police liaison", "liaison", "police"),
}

_CONFIG = """
language = "en"
[telegram]
token = "{token}"
api_url = "{url}"
[web]
listen = "127.0.0.1:0"
"""


class Process:
    """`staff` gives each Telegram id a name, a role and a unit. Keywords are keys of the config."""

    def __init__(self, telegram, folder, staff=STAFF, **settings):
        self.telegram = telegram
        self.folder = folder
        self.settings = settings
        """As in `acknowledge_within__flash="2s"`. They take effect at the next start."""
        self._running = None
        (folder / "config.toml").write_text(_CONFIG.format(token=telegram.token, url=telegram.url))
        for user_id, (name, *_) in staff.items():
            telegram.add_user(user_id, name)
        rows = [f"{name},{role},{unit},{user_id}" for user_id, (name, role, unit) in staff.items()]
        (folder / "staff.csv").write_text("\n".join(["name,role,unit,telegram_id", *rows]), encoding="utf-8")
        self._here("people", "import", str(folder / "staff.csv"))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    @property
    def pid(self):
        return self._running.pid

    @property
    def log(self):
        """Of every run so far."""
        return (self.folder / "log.txt").read_text(encoding="utf-8")

    def start(self, wait=True):
        """Waits for its first poll, unless told not to."""
        polls = len(self.telegram.called("getUpdates"))
        with (self.folder / "log.txt").open("ab") as log:
            self._running = subprocess.Popen([PROGRAM, "run"], stdout=log, stderr=log, **self._setting())
        if wait:
            self.telegram.wait_until(lambda: self._ended or self.telegram.called("getUpdates")[polls:], 60)
            assert not self._ended, self.log

    def kill(self):
        """As a power cut would: it gets no chance to tidy up."""
        if self._running:
            self._running.kill()
            self._running.wait()

    def stop(self):
        """As a service manager would. Returns the exit status."""
        self._running.terminate()
        return self._running.wait(30)

    def command(self, *arguments, check=True):
        done = subprocess.run(
            [PROGRAM, *arguments], capture_output=True, encoding="utf-8", timeout=60, **self._setting()
        )
        assert not (check and done.returncode), done.stderr
        return done

    def export(self, log="communications"):
        return [json.loads(row) for row in self._here("export", log, "--format", "jsonl").splitlines()]

    def link(self, chat, audience, topic=None):
        """Has the Controller link a group, which is made if it is new. Returns the bot's answer."""
        if chat not in self.telegram.chats:
            self.telegram.add_group(chat, audience.title())
        return self.ask(CONTROLLER, f"/link {audience}", chat=chat, topic=topic)

    def ask(self, user, text, **how):
        """Says something, and returns the bot's reply to that very message."""
        said = self.telegram.say(user, text, **how)

        def reply():
            return next((post for post in self.telegram.sent(said.chat) if post.reply_to == said.id), None)

        return self.telegram.wait_until(reply, what=f"a reply to {text!r}")

    @property
    def _ended(self):
        return self._running.poll() is not None

    def _here(self, *arguments):
        """As `command`, but in the test's own process, which saves the second that a new one takes."""
        env = (
            dict.fromkeys(os.environ)
            | self._setting()["env"]
            | {"NEOC_CONFIG": str(self.folder / "config.toml")}
        )
        done = CliRunner().invoke(app, arguments, env=env, catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return done.stdout

    def _setting(self):
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("NEOC_")}
        own = {f"NEOC_{key.upper()}": str(value) for key, value in self.settings.items()}
        return {"cwd": self.folder, "env": inherited | own | {"PYTHONUTF8": "1"}}
