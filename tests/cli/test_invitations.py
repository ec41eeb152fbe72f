import re
import stat
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from bot.cli.invitations import for_first_controller
from bot.config import load_config
from eoc.people import invitations

CONFIG = Path("config.toml")
EXAMPLE = Path(__file__).parents[2] / "config.example.toml"


def code_in(printed):
    return re.search(r"/start (\S+)", printed)[1]


def join(neoc, telegram_id, printed):
    with neoc.desk(telegram_id) as desk:
        invitations.accept(desk, f"telegram:{telegram_id}", "Telegram name", code_in(printed))


def first_invitation(neoc, at=None, shown=""):
    with neoc.desk(at=at) as desk:
        return for_first_controller(desk, shown)[1]


def test_init_writes_the_example_for_its_owner_alone_and_invites_a_controller(neoc):
    CONFIG.unlink()
    printed = neoc("init")
    assert "@BotFather" in printed
    assert CONFIG.read_text("utf-8") == EXAMPLE.read_text("utf-8")
    assert stat.S_IMODE(CONFIG.stat().st_mode) == 0o600
    join(neoc, 101, printed)
    assert neoc.people() == [("Telegram name", "controller@control", "", "telegram:101", "")]


def test_the_example_holds_the_defaults(neoc):
    CONFIG.write_bytes(EXAMPLE.read_bytes())
    assert load_config(CONFIG) == load_config(Path("absent.toml"), optional=True)


def test_init_keeps_a_token_and_does_not_show_it(neoc):
    printed = neoc("init", "--token", " 123:made-up-secret ", "--config", "new/eoc.toml")
    assert load_config(Path("new/eoc.toml")).telegram.token.get_secret_value() == "123:made-up-secret"
    assert Path("new/eoc.toml").read_text("utf-8").count("made-up-secret") == 1
    assert "secret" not in printed


def test_init_writes_nothing_with_a_broken_token(neoc):
    CONFIG.unlink()
    assert "@BotFather" in neoc.stops("init", "--token", 'half"')
    assert not CONFIG.exists()


def test_init_never_overwrites(neoc):
    assert "already" in neoc.stops("init")
    assert CONFIG.read_text() == 'language = "en"\n'


def test_the_first_invitation_stands_until_it_expires_or_is_used(neoc):
    first = first_invitation(neoc)
    assert first_invitation(neoc, shown=code_in(first)) == first
    assert code_in(first_invitation(neoc, datetime.now(UTC) + timedelta(days=3), code_in(first))) != code_in(
        first
    )
    join(neoc, 101, first)
    assert first_invitation(neoc) == ""


def test_only_one_of_the_first_controllers_invitations_can_be_used(neoc):
    from_init, from_run = first_invitation(neoc), first_invitation(neoc)
    assert code_in(from_init).encode() not in b"".join(path.read_bytes() for path in Path().glob("*.db*"))
    join(neoc, 101, from_init)
    join(neoc, 102, from_run)
    assert [person[3] for person in neoc.people()] == ["telegram:101"]


def test_a_lost_phone_is_detached_and_a_new_one_attached(neoc):
    neoc.enrol("Duty Controller,controller,,7700101,101,to\n")
    assert "one of telegram" in neoc.stops("people", "lostphone", "Duty", "--only", "fax")
    assert "people list" in neoc.stops("people", "lostphone", "Nobody")
    assert "Ended: SMS with +6767700101." in neoc("people", "lostphone", "@1", "--only", "sms")
    printed = neoc("people", "lostphone", "Duty", "Controller")
    assert "Ended: the Telegram account." in printed and "people invite controller control" in printed
    assert neoc.people() == [("Duty Controller", "controller@control", "", "", "to")]
    join(neoc, 102, neoc("people", "invite", "controller", "control", "--name", "Duty Controller"))
    assert neoc.people() == [("Duty Controller", "controller@control", "", "telegram:102", "to")]


def test_the_first_invitation_is_for_the_controller_on_the_staff_list(neoc):
    first_invitation(neoc)
    neoc.enrol("Duty Controller,controller,,7700101,,to\n")
    join(neoc, 101, first_invitation(neoc))
    assert neoc.people() == [("Duty Controller", "controller@control", "+6767700101", "telegram:101", "to")]


def test_invite_takes_tongan_names_and_gives_the_link_once_it_is_known(neoc):
    with neoc.desk() as desk:
        desk.remember("telegram.username", "eoc_bot")
    printed = neoc("people", "invite", "'ofisa fehokotaki", "Kolosi Kula", "--name", "Red Cross Desk")
    assert f"https://t.me/eoc_bot?start={code_in(printed)}" in printed
    join(neoc, 108, printed)
    assert neoc.people() == [("Red Cross Desk", "liaison@redcross", "", "telegram:108", "")]


@pytest.mark.parametrize(
    ("words", "said"),
    [(["manger", "logistics"], "ROLE: .* Did you mean manager"), (["manager"], "UNIT: .* logistics")],
)
def test_invite_says_what_is_wrong(neoc, words, said):
    assert re.match(said, neoc.stops("people", "invite", *words))
    assert neoc.log("operations") == []
