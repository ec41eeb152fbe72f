"""Real Kannel on loopback, configured as the manual says, with the test as its carrier.

with KannelServer(folder, "http://127.0.0.1:8080") as kannel:
    settings = Sms(**kannel.settings)
    kannel.text("+6767712345", "ACK T7")
    assert kannel.next_text().number == "+6767712345"
"""

import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from urllib.parse import quote_from_bytes, unquote_to_bytes

import pytest

from formats import gsm

MANUAL = Path(__file__).parents[2] / "docs/running/sms-gateways.md"
PATIENCE = 30
CENTRE = "4321"
FAKE_SMSC = "\ngroup = smsc\nsmsc = fake\nsmsc-id = fake\nour-host = 127.0.0.1\nport = {port}\n"


@dataclass(frozen=True)
class Arrived:
    number: str
    text: str
    parts: int
    is_ucs2: bool


def program(name):
    if path := shutil.which(name) or shutil.which(name, path="/usr/sbin"):
        return path
    stop = pytest.fail if os.environ.get("CI") else pytest.skip
    return stop(f"Kannel's {name} is not installed: apt install kannel")


def free_ports(how_many):
    with ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(how_many)]
        return [sock.getsockname()[1] for sock in sockets]


class KannelServer:
    """Its methods block, so call `next_text` in a thread if the bot shares the test's loop."""

    def __init__(self, folder, bot_url, token="inbound4token", password="send4password"):
        self.folder, self.bot_url, self.token, self.password = folder, bot_url, token, password
        self._admin_port, self._box_port, self._send_port, self._smsc_port = free_ports(4)
        self._pieces, self._unread = {}, b""
        self._references = count(1)
        self._running = ExitStack()

    @property
    def settings(self):
        """The bot's [sms] table."""
        return {
            "gateway": "kannel",
            "url": f"http://127.0.0.1:{self._send_port}/cgi-bin/sendsms",
            "username": "neoc",
            "password": self.password,
            "inbound_token": self.token,
            "kannel_conf": str(self.folder / "kannel.conf"),
        }

    def __enter__(self):
        self._configure()
        try:
            self._start("bearerbox")
            self._carrier = self._running.enter_context(self._connect(self._smsc_port))
            self._connect(self._box_port).close()
            self._start("smsbox")
            self._connect(self._send_port).close()
            self.wait_for_log("Connected to bearerbox")
        except BaseException:
            self._running.close()
            raise
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        self._running.close()

    def text(self, number, text):
        """A phone texts the centre. A long GSM-7 text arrives in parts, the last one first."""
        if not gsm.fits(text) or "\n" in text:  # The fake SMSC takes GSM-7 only as one bare line.
            self._hand_over(number, f"ucs2 {quote_from_bytes(text.encode('utf-16-be'))}")
        elif len(text) <= 160:
            self._hand_over(number, f"text {text}")
        else:
            parts = [text[start : start + 153] for start in range(0, len(text), 153)]
            reference = next(self._references) % 256
            for place, part in reversed(list(enumerate(parts, 1))):
                self.part(number, reference, place, len(parts), part)

    def part(self, number, reference, place, total, words):
        element = [0, 3, reference] if reference < 256 else [8, 4, *reference.to_bytes(2)]
        header = bytes([len(element) + 2, *element, total, place])
        self._hand_over(number, f"udh-text {quote_from_bytes(header)} {words}")

    def lose_the_carrier(self):
        self._carrier.close()
        self.wait_for_log("EOF from fakesmsc client")

    def regain_the_carrier(self):
        self._carrier = self._running.enter_context(self._connect(self._smsc_port))

    def data(self, number, data):
        self._hand_over(number, f"data {quote_from_bytes(data)}")

    def next_text(self):
        """The next text to reach a phone, with its parts joined. The parts of several may come mixed."""
        while True:
            number, kind, rest = self._next_line()
            if kind == b"text":
                return Arrived(number, rest.decode(), 1, False)
            if kind == b"ucs-2":
                return Arrived(number, _unescape(rest).decode("utf-16-be"), 1, True)
            header, _, part = rest.split(b" ", 2)
            reference, parts, place = _unescape(header)[3:6]
            pieces = self._pieces.setdefault((number, reference), {})
            pieces[place] = _unescape(part)
            if len(pieces) == parts:
                body = b"".join(piece for _, piece in sorted(self._pieces.pop((number, reference)).items()))
                is_ucs2 = b"\0" in body  # The fake SMSC does not say how a part is coded.
                return Arrived(number, body.decode("utf-16-be" if is_ucs2 else "utf-8"), parts, is_ucs2)

    def log(self):
        return "".join(path.read_text(errors="replace") for path in sorted(self.folder.glob("*.log")))

    def wait_for_log(self, words):
        deadline = time.monotonic() + PATIENCE
        while words not in self.log():
            assert time.monotonic() < deadline, self.log()
            time.sleep(0.05)

    def _next_line(self):
        """A text's own line breaks come bare, so it ends only where the next begins, or nothing follows."""
        while not self._unread.endswith(b"\n"):
            received = self._carrier.recv(65536)
            assert received, "Kannel has gone"
            self._unread += received
        line, start, later = self._unread.removesuffix(b"\n").partition(f"\n{CENTRE} ".encode())
        self._unread = start[1:] + later + b"\n" if start else b""
        _, number, kind, rest = line.split(b" ", 3)
        return number.decode(), kind, rest

    def _hand_over(self, number, content):
        self._carrier.sendall(f"{number} {CENTRE} {content}\n".encode())

    def _configure(self):
        config = re.search(r"```ini\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]
        ours = {
            "= 13000": f"= {self._admin_port}",
            "= 13001": f"= {self._box_port}",
            "= 13013": f"= {self._send_port}",
            "http://127.0.0.1:8080": self.bot_url,
            "/var/spool/kannel": str(self.folder),
            "http-queue-delay = 10": "http-queue-delay = 1",
            "mo-timeout = 120": "mo-timeout = 2\nsms-resend-freq = 1",
            "SEND_PASSWORD": self.password,
            "INBOUND_TOKEN": self.token,
        }
        for theirs, value in ours.items():
            assert theirs in config
            config = config.replace(theirs, value)
        for spool in ("texts", "reports"):
            (self.folder / spool).mkdir(parents=True, exist_ok=True)
        config += FAKE_SMSC.format(port=self._smsc_port)
        (self.folder / "kannel.conf").write_text(config, encoding="utf-8")

    def _start(self, box):
        command = [program(box), "kannel.conf"]
        with (self.folder / f"{box}.log").open("wb") as log:
            process = subprocess.Popen(command, cwd=self.folder, stdout=log, stderr=log)
        self._running.callback(process.wait)
        self._running.callback(process.kill)

    def _connect(self, port):
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return socket.create_connection(("127.0.0.1", port), PATIENCE)
            except ConnectionRefusedError:
                assert time.monotonic() < deadline, self.log()
                time.sleep(0.02)


def _unescape(field):
    return unquote_to_bytes(field.replace(b"+", b" "))
