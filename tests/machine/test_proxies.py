import asyncio
import json

import httpx
import pytest

from bot import http_client
from bot.proxies import BadSetting, proxy_for
from tests.cli.process import eventually
from tests.machine.conftest import texts
from tests.machine.proxy_server import FAR, ProxyServer
from tests.telegram.process import POLICE
from tests.warnings.alerts import Agency


@pytest.fixture
def agency():
    with Agency() as agency:
        agency.pages["/page"] = "Arrived"
        yield agency


@pytest.fixture
def proxy(agency, certificate, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", certificate[0])
    with ProxyServer(agency.url, certificate) as proxy:
        yield proxy


def get(url):
    async def call():
        async with http_client.client(timeout=30) as client:
            return (await client.get(url)).text

    return asyncio.run(call())


@pytest.mark.parametrize(
    ("variable", "form", "scheme", "manner"),
    [
        ("HTTP_PROXY", "http://{}", "http", "http"),
        ("HTTPS_PROXY", "http://{}/", "https", "http"),
        ("https_proxy", "{}", "https", "http"),
        ("HTTPS_PROXY", '"HTTP://{}" ', "https", "http"),
        ("HTTPS_PROXY", "socks5://{}", "https", "socks"),
        ("ALL_PROXY", "{}", "http", "http"),
        ("ALL_PROXY", "socks5://{}", "http", "socks"),
        ("ALL_PROXY", "socks5h://{}", "https", "socks"),
        ("all_proxy", "socks://{}/", "https", "socks"),
    ],
)
def test_each_way_of_naming_a_proxy_is_followed(proxy, monkeypatch, variable, form, scheme, manner):
    monkeypatch.setenv(variable, form.format(proxy.address))
    monkeypatch.setenv("NO_PROXY", "localhost,::1,[::1],fe80::/10,192.168.0.0/16,<local>,,*.lan")
    assert get(f"{scheme}://{FAR}/page") == "Arrived"
    assert proxy.asked == [(manner, FAR, {"http": 80, "https": 443}[scheme])]


@pytest.mark.parametrize("scheme", ["http", "https", "socks5"])
def test_a_proxy_is_given_its_login(proxy, agency, certificate, monkeypatch, scheme):
    with ProxyServer(agency.url, certificate, "neoc:p@ss word", encrypted=scheme == "https") as guarded:
        monkeypatch.setenv("ALL_PROXY", f"{scheme}://neoc:p%40ss%20word@{guarded.address}")
        assert get(f"https://{FAR}/page") == "Arrived"
        monkeypatch.setenv("ALL_PROXY", f"{scheme}://neoc:mistyped@{guarded.address}")
        with pytest.raises(httpx.ProxyError) as refused:
            get(f"https://{FAR}/page")
    assert "mistyped" not in str(refused.value)


@pytest.mark.parametrize(
    "value",
    ["socks4://me:hidden@proxy:1080", "ftp://proxy", "http://", "proxy:port", "proxy:99999", "a b", "[::1"],
)
def test_a_value_that_cannot_be_used_is_named_but_not_shown_and_not_gone_round(agency, monkeypatch, value):
    monkeypatch.setenv("ALL_PROXY", value)
    with pytest.raises(BadSetting, match="ALL_PROXY cannot be used") as raised:
        proxy_for(httpx.URL(f"https://{FAR}"))
    assert "hidden" not in str(raised.value)
    assert get(f"{agency.url}/page") == "Arrived"


def test_the_proxy_of_the_scheme_comes_before_that_for_all(proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", proxy.address)
    monkeypatch.setenv("ALL_PROXY", "socks4://unusable")
    assert get(f"https://{FAR}/page") == "Arrived"


@pytest.mark.parametrize(
    ("entries", "direct", "proxied"),
    [
        ("", "localhost:8081", "localhost.test"),
        ("", "127.8.0.1", "192.0.2.1"),
        ("", "[::1]:8081", "[2001:db8::1]"),
        ("other.test, Met.test", "cap.met.test", "helmet.test"),
        (".met.test", "met.test", "met.test.other.test"),
        ("*.met.test;other.test", "cap.met.test", "far.test"),
        ("met.test:8443", "met.test:8443", "met.test"),
        ("https://met.test:443/", "met.test", "met.test:8443"),
        ("192.0.2.0/25", "192.0.2.7:8080", "192.0.2.200"),
        ("192.0.2.7", "192.0.2.7", "192.0.2.70"),
        ("2001:db8::/64", "[2001:db8::7]", "[2001:db8:1::7]"),
        ("2001:db8::7 [2001:db8::8]:8443", "[2001:db8::8]:8443", "[2001:db8::8]"),
        ("[2001:db8::7],.,300.0.0.0/99", "[2001:db8:0::7]", "far.test"),
    ],
)
def test_what_no_proxy_leaves_out(monkeypatch, entries, direct, proxied):
    monkeypatch.setenv("ALL_PROXY", "socks5://proxy.test:1080")
    monkeypatch.setenv("NO_PROXY", entries)
    assert proxy_for(httpx.URL(f"https://{direct}")) is None
    assert proxy_for(httpx.URL(f"https://{proxied}")).host == "proxy.test"
    monkeypatch.setenv("NO_PROXY", f"{entries},*")
    assert proxy_for(httpx.URL(f"https://{proxied}")) is None


@pytest.mark.parametrize("answer", [b"", b"HTTP/1.1 400 Bad Request\r\n\r\n"])
def test_a_socks_proxy_that_is_silent_or_is_not_one_fails_as_the_network_does(proxy, monkeypatch, answer):
    monkeypatch.setenv("ALL_PROXY", f"socks5://{proxy.address}")
    monkeypatch.setattr(http_client, "_SOCKS_ANSWERS_WITHIN", 0.2)
    proxy.answer_instead = answer
    with pytest.raises(httpx.TransportError):
        get(f"https://{FAR}/page")


@pytest.mark.parametrize("content", [None, "Not a certificate"])
def test_a_bad_file_of_certificates_fails_only_https(proxy, monkeypatch, tmp_path, content):
    if content:
        (tmp_path / "trusted.pem").write_text(content)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "trusted.pem"))
    monkeypatch.setenv("ALL_PROXY", proxy.address)
    with pytest.raises(BadSetting, match="SSL_CERT_FILE cannot be used"):
        get(f"https://{FAR}/page")
    assert get(f"http://{FAR}/page") == "Arrived"


