"""Starting, fetching and confirming, through everything that can go wrong on the way."""

import socket
from datetime import timedelta

import httpx
import pytest

from bot.channels.channel import CannotStart
from bot.channels.telegram.retrying import pause_after
from bot.channels.telegram.updates import KINDS
from tests.telegram.rules import Refused, bad_request, too_many


def warnings(caplog):
    return [record.getMessage() for record in caplog.records if record.levelname in ("WARNING", "ERROR")]


def test_the_menu_and_name_follow_the_first_poll(telegram, line):
    assert [call.method for call in telegram.calls[:2]] == ["getMe", "getUpdates"]
    assert "report" in dict(telegram.menu)
    assert line.recall("telegram.username") == "neoc_test_bot"
    assert telegram.allowed_updates == list(KINDS)


def test_a_refused_menu_stops_nothing(telegram, idle_line, caplog):
    telegram.refuse("setMyCommands", bad_request("BOT_COMMAND_INVALID"))
    idle_line.start()
    telegram.wait_until(lambda: warnings(caplog))
    telegram.say(101, "Hello")
    assert len(idle_line.heard()) == 1


@pytest.mark.parametrize("token", ["7000:not-the-right-one", "pasted half\nof it"])
def test_a_wrong_token_is_one_line_with_the_cure(idle_line, token):
    with pytest.raises(CannotStart, match="BotFather") as raised:
        idle_line.start(token=token).result(30)
    assert "\n" not in str(raised.value)
    assert token not in str(raised.value)


@pytest.mark.parametrize("kind", ["silence", "gateway"])
def test_starting_in_an_outage_keeps_trying_and_says_so_once(telegram, idle_line, caplog, kind):
    telegram.say(101, "Hello")
    with telegram.outage(kind):
        idle_line.start()
        telegram.wait_until(lambda: len(telegram.calls) >= 3)
    assert len(idle_line.heard()) == 1
    assert len(warnings(caplog)) == 1


def test_a_refused_connection_is_waited_out(telegram, idle_line, caplog):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        running = idle_line.start(url=f"http://127.0.0.1:{closed.getsockname()[1]}")
        telegram.wait_until(lambda: warnings(caplog))
    assert not running.done()


def test_pauses_stay_short_however_long_the_outage():
    assert 0 < pause_after(0) < pause_after(20) <= 3 < pause_after(1_000_000) <= 10


def test_a_token_revoked_later_is_logged_and_retried(telegram, line, caplog):
    telegram.refuse("getUpdates", Refused(401, "Unauthorized"), times=2)
    telegram.say(101, "Hello")
    assert line.heard()
    (warning,) = warnings(caplog)
    assert "BotFather" in warning


def test_nothing_is_confirmed_until_it_is_committed(telegram, idle_line):
    idle_line.committing.clear()
    telegram.say(101, "Hello")
    idle_line.start()
    telegram.wait_until(lambda: [call for call in telegram.called("getUpdates") if call.code])
    idle_line.send(101)  # Gives the poller every chance to run ahead.
    idle_line.stop()
    assert len(telegram.called("getUpdates")) == len(telegram.pending) == 1
    idle_line.committing.set()
    idle_line.start()
    assert [item.text for item in idle_line.heard()] == ["Hello"]


def test_an_update_fetched_twice_has_one_key(telegram, line):
    telegram.wait_until(lambda: len(telegram.called("getUpdates")) == 2)
    telegram.refuse("getUpdates", Refused(500, "Internal Server Error"))
    telegram.say(101, "Hello")
    first, again = line.heard()
    assert first.key == again.key


def test_ids_that_start_again_are_neither_skipped_nor_taken_for_repeats(telegram, line):
    keys = set()
    for first_id in (900, 900, 895, 3):
        telegram.restart_update_ids(first_id)
        telegram.say(101, "Hello")
        (item,) = line.heard()
        keys.add(item.key)
    assert len(keys) == 4


def test_an_offset_is_sent_only_once(telegram, line, monkeypatch):
    monkeypatch.setattr("bot.channels.telegram.polling._LONG_POLL", 0.05)
    telegram.say(101, "Hello")
    telegram.wait_until(lambda: len(telegram.called("getUpdates")) >= 6)
    assert sum("offset" in call.form for call in telegram.called("getUpdates")) == 1


def test_a_backlog_comes_whole_and_in_order(telegram, idle_line):
    for number in range(250):
        telegram.say(101, str(number))
    idle_line.start()
    assert [int(item.text) for item in idle_line.heard()] == list(range(250))


def test_a_429_on_a_poll_is_obeyed(telegram, idle_line):
    telegram.refuse("getUpdates", too_many(1))
    idle_line.start()
    refused, following, *_ = telegram.wait_until(
        lambda: len(polls := telegram.called("getUpdates")) > 1 and polls
    )
    assert following.at - refused.at >= 1


def test_a_webhook_is_removed_and_what_waited_is_kept(telegram, idle_line):
    telegram.webhook = "https://elsewhere.example/hook"
    telegram.say(101, "Hello")
    idle_line.start()
    assert [item.text for item in idle_line.heard()] == ["Hello"]


def test_a_second_poller_is_reported_once(telegram, line, caplog):
    def conflicts():
        httpx.post(f"{telegram.url}/bot{telegram.token}/getUpdates", data={"timeout": 0.05}, verify=False)
        return sum(call.code == 409 and call.form["timeout"] != "0.05" for call in telegram.calls)

    telegram.wait_until(lambda: conflicts() >= 2)
    telegram.say(101, "Hello")
    assert line.heard()
    assert [row.chat for row in line.notices("telegram.conflict")] == ["telegram:102"]
    assert len(warnings(caplog)) == 1


def test_a_tap_counts_when_it_is_too_late_to_answer(telegram, line):
    telegram.refuse("answerCallbackQuery", bad_request("query is too old"))
    telegram.tap(101, line.send(101), data="/ack T1")
    telegram.wait_until(lambda: telegram.refusals)
    telegram.say(101, "Hello")
    assert [item.kind for item in line.heard()] == ["tapped", "said"]


@pytest.mark.parametrize(("hours", "lost"), [(23, []), (30, [6])])
def test_after_more_than_a_day_the_operator_is_told_what_may_be_lost(telegram, line, hours, lost):
    line.stop()
    last_poll = line.recall("telegram.polled-at")
    line.clock_ahead = timedelta(hours=hours)
    line.start()
    telegram.wait_until(lambda: line.recall("telegram.polled-at") != last_poll)
    periods = [row.says.values for row in line.notices("telegram.gap")]
    assert [round((period["end"] - last_poll) / timedelta(hours=1)) for period in periods] == lost
    assert all(period["start"] == last_poll for period in periods)
