import pytest

from tests.telegram.process import Process
from tests.telegram.standin import Telegram


@pytest.fixture
def bot(tmp_path):
    """The real process, not yet started."""
    with Telegram() as telegram, Process(telegram, tmp_path) as bot:
        yield bot
