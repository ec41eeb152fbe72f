"""`/web` and `/signoff` as conversations, and `neoc-bot web` beside a running process."""

import io
import re
import ssl
import subprocess

import pytest
import segno
from PIL import Image

from bot.channels.channel import CannotStart
from bot.config import Web
from bot.web_address import public_address, tls_context
from eoc.people import web_codes
from tests.centre import Neoc
from tests.cli.process import Installed
from tests.conversations.examples import try_examples
from tests.web.visitor import Visitor, code_in


@pytest.fixture
def neoc(tmp_path):
    neoc = Neoc(f"sqlite:///{tmp_path}/neoc.db")
    yield neoc
    neoc.close()


def works(neoc, message):
    with neoc.centre.writing() as desk:
        return bool(web_codes.redeem(desk, code_in(message.text), "", "192.168.1.7"))


def test_a_code_is_given_privately_and_only_for_those_below(neoc):
    neoc.officer.says("/web", to=neoc.logistics_group)
    neoc.logistics_group.gets("privately")
    neoc.logistics_group.gets_nothing()
    assert works(neoc, neoc.officer.gets("Sign-in code for Test Officer"))

    neoc.enrol("Test Peer", "manager@logistics")
    neoc.enrol("Test Double", "officer@logistics officer@planning")
    for name, why in (
        ("Peer", "as senior as"),
        ("Double", "cannot grant"),
        ("Controller", "cannot grant"),
    ):
        neoc.logistics.says(f"/web Test {name}")
        neoc.logistics.gets(why)
    for text in ("/web Test Logistics", "/signoff Test Logistics"):
        neoc.officer.says(text)
        neoc.officer.gets("You cannot do that")
    neoc.logistics.says("/web Nobody Known")
    neoc.logistics.gets("Nobody")
    assert not [message for message in neoc.logistics.history if "Sign-in code" in message.text]

    neoc.logistics.says("/web Test Officer")
    neoc.officer.gets("Test Logistics has a code")
    neoc.officer.says("/signoff")
    neoc.officer.gets("Sign-ins ended: 1")
    assert not works(neoc, neoc.logistics.gets("Sign-in code for Test Officer"))

    mobile = neoc.mobile_of(neoc.police)
    mobile.says("web")
    mobile.says(re.search(r"\d{4,}", mobile.gets("web").text)[0])
    assert works(neoc, mobile.gets("Sign-in code for Test Police"))


def test_the_examples_in_the_help_work(neoc):
    for language in ("en", "to"):
        for name in ("web", "signoff"):
            try_examples(neoc, name, language, neoc.controller)


def certify(folder, name):
    certificate, key = str(folder / f"{name}.pem"), str(folder / f"{name}.key")
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=neoc"
    names = ["-addext", "subjectAltName=IP:127.0.0.1,DNS:far.test", "-out", certificate, "-keyout", key]
    subprocess.run([*request.split(), *names], check=True, capture_output=True)
    return certificate, key


def test_the_command_line_signs_in_to_a_running_bot_over_https(tmp_path):
    neoc, (certificate, _) = Installed(tmp_path), certify(tmp_path, "own")
    (tmp_path / "config.toml").write_text('[web]\ncertificate = "own.pem"\nprivate_key = "own.key"\n')
    (tmp_path / "staff.csv").write_text("name,role,unit,language\nTest Controller,controller,control,en\n")
    neoc("people", "import", "staff.csv")
    url, trust = f"https://{neoc.address}", ssl.create_default_context(cafile=certificate)
    with neoc.running("run"), Visitor(url, verify=trust) as controller:
        printed = neoc("web", "code", "Test", "Controller")
        assert f"{url}/#{code_in(printed)}" in printed and "█" in printed
        controller.signs_in(printed).says("/task logistics Send water")
        controller.sees("T1")
        assert [cookie.secure for cookie in controller.http.cookies.jar] == [True]
        assert re.search(r"1 +Test Controller +127.0.0.1", neoc("web", "list"))
        assert "ended: 1" in neoc("web", "revoke", "1")
        assert controller.news().status_code == 401


def test_faults_of_the_certificate_and_the_address_are_told_with_their_cures(tmp_path):
    (certificate, key), (_, other_key) = certify(tmp_path, "own"), certify(tmp_path, "other")
    locked = str(tmp_path / "locked.key")
    subprocess.run(
        ["openssl", "pkey", "-in", key, "-out", locked, "-aes128", "-passout", "pass:test"], check=True
    )
    faults = {"": "give both", f"{key}.gone": "Cannot read", certificate: "as PEM", other_key: "a pair"}
    for given, cure in (faults | {locked: "passphrase"}).items():
        with pytest.raises(CannotStart, match=cure):
            tls_context(Web(certificate=certificate, private_key=given))
    for url in ("neoc.local", "http://neoc.local/chat", "http://neoc.local:port", "http://[::1"):
        with pytest.raises(CannotStart, match="no path"):
            public_address(Web(url=url))
    assert public_address(Web(url="https://NEOC.local:443/")) == "https://neoc.local"
    assert "0.0.0.0" not in public_address(Web(listen="0.0.0.0:8080"))


def test_the_link_comes_as_a_qr_code_too(neoc):
    with neoc.centre.writing() as desk:
        desk.remember(web_codes.ADDRESS, "http://127.0.0.1:8080")
    neoc.officer.says("/web")
    link = re.search(r"http\S+", neoc.officer.gets("http://127.0.0.1:8080/#").text)[0]
    picture = Image.open(io.BytesIO(neoc.officer.gets("scan this").post.drawing.draw())).convert("L")
    rows = [[int(dark) for dark in row] for row in segno.make_qr(link).matrix_iter()]
    squares = picture.resize((len(rows), len(rows)), Image.Resampling.NEAREST)
    assert [int(shade == 0) for shade in squares.tobytes()] == [dark for row in rows for dark in row]
