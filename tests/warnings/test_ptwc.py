"""Bulletins from the Pacific Tsunami Warning Center, in both forms."""

import textwrap

from eoc.profile import load_profile
from eoc.warnings.ptwc import reading as ptwc
from tests.warnings.bulletins import ELSEWHERE, OLD_FORM, threat

TONGA = load_profile("tonga")


def read(text):
    return ptwc.read(text, TONGA).as_json()


def test_it_gives_the_earthquake_our_band_and_our_arrivals_in_local_time():
    found = read(threat())
    assert (found["status"], found["concerns_us"], found["type"]) == ("actual", True, "threat")
    assert found["earthquake"] == {
        "magnitude": 8.4,
        "depth_km": 25,
        "lat": -29.5,
        "lon": -177,
        "location": "AN INVENTED TRENCH",
        "time": "2027-02-10T08:30:00+13:00",
    }
    assert found["wave_height"] == {"band": "1-3 m", "from_m": 1, "to_m": 3}
    assert found["arrivals"] == [
        {"place": "Nukualofa", "time": "2027-02-10T10:10:00+13:00"},
        {"place": "Neiafu", "time": "2027-02-10T10:35:00+13:00"},
    ]
    for beside, band in (("RAROTONGA.", "> 3 m"), ("GUAM.", "< 0.3 m")):
        assert read(threat(**ELSEWHERE).replace(beside, "TONGA."))["wave_height"]["band"] == band


def test_the_old_form_over_the_new_year():
    found = read(OLD_FORM)
    assert (found["listed_under"], found["earthquake"]["magnitude"]) == ("watch", 8)
    assert found["arrivals"] == [
        {"place": "Nukualofa", "time": "2013-01-01T14:40:00+13:00"},
        {"place": "Pangai", "time": "2013-01-01T14:55:00+13:00"},
    ]
    cancelled = OLD_FORM.replace(
        "A TSUNAMI WATCH IS IN EFFECT", "... TSUNAMI WATCH CANCELLATION ... IS NOW CANCELLED"
    )
    assert (read(cancelled)["type"], read(cancelled)["listed_under"]) == ("cancellation", "cancelled")


def test_what_phones_and_mail_do_to_it_changes_nothing():
    for text in (threat(), OLD_FORM):
        for mangled in (
            text.replace("\n", "\r\n"),
            " ".join(text.split()),
            textwrap.fill(text, 28, break_long_words=False),
            textwrap.indent(text, "> "),
            text.replace("...", "…").replace("--", "—").replace("  ", "\xa0").replace("*", ""),
        ):
            assert read(mangled) == read(text)


def test_whether_it_concerns_us():
    far = threat(**ELSEWHERE)
    assert [read(far)[name] for name in ("concerns_us", "wave_height", "arrivals")] == [False, None, []]
    assert read(far.replace("AN INVENTED TRENCH", "TONGA"))["concerns_us"] is True
    assert read(threat(epicentre="15.5 SOUTH 172.1 WEST", **ELSEWHERE))["concerns_us"] is True
    assert read(far.replace("ELSEWHERE", "WITHIN 1000 KM OF THE EPICENTER"))["concerns_us"] is True
    assert read(far.replace("ELSEWHERE", "WIDESPREAD HAZARDOUS WAVES"))["concerns_us"] is None
    assert read(far[:700])["concerns_us"] is None
    assert (
        ptwc.read("Tsunami warning. The Pacific Tsunami Warning Center (PTWC) expects waves", TONGA) is None
    )


def test_tests_and_exercises_are_told_from_the_real_thing():
    for opening, status in (
        ("THIS IS A TEST.", "test"),
        ("TEST...TSUNAMI EXERCISE MESSAGE...TEST", "exercise"),
        ("This is not a test message, and not an exercise.", "actual"),
    ):
        assert read(f"{opening}\n{threat()}")["status"] == status


def test_local_times_and_a_depth_in_miles():
    text = threat(issued="950 AM HST TUE FEB 9 2027", origin="1230 AM HST 09 FEB 2027")
    found = ptwc.read(text.replace("25 KM / 16 MILES", "10 MILES"), load_profile("tonga"))
    assert found.issued.isoformat() == "2027-02-10T08:50:00+13:00"
    assert (found.earthquake.time.isoformat(), found.earthquake.depth) == ("2027-02-09T23:30:00+13:00", 16.1)
