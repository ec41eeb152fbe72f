import pytest

from tests.standby.machines import Machines
from tests.telegram.standin import Telegram


@pytest.fixture
def pair(postgresql_url, tmp_path):
    with Telegram() as telegram, Machines(telegram, tmp_path, postgresql_url) as machines:
        yield machines
        for machine in machines.all:
            assert "Traceback" not in machine.log, machine.log
