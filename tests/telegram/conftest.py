import logging

import pytest

from tests.telegram.line import Line
from tests.telegram.process import Process
from tests.telegram.standin import Telegram


@pytest.fixture
def telegram():
    """Two people, a basic group, and a forum with two topics."""
    with Telegram() as telegram:
        telegram.add_user(101, "Logistics manager")
        telegram.add_user(102, "Operator")
        telegram.add_group(-100, "Operations", basic=True)
        telegram.add_group(-200, "Centre", topics=[7, 8])
        yield telegram


@pytest.fixture
def idle_line(telegram, tmp_path, caplog):
    """Whatever a test does with it, the token must reach no log, even at the most talkative level."""
    caplog.set_level(logging.DEBUG)
    secret = telegram.token.partition(":")[2]
    line = Line(telegram, tmp_path)
    yield line
    line.close()
    records = caplog.get_records("setup") + caplog.get_records("call")
    assert not [record for record in records if secret in logging.Formatter().format(record)]


@pytest.fixture
def line(idle_line, telegram):
    idle_line.start()
    telegram.wait_until(lambda: telegram.menu)
    return idle_line


@pytest.fixture
def bot(tmp_path):
    """The real process, not yet started. No test may leave a traceback in its log or the token in a file."""
    with Telegram() as telegram, Process(telegram, tmp_path) as bot:
        yield bot
    written = [path for path in tmp_path.rglob("*") if path.is_file() and path.name != "config.toml"]
    secret = telegram.token.partition(":")[2].encode()
    assert [path.name for path in written if secret in path.read_bytes()] == []
    assert not (tmp_path / "log.txt").exists() or "Traceback" not in bot.log, bot.log
