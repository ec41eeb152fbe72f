"""Several real `neoc-bot run` processes on one database, with a folder each, as on separate machines."""

import os
import re
import signal
from contextlib import contextmanager

from sqlmodel import select

from eoc.core.centre import Centre
from eoc.core.directory import Seat
from eoc.people import appointments
from eoc.profile import load_profile
from storage.database import Database
from storage.tables import Group
from tests.telegram.process import STAFF, Process

GROUP = -301
PATIENCE = 90


class Machine(Process):
    def __init__(self, telegram, folder, url):
        self.telegram, self.folder, self._running = telegram, folder, None
        self.settings = {
            "database": url,
            "language": "en",
            "telegram__token": telegram.token,
            "telegram__api_url": telegram.url,
            "web__listen": "127.0.0.1:0",
        }
        folder.mkdir()
        (folder / "config.toml").touch()

    @property
    def is_up(self):
        assert not self._ended, self.log
        return self._page is not None

    @property
    def url(self):
        return f"http://127.0.0.1:{self._page[1]}"

    @property
    def leads(self):
        """By its own account."""
        return not self._ended and re.findall("This process (now|no longer) leads", self.log)[-1:] == ["now"]

    def start(self, wait=True):
        (self.folder / "log.txt").write_text("")
        super().start(wait=False)
        if wait:
            self.telegram.wait_until(lambda: self.is_up, PATIENCE, "the process to start")

    @contextmanager
    def frozen(self):
        """As when its machine hangs: it says nothing, and closes no connection."""
        os.kill(self.pid, signal.SIGSTOP)
        try:
            yield
        finally:
            os.kill(self.pid, signal.SIGCONT)

    @property
    def _page(self):
        return re.search(r"The chat page is at http://[^:]+:(\d+)", self.log)


class Machines:
    """They all start at once on an empty database. The staff are then enrolled, and Operations linked."""

    def __init__(self, telegram, folder, url, count=2, staff=STAFF):
        self.telegram, self._url, self._staff = telegram, url, staff
        self.all = [Machine(telegram, folder / f"machine-{number}", url) for number in range(count)]

    def __enter__(self):
        try:
            for machine in self.all:
                machine.start(wait=False)
            self.wait_until(lambda: all(machine.is_up for machine in self.all))
            self.centre = Centre(Database(self._url), load_profile("tonga"))
            self._enrol()
        except BaseException:
            self._kill()
            raise
        return self

    def __exit__(self, *_):
        self._kill()
        self.centre.database.close()

    def roles(self):
        """The leader and then the others, once just one of them claims to lead."""

        def settled():
            leaders = [machine for machine in self.all if machine.leads]
            return len(leaders) == 1 and [*leaders, *(other for other in self.all if other not in leaders)]

        return self.wait_until(settled)

    def rows(self, table, *conditions, order=None):
        with self.centre.reading() as desk:
            return desk.session.exec(select(table).where(*conditions).order_by(order)).all()

    def wait_until(self, condition):
        return self.telegram.wait_until(condition, PATIENCE)

    def expect(self, chat, *words):
        return self.telegram.expect(chat, *words, timeout=PATIENCE)

    def _enrol(self):
        self.telegram.add_group(GROUP, "Operations")
        with self.centre.writing() as desk:
            for user_id, (name, role, unit) in self._staff.items():
                self.telegram.add_user(user_id, name)
                appointments.set_account(
                    desk, appointments.enrol(desk, name, [Seat(role, unit)]), f"telegram:{user_id}"
                )
            desk.session.add(Group(address=f"telegram:{GROUP}", audience="unit:operations"))
            desk.directory_changed()

    def _kill(self):
        for machine in self.all:
            machine.kill()
