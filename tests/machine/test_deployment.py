"""The deployment files, as far as they can be tried with no Docker and no running systemd."""

import json
import re
import socket
import subprocess
from pathlib import Path

import pytest

from tests.cli.process import Installed, eventually
from tests.warnings.alerts import Agency

DEPLOY = Path(__file__).parents[2] / "deploy"
NEEDS_IPV6 = pytest.mark.skipif(not socket.has_dualstack_ipv6(), reason="this machine has no IPv6")


@pytest.fixture
def neoc(tmp_path):
    (tmp_path / "config.toml").touch()
    return Installed(tmp_path)


def health_check(neoc):
    """The Dockerfile's own command."""
    command = json.loads(re.search(r"HEALTHCHECK[^\[]*(\[.*\])", (DEPLOY / "Dockerfile").read_text())[1])
    environment = neoc.environment | {"PATH": str(neoc.program.parent), "ALL_PROXY": "socks4://unusable"}
    return subprocess.run(command, cwd=neoc.folder, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("host", "https", "in_the_file"),
    [
        ("0.0.0.0", True, False),
        ("127.0.0.2", True, True),
        ("localhost", False, True),
        pytest.param("[::]", False, False, marks=NEEDS_IPV6),
        pytest.param("[::1]", True, False, marks=NEEDS_IPV6),
    ],
)
def test_the_health_check_finds_the_bot_wherever_it_listens(neoc, certificate, host, https, in_the_file):
    web = {"listen": neoc.environment.pop("NEOC_WEB__LISTEN").replace("127.0.0.1", host)}
    web |= dict(zip(("certificate", "private_key"), certificate, strict=True)) if https else {}
    if in_the_file:
        neoc.environment["NEOC_CONFIG"] = "other.toml"
        (neoc.folder / "other.toml").write_text("[web]\n" + "".join(f'{key} = "{web[key]}"\n' for key in web))
    else:
        neoc.environment |= {f"NEOC_WEB__{key.upper()}": value for key, value in web.items()}
    with neoc.running("run"):
        eventually(lambda: "The chat page is at" in neoc.printed)
        checked = health_check(neoc)
    assert (checked.returncode, checked.stdout) == (0, "ok\n")


def test_the_health_check_fails_unless_the_bot_says_that_it_is_well(neoc):
    checked = health_check(neoc)
    assert checked.returncode == 1 and "Nothing answers" in checked.stderr
    with Agency() as other:
        neoc.environment["NEOC_WEB__LISTEN"] = other.host
        for page in ((503, ""), "Welcome"):
            other.pages["/healthz"] = page
            assert health_check(neoc).returncode == 1


def test_the_service_may_take_a_low_port_and_write_to_another_disk():
    unit = dict(re.findall(r"(?m)^(\w+)=(.*)$", (DEPLOY / "neoc-bot.service").read_text()))
    assert unit["AmbientCapabilities"] == unit["CapabilityBoundingSet"] == "CAP_NET_BIND_SERVICE"
    assert "PrivateUsers" not in unit, "a capability counts for nothing outside its own user namespace"
    assert unit["ProtectSystem"] == "full", "strict would make every other disk read-only"
