import os

import pytest

from tests.sms.android_standin import AndroidStandin
from tests.telegram.process import COMMUNICATIONS, POLICE, STAFF, Process
from tests.telegram.standin import Telegram
from tests.web.test_commands import certify

PHONES = {COMMUNICATIONS: "+6767700105", POLICE: "+6767700106"}


@pytest.fixture(autouse=True)
def no_proxy_of_the_machines(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    return certify(tmp_path_factory.mktemp("certificate"), "own")


@pytest.fixture
def bot(tmp_path):
    """The real process, not yet started."""
    with Telegram() as telegram, Process(telegram, tmp_path) as bot:
        yield bot
    assert not (tmp_path / "log.txt").exists() or "Traceback" not in bot.log, bot.log


@pytest.fixture
def phone(bot):
    """Its SMS gateway. The operator, who manages Communications, and the police have numbers."""
    rows = [f"{','.join(STAFF[user])},{user},{number}" for user, number in PHONES.items()]
    (bot.folder / "phones.csv").write_text("\n".join(["name,role,unit,telegram_id,phone", *rows]))
    bot.command("people", "import", "phones.csv")
    with AndroidStandin() as phone:
        bot.settings |= {f"sms__{key}": value for key, value in phone.settings.items()}
        yield phone


def texts(phone, user, words):
    return [text for numbers, text in list(phone.sent.values()) if PHONES[user] in numbers and words in text]
