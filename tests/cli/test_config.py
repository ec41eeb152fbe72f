import sqlite3
from contextlib import closing
from datetime import timedelta
from importlib.metadata import version
from pathlib import Path

import pytest

from bot.config import load_config
from eoc.core.precedence import Precedence

CONFIG = Path("config.toml")
TOKEN = "123:made-up-secret"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_it_reads_what_notepad_saves(neoc, encoding):
    CONFIG.write_bytes('# Café\r\n[acknowledge_within]\r\nflash = "90s"\r\n'.encode(encoding))
    with neoc.desk() as desk:
        assert desk.centre.acknowledge_within[Precedence.FLASH] == timedelta(seconds=90)
        assert desk.centre.acknowledge_within[Precedence.ROUTINE] == timedelta(hours=2)


def test_the_environment_overrides_one_key_and_leaves_the_rest(neoc, monkeypatch):
    CONFIG.write_text('[telegram]\ntoken = "1:old"\napi_url = "http://127.0.0.1:1"\n')
    monkeypatch.setenv("NEOC_TELEGRAM__TOKEN", TOKEN)
    config = load_config(CONFIG)
    assert config.telegram.token.get_secret_value() == TOKEN
    assert config.telegram.api_url == "http://127.0.0.1:1"
    assert TOKEN not in repr(config)


@pytest.mark.parametrize("named", ["before", "between", "after", "environment"])
def test_paths_start_at_the_config_wherever_it_is_named(neoc, monkeypatch, named):
    folder = Path("Nukuʻalofa 100% #1")
    folder.mkdir()
    (folder / "own.toml").write_text('extends = "tonga"')
    (folder / "eoc.toml").write_text('profile = "own.toml"\n')
    option = ["--config", str(folder / "eoc.toml")]
    if named == "environment":
        monkeypatch.setenv("NEOC_CONFIG", option[1])
    words = ["people", "list"]
    if (place := {"before": 0, "between": 1, "after": 2}.get(named)) is not None:
        words[place:place] = option
    neoc(*words)
    assert list(Path().rglob("*.db")) == [folder / "neoc.db"]
    assert load_config(folder / "eoc.toml").attachments == folder.absolute() / "attachments"


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ('langauge = "en"', "unknown key 'langauge'. Did you mean 'language', at the top?"),
        (f'token = "{TOKEN}"', "Did you mean 'token', under [telegram]?"),
        (f'[telegram]\ntokn = "{TOKEN}"', "unknown key 'telegram.tokn'"),
        ('[web]\nlanguage = "en"', "Did you mean 'language', at the top?"),
        ('_env_file = "x"', "unknown key '_env_file'"),
        (f'telegram = "{TOKEN}"', "write [telegram] on a line of its own"),
        (f"[telegram]\ntoken = {TOKEN}", "line 2"),
        (f'[telegram]\napi_url = "{TOKEN}"', "starts with https://"),
        ("[web]\nlisten = 8080", "'web.listen' is wrong: it should be text in quotes"),
        ('language = "fr"', "choose one of en, to, both"),
        ("[acknowledge_within]\nflash = 2", "'acknowledge_within.flash' is wrong: write a length of time"),
        ('database = "neoc.db"', "sqlite:///neoc.db"),
        ('database = "sqlite://"', "sqlite:///neoc.db"),
        ('database = "sqlite:///absent/neoc.db"', "a folder that exists"),
        ('profile = "samoa"', "tanzania, tonga"),
    ],
)
def test_a_fault_gets_its_cause_and_cure_and_never_the_token(neoc, written, said):
    CONFIG.write_text(written)
    line = neoc.stops("people", "list")
    assert said in line
    assert "secret" not in line


@pytest.mark.parametrize(
    ("variable", "said"),
    [
        ("NEOC_LANGUAGE", "NEOC_LANGUAGE: 'language' is wrong"),
        ("NEOC_TELEGRAM__TOKN", "NEOC_TELEGRAM__TOKN: unknown key"),
        ("NEOC_TELEGRAM", "name one key"),
    ],
)
def test_a_fault_in_the_environment_is_not_blamed_on_the_file(neoc, monkeypatch, variable, said):
    monkeypatch.setenv(variable, TOKEN)
    assert said in neoc.stops("people", "list")


def test_a_missing_config(neoc):
    misnamed = CONFIG.rename("config.toml.txt")
    assert "take the .txt off" in neoc.stops("run")
    misnamed.unlink()
    assert "neoc-bot init" in neoc.stops("run")
    assert "neoc-bot init" in neoc.stops("drill", "--config", "absent.toml")
    assert not list(Path().iterdir())


def test_a_damaged_database_is_left_as_it_is(neoc):
    Path("neoc.db").write_text("Not a database. " * 100)
    assert "is damaged" in neoc.stops("export", "tasks")
    assert Path("neoc.db").read_text() == "Not a database. " * 100


def test_a_database_from_a_later_release(neoc):
    neoc("people", "list")
    with closing(sqlite3.connect("neoc.db")) as database, database:
        database.execute("UPDATE alembic_version SET version_num = '9999'")
    assert "upgrade neoc-bot" in neoc.stops("people", "list")


def test_version(neoc):
    assert neoc("--version") == f"neoc-bot {version('neoc-bot')}\n"
