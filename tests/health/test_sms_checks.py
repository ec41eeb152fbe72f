"""`check` knows the gateway versions and settings that lose texts."""

import asyncio
import re

import pytest

from bot.config import Config, Sms
from bot.health import kannel_conf, services
from bot.health.findings import Clocks
from tests.sms.android_standin import AndroidStandin
from tests.sms.kannel_server import MANUAL, KannelServer


def complaints(findings):
    return [(one.verdict, one.says) for one in findings if one.verdict in ("warning", "FAULT")]


def check(settings):
    return asyncio.run(services.sms(Config(sms=Sms(**settings)), Clocks()))


@pytest.mark.parametrize(
    ("change", "verdict", "words"),
    [
        ({"version": "1.65.2"}, "FAULT", "drops a text"),
        ({"version": "1.66.1-insecure"}, "FAULT", "drops a text"),
        ({"android": 6}, "warning", "Android 5 and 6"),
        ({"sending": {"work_hours_enabled": True}}, "FAULT", "working hours"),
        ({"sending": {"limit_period": "PerHour", "limit_value": 50}}, "warning", "limit of its own"),
        ({"sending": {"send_interval_max": 30}}, "warning", "30 s between texts"),
        ({"checks": {"messages:failed": {"status": "fail"}}}, "FAULT", "signal"),
        ({"checks": {"battery:charging": {"observedValue": 0}}}, "warning", "charger"),
        ({"answer_instead": (200, {"status": "ok"})}, "FAULT", "not SMS Gateway for Android"),
        ({"answer_instead": (400, None)}, "FAULT", "HTTP 400"),
    ],
)
def test_each_fault_of_the_phone_is_named(change, verdict, words):
    with AndroidStandin() as phone:
        vars(phone).update(change)
        ((found, says),) = complaints(check(phone.settings))
    assert found == verdict and words in says


@pytest.mark.parametrize("version", ["1.65.1", "1.66.2", "1.100.0", "nightly"])
def test_other_versions_pass(version):
    with AndroidStandin() as phone:
        phone.version = version
        assert complaints(check(phone.settings)) == []
        assert not phone.sent


def test_real_kannel_set_up_as_the_manual_says_passes(tmp_path):
    with KannelServer(tmp_path, "http://127.0.0.1:1") as kannel:
        assert [one.verdict for one in check(kannel.settings)] == ["ok", "ok"]
        assert [one.verdict for one in check(kannel.settings | {"password": "other"})] == ["FAULT"]


@pytest.mark.parametrize(
    ("line", "instead", "verdict"),
    [
        ("http-request-retry", "# http-request-retry", "FAULT"),
        ("max-messages = 10", "max-messages = 3", "FAULT"),
        ("concatenation = true", "", "FAULT"),
        ("store-location", "# store-location", "warning"),
        ("dlr-storage = spool", "", "warning"),
        ("mo-timeout = 120", "mo-timeout = 1800", "warning"),
        ("&udh=%u", "", "warning"),
        ("&id=%I", "", "warning"),
        ("max-messages = 0", "", "warning"),
        ("/sms/kannel", "/other", "warning"),
        ("sendsms-port = 13013", "sendsms-port = 1", "skipped"),
    ],
)
def test_each_setting_of_kannel_that_loses_texts_is_named(tmp_path, line, instead, verdict):
    config = re.search(r"```ini\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]
    (file := tmp_path / "kannel.conf").write_text(config.replace(line, instead), encoding="utf-8")
    settings = Sms(url="http://127.0.0.1:13013/cgi-bin/sendsms", username="neoc", kannel_conf=str(file))
    assert [one.verdict for one in kannel_conf.findings(settings)] == [verdict]
