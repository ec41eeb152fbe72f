import httpx
from typer.testing import CliRunner

from bot.cli.app import app
from eoc.people import wall_keys
from tests.conversations.examples import try_examples

PATHS = ("/board", "/board/now", "/board/map.png")


def test_only_a_live_key_opens_the_wall(neoc, wall):
    neoc.police.sets_up("/report flash The wharf has gone")
    neoc.police.says("/wall")
    neoc.police.gets("Who can", "Controller")
    first = wall.new_address()
    neoc.controller.says("/wall", to=neoc.imt)
    assert "key=" not in neoc.imt.gets("privately").text
    second = neoc.controller.gets("/board?key=").text.split()[-1]
    key = httpx.URL(first).params["key"]
    with neoc.centre.reading() as desk:
        stored = wall_keys.digests(desk)
    assert len(stored) == 2
    assert key not in stored
    for wrong in ("", key[:-1], stored[0], "ʻ\0"):
        for path in PATHS:
            refusal = wall.http.get(path, params={"key": wrong})
            assert (refusal.status_code, "wharf" in refusal.text) == (403, False)

    neoc.police.says("/wall revoke")
    neoc.police.gets("Who can")
    assert [wall.http.get(address).status_code for address in (first, second)] == [200, 200]
    assert wall.http.post(first).status_code == 405
    assert "en, to" in wall.http.get(f"{first}&language=fr").text
    neoc.controller.says("/wall revoke")
    neoc.controller.gets("revoked every key", "(2)")
    assert {wall.http.get(path, params={"key": key}).status_code for path in PATHS} == {403}


def test_the_examples_work(neoc):
    for language in ("en", "to"):
        try_examples(neoc, "wall", language, neoc.controller)


def test_the_command_line_makes_and_revokes_keys(wall, tmp_path):
    config = tmp_path / "config.toml"
    config.write_text(f'[web]\nurl = "{wall.http.base_url}/"\n')

    def run(command):
        return CliRunner().invoke(app, ["wall", command, "--config", str(config)]).stdout.strip()

    address = run("key")
    assert wall.http.get(address).status_code == 200
    assert "revoked: 1" in run("revoke")
    assert wall.http.get(address).status_code == 403
