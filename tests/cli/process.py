"""The installed command, as a process of its own."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx


def free_address():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return f"127.0.0.1:{probe.getsockname()[1]}"


def eventually(probe, seconds=30):
    deadline = time.monotonic() + seconds
    while not (found := probe()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def fetch(url):
    def answer():
        with suppress(httpx.TransportError):
            return httpx.get(url, follow_redirects=True, trust_env=False)

    return eventually(answer).raise_for_status().text


class Installed:
    def __init__(self, folder, program=None):
        self.folder = folder
        self.program = program or Path(sys.executable).with_name("neoc-bot")
        self.address = free_address()
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("NEOC_")}
        self.environment["NEOC_WEB__LISTEN"] = self.address

    def __call__(self, *words, **variables):
        environment = self.environment | variables
        return subprocess.check_output([self.program, *words], cwd=self.folder, env=environment).decode()

    @property
    def printed(self):
        return (self.folder / "printed.txt").read_text("utf-8")

    @contextmanager
    def running(self, *words, telegram=None):
        environment = self.environment.copy()
        if telegram:
            environment |= {"NEOC_TELEGRAM__TOKEN": telegram.token, "NEOC_TELEGRAM__API_URL": telegram.url}
        with (self.folder / "printed.txt").open("wb") as out:
            process = subprocess.Popen(
                [self.program, *words], cwd=self.folder, env=environment, stdout=out, stderr=out
            )
        try:
            yield process
        except Exception as error:
            error.add_note(f"The command printed:\n{self.printed}")
            raise
        finally:
            process.kill()
            process.wait()
