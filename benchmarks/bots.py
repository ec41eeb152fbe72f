"""Each bot as a real process, with a stand-in for Telegram of its own on loopback."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import mkdtemp

from tests.telegram.process import STAFF, Process
from tests.telegram.standin import Telegram

GROUP = -301
SENDERS = range(1001, 1051)
EVERYONE = STAFF | {sender: (f"Officer {sender}", "officer", "planning") for sender in SENDERS}


class Baseline:
    def __init__(self, telegram, folder):
        self.telegram, self.folder = telegram, folder
        self._running = None
        for user_id, (name, *_) in EVERYONE.items():
            telegram.add_user(user_id, name)
        telegram.add_group(GROUP, "Operations")

    @property
    def pid(self):
        return self._running.pid

    def start(self):
        telegram, program = self.telegram, Path(__file__).with_name("baseline.py")
        polls = len(telegram.called("getUpdates"))
        with (self.folder / "log.txt").open("ab") as log:
            command = [sys.executable, program, telegram.url, telegram.token, str(GROUP)]
            self._running = subprocess.Popen(command, cwd=self.folder, stdout=log, stderr=log)
        telegram.wait_until(lambda: telegram.called("getUpdates")[polls:], 120, "the baseline's first poll")

    def kill(self):
        if self._running:
            self._running.kill()
            self._running.wait()


@contextmanager
def baseline(folder, flood_limits=False):
    """Ready to start."""
    with Telegram(flood_limits=flood_limits) as telegram:
        bot = Baseline(telegram, Path(mkdtemp(dir=folder)))
        try:
            yield bot
        finally:
            bot.kill()


@contextmanager
def ours(folder, flood_limits=False):
    """Ready to start, with its staff enrolled and the Operations group linked."""
    with (
        Telegram(flood_limits=flood_limits) as telegram,
        Process(telegram, Path(mkdtemp(dir=folder)), EVERYONE) as bot,
    ):
        bot.start()
        bot.link(GROUP, "operations")
        telegram.wait_until_confirmed()
        bot.stop()
        yield bot
