from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from locales.periods import read_bound
from locales.times import read_clock, read_duration, read_time
from locales.wording import Wording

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


def local(day_and_time):
    return datetime.fromisoformat(f"2027-12-{day_and_time}").replace(tzinfo=TONGA)


SPOKEN = {
    "22 09:30": "in half an hour; within 30m; hili ha vaeua houa; ʻi he miniti ʻe 30; ʻi he miniti 30",
    "22 10:00": "in an hour; within the hour; in the next hour; ʻi ha houa; he taimi 10; 10 this morning",
    "22 10:30": "in an hour and a half; in 1 hour and 30 minutes; ʻi he houa ʻe taha mo e konga; 10:30",
    "22 11:00": "within 2 hours; in two hours' time; hili ha houa ʻe 2; ʻi loto he houa ʻe ua; 11 hoʻatā",
    "22 11:30": "in 2 and a half hours; within the next 2.5 hours; hili ha houa ʻe 2 mo e miniti ʻe 30",
    "22 12:00": "12 noon; taimi 12; 12 hoʻatā; 12 efiafi",
    "22 13:00": "he houa ʻe 4; hili e houa e 4; no later than 1pm",
    "22 14:00": "2 hoʻatā; hoʻatā 2; 2 this afternoon; at 2; two o'clock; today at 2; ʻi he houa 14",
    "22 15:00": "this afternoon; by afternoon",
    "22 17:00": "by today; by end of day; by Wednesday; efiafi ni; 5 tonight",
    "22 18:00": "ʻi he houa 6; he taimi 6; taimi 6 efiafi; taimi ono; by 6 tonight; 6pm tonight; "
    "6 in the evening; this evening at 6; taimi 6 he efiafí ni; 6 efiafini; 18:00 tonight; this evening",
    "22 18:30": "half past six; he taimi 6:30; taimi 6 mo e konga; 6.30 this evening; 06:30 pm",
    "22 21:00": "by tonight; kimuʻa he pooni; he taimi 9",
    "22 22:00": "10 poʻuli; poʻuli 10; 10 at night; taimi 10 he pō ni",
    "22 22:30": "pooni 10:30; tonight 10:30; 10:30 tonight; tonight 2230; tonight 1030",
    "23 00:00": "12 tonight; 12 poʻuli; 12 midnight; midnight tonight; 12 this evening; 12pm tonight",
    "23 01:00": "1 tonight; 1am tonight; tonight 0100; pooni 1",
    "23 02:00": "2 poʻuli; 2 in the morning; 2 hengihengi; taimi 2 hengihengi pooni",
    "23 06:00": "he taimi 0600; 6 pongipongi; ʻapongipongi he taimi 6; by dawn; ʻapongipongi hengihengi",
    "23 09:00": "tomorrow morning; by morning; ʻapongipongi pongipongi; tomorrow morning at 9am; in a day",
    "23 14:00": "tomorrow at 2; tomorrow afternoon at 2; taimi 2 hoʻatā ʻapongipongi",
    "23 17:00": "by tomorrow; kimuʻa he ʻapongipongi",
    "24 09:00": "ʻi he ʻaho ʻe 2; hili ha ʻaho ʻe ua; ʻaho 24 0900; 9am on the 24th; Friday 24/12 0900",
    "24 17:00": "by Friday; by this Friday; ʻi he Falaite; ʻi he ʻaho 24; by the 24th; by 24/12; by 24 Dec; "
    "by December 24; he ʻaho 24; he Falaite; ʻi he ʻaho 24 ʻo Tīsema",
    "24 18:00": "Friday evening; ʻi he ʻaho 24 taimi 6 efiafi; taimi 6 efiafi ʻo e Falaite",
    "25 01:00": "Friday night at 1",
    "29 17:00": "by next Wednesday",
}


@pytest.mark.parametrize(("text", "meant"), [(text, at) for at in SPOKEN for text in SPOKEN[at].split("; ")])
def test_a_time_as_it_is_spoken(text, meant):
    assert read_time(text, NOW, TONGA) == local(meant)


NOT_TIMES = (
    "six; by 6; ʻi he 6; 6 houa; Friday 6; morning; by night; in the morning; in 2018; in hours; "
    "by day 3; by 1/2; by May; by yesterday; by Friday's; ʻi he ʻaho 45; taimi ʻe 6; taimi 25; "
    "1800 in the morning; 9am tonight; 6am pm; 0900 tonight; Thursday 24/12 0900; 1800 at the; "
    "in 2 hours and; 0800 the 2nd; today tomorrow 0800; 2430"
)


@pytest.mark.parametrize("text", NOT_TIMES.split("; "))
def test_words_that_only_look_like_a_time_or_contradict_themselves(text):
    assert read_time(text, NOW, TONGA) is None


@pytest.mark.parametrize(
    ("now", "text", "meant"),
    [
        ("23 00:30", "1 tonight", "23 01:00"),
        ("23 00:30", "10 tonight", "23 22:00"),
        ("22 23:00", "10 tonight", "22 22:00"),  # It has passed, and is not moved to tomorrow.
        ("22 19:00", "he taimi 6", "23 06:00"),
        ("22 19:00", "by today", "22 23:59"),
        ("22 22:00", "by tonight", "22 23:59"),
        ("22 10:00", "this morning", "22 11:59"),
        ("22 19:00", "by Wednesday", "29 17:00"),
    ],
)
def test_the_reading_depends_on_when_it_is_said(now, text, meant):
    assert read_time(text, local(now), TONGA) == local(meant)


def test_a_day_of_the_month_is_the_next_such_day():
    assert read_time("ʻi he ʻaho 2", NOW, TONGA) == datetime(2028, 1, 2, 17, tzinfo=TONGA)
    february = datetime(2027, 2, 1, tzinfo=TONGA)
    assert read_time("by the 31st", february, TONGA) == datetime(2027, 3, 31, 17, tzinfo=TONGA)


@pytest.mark.parametrize(
    ("text", "meant"),
    [("he taimi 6", "22 06:00"), ("11 last night", "21 23:00"), ("ʻanepō 2", "22 02:00")],
)
def test_a_spoken_time_is_read_backwards_too(text, meant):
    assert read_time(text, NOW, TONGA, past=True) == local(meant)


def test_no_hour_is_made_up_for_what_has_happened():
    assert read_time("on Monday", NOW, TONGA, past=True, day_alone=True) is None
    assert read_bound("ʻaho 20", NOW, TONGA, closing=False) == local("20 00:00")
    assert read_bound("ʻaho ʻe 2", NOW, TONGA, closing=False) == local("20 09:00")


def test_a_time_of_day_alone_must_say_which_half_of_the_day():
    assert [read_clock(text) for text in ("10 poʻuli", "taimi 6", "Friday 0800")] == [time(22), None, None]
