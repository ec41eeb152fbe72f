from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from neoc_bot.locales.times import read_duration, read_time
from neoc_bot.locales.wording import Wording

TONGA = ZoneInfo("Pacific/Tongatapu")
# A Wednesday morning in Tonga, and still Tuesday in UTC.
NOW = datetime(2027, 12, 22, 9, 0, tzinfo=TONGA).astimezone(UTC)

MEANT = {
    "2027-12-22 18:00": [
        "1800",
        "18:00",
        "18.00",
        "6pm",
        "6 P.M.",
        "1800h",
        "18:00 hrs",
        "6 efiafi",
        "in 9h",
    ],
    "2027-12-22 14:00": ["1400", "by 1400", "at 2pm", "until 14:00", "kimuʻa he 1400", "today 1400"],
    "2027-12-22 18:00:30": ["18:00:30"],
    "2027-12-22 11:00": ["in 2h", "in 2 hours", "for 120 min", "by in 2h", "ʻi he houa ʻe 2", "i he 2h"],
    "2027-12-22 12:00": ["noon", "12pm", "hoʻatā mālie"],
    "2027-12-23 00:00": ["midnight", "2400", "12am", "today 2400", "tonight midnight", "tomorrow 0000"],
    "2027-12-23 08:00": ["0800", "tomorrow 0800", "8am tomorrow", "Tomorrow at 8:00", "'apongipongi 0800"],
    "2027-12-23 09:00": ["0900"],
    "2027-12-24 09:00": ["24/12 0900", "24/12/27 9am", "friday 0900", "Falaite 0900"],
    "2028-01-02 09:00": ["2/1 0900"],
    "2028-04-03 09:00": ["3/4 0900"],
}


@pytest.mark.parametrize(("text", "meant"), [(text, meant) for meant in MEANT for text in MEANT[meant]])
def test_a_time_is_local_and_comes_back_in_utc(text, meant):
    moment = read_time(text, NOW, TONGA)
    assert moment == datetime.fromisoformat(meant).replace(tzinfo=TONGA)
    assert moment.utcoffset() == timedelta()


@pytest.mark.parametrize(
    "text",
    [
        "",
        "boat",
        "6",
        "6h",
        "200",
        "2500",
        "18:60",
        "13pm",
        "tomorrow",
        "12/24 0900",
        "in 0h",
        "in 999999d",
        "١٨٠٠",
    ],
)
def test_what_is_not_surely_a_time_is_not_one(text):
    assert read_time(text, NOW, TONGA) is None


@pytest.mark.parametrize(
    ("text", "hours_ago"),
    [("0800", 1), ("2300", 10), ("yesterday 0800", 25), ("monday 0800", 49), ("wednesday 0800", 1)],
)
def test_when_a_message_came_is_read_backwards(text, hours_ago):
    assert read_time(text, NOW, TONGA, past=True) == NOW - timedelta(hours=hours_ago)


@pytest.mark.parametrize(
    ("text", "seconds"),
    [("90s", 90), ("1h30m", 5400), ("1.5 hours", 5400), ("miniti ʻe 5", 300), ("1D", 86400)],
)
def test_a_length_of_time(text, seconds):
    assert read_duration(text) == timedelta(seconds=seconds)


@pytest.mark.parametrize(
    ("hours", "shown"), [(9, "18:00"), (23, "23/12 08:00"), (24 * 200, "09/07/2028 09:00")]
)
def test_a_time_is_shown_as_it_can_be_typed_back(hours, shown):
    moment = NOW + timedelta(hours=hours)
    assert Wording(("to", "en"), TONGA, NOW).say(moment) == shown
    assert read_time(shown, NOW, TONGA) == moment