def test_a_certificate_is_still_checked_through_a_proxy(proxy, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")
    monkeypatch.setenv("ALL_PROXY", f"socks5://{proxy.address}")
    with pytest.raises(httpx.ConnectError, match="CERTIFICATE_VERIFY_FAILED"):
        get(f"https://{FAR}/page")


def test_the_real_process_and_check_use_the_proxies_for_all_but_sms(
    bot, phone, proxy, agency, certificate, monkeypatch
):
    agency.publishes()
    bot.settings |= {
        "telegram__api_url": f"https://{FAR}",
        "warnings__feeds": json.dumps([f"http://{FAR}/feed"]),
        "health__heartbeat_url": f"http://{FAR}/page",
        # The system takes this for loopback, but the bot does not know that: as with an address on the LAN.
        "sms__url": bot.settings["sms__url"].replace("127.0.0.1", "127.1"),
    }
    with ProxyServer(bot.telegram.url, certificate, login="neoc:pass4proxy") as socks:
        monkeypatch.setenv("ALL_PROXY", f"socks5://neoc:pass4proxy@{socks.address}")
        monkeypatch.setenv("HTTP_PROXY", proxy.address)
        bot.start()
        assert "M1" in bot.ask(POLICE, "/report Road cut").text
        eventually(lambda: phone.pages_read)
        phone.text("+6767700106", "report Tree down")
        eventually(lambda: texts(phone, POLICE, "M2"))
        eventually(lambda: {("/feed", 200), ("/page", 200)} <= set(agency.answered))
        checked = bot.command("check", check=False).stdout
    assert {host for _, host, _ in proxy.asked + socks.asked} == {FAR}
    for line in (
        "token: Telegram knows it",
        f"feed 1 ({FAR})",
        f"proxy: Calls by https go through socks5://{socks.address}",
    ):
        assert f"ok       {line}" in checked
    assert "pass4proxy" not in checked + bot.log
