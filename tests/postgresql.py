"""A real PostgreSQL server on loopback, made from the installed programs and thrown away afterwards."""

import itertools
import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg

# Debian keeps the server's programs off the PATH.
_INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
INSTALLED = _INITDB is not None


class PostgreSQL:
    """Unless `durable`, a commit does not wait for the disk."""

    def __init__(self, durable=False):
        assert INSTALLED, "PostgreSQL is not installed"
        self._programs = Path(_INITDB).resolve().parent
        self._durable = durable
        self._folder = Path(tempfile.mkdtemp(prefix="neoc-postgresql-"))
        self._password = secrets.token_hex()
        self._numbers = itertools.count(1)
        self._running = None
        self._user = "nobody" if os.geteuid() == 0 else None  # It refuses to run as root.
        with socket.create_server(("127.0.0.1", 0)) as spare:
            self._port = spare.getsockname()[1]

    def __enter__(self):
        (self._folder / "password").write_text(self._password)
        if self._user:
            shutil.chown(self._folder, self._user)
            shutil.chown(self._folder / "password", self._user)
        options = ["--username=neoc", "--pwfile=password", "--auth=password", "--no-sync"]
        making = self._launch("initdb", *options, "--encoding=UTF8", "--locale=C.UTF-8")
        assert making.wait() == 0, self.log
        self.start()
        return self

    def __exit__(self, *_):
        self.crash()
        shutil.rmtree(self._folder)

    @property
    def log(self):
        return (self._folder / "log.txt").read_text(encoding="utf-8", errors="replace")

    def url(self, database):
        return f"postgresql://neoc:{self._password}@127.0.0.1:{self._port}/{database}"

    def new_database(self):
        """The URL of a database with nothing in it, not even tables."""
        name = f"centre_{next(self._numbers)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def start(self):
        settings = {
            "listen_addresses": "127.0.0.1",
            "port": self._port,
            "unix_socket_directories": "",
            "fsync": "on" if self._durable else "off",
        }
        self._running = self._launch("postgres", *(f"--{name}={value}" for name, value in settings.items()))
        deadline = time.monotonic() + 60
        while not self._answers():
            assert self._running.poll() is None and time.monotonic() < deadline, self.log
            time.sleep(0.05)

    def crash(self):
        """Stop with no checkpoint and no goodbye, so that the next start must recover."""
        self._running.send_signal(signal.SIGQUIT)
        self._running.wait(30)

    def _answers(self):
        try:
            psycopg.connect(self.url("postgres")).close()
        except psycopg.OperationalError:
            return False
        return True

    def _launch(self, program, *arguments):
        with (self._folder / "log.txt").open("ab") as log:
            command = [self._programs / program, "-D", "data", *arguments]
            return subprocess.Popen(command, cwd=self._folder, user=self._user, stdout=log, stderr=log)
