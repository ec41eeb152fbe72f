"""The Center's feed holds only fragments of its lists, so the text that it links is what counts."""

import pytest

from tests.warnings.alerts import alert, elements, info
from tests.warnings.bulletins import ELSEWHERE, threat

SENT = "2027-02-09T19:52:00-00:00"


@pytest.fixture
def centre_sends(agency, poll):
    poll()

    def send(number, text=None, magnitude=8.4, heights="0.3-1 meters", link=""):
        fragment = info(
            "PTWC TSUNAMI THREAT MESSAGE",
            " and RUSSIA.",
            "",
            event=f"Tsunami {heights}",
            severity="Unknown",
            expires="",
            web=link or f"{agency.url}/text{number}",
            parameter=elements(valueName="EventPreliminaryMagnitude", value=magnitude),
        )
        after = f"PHEB-{number - 1}-7" if number > 1 else ""
        message = alert(f"PHEB-{number}-7", fragment, after=after, sent=SENT, source="PTWC", incidents="7")
        agency.pages |= {"/feed": message} | ({f"/text{number}": text} if text else {})
        return poll()

    return send


def test_the_linked_text_is_relayed_when_it_names_the_country(neoc, centre_sends):
    centre_sends(1, threat())
    neoc.police.gets("W1 FLASH", "1-3 m", "NIUE... TONGA")
    neoc.met.gets("W1 came from a feed", "tell them yourself: HMAF")
    assert neoc.record("W1").text == threat().strip()


def test_it_is_dropped_only_when_the_whole_text_leaves_the_country_out(neoc, centre_sends):
    assert not centre_sends(1, threat(**ELSEWHERE))
    assert "W1 unconfirmed" in centre_sends(2, threat(**ELSEWHERE).replace("$$", ""))


@pytest.mark.parametrize(
    ("text", "link", "why"),
    [
        (None, "", "HTTP 404"),
        ("<html>Busy</html>", "", "not a bulletin"),
        (threat(issued="1950 UTC MON FEB 1 2027", **ELSEWHERE), "", "time is different"),
        (None, "http://127.0.0.1:1/text", "not in also_hosts"),
    ],
)
def test_a_person_is_asked_if_the_text_cannot_be_had(neoc, centre_sends, text, link, why):
    centre_sends(1, text, link=link)
    neoc.met.gets("W1 unconfirmed", "Tsunami 0.3-1 meters", why, "Read it yourself")
    assert not neoc.unread()


def test_they_are_asked_once_and_again_only_if_it_worsens(neoc, centre_sends):
    assert "W1 unconfirmed" in centre_sends(1)
    assert not centre_sends(2)
    assert "W2 unconfirmed" in centre_sends(3, magnitude=8.8)
    neoc.met.sets_up("/withdraw W2")
    assert not centre_sends(4, magnitude=8.8)
    assert "W3 unconfirmed" in centre_sends(5, magnitude=8.8, heights="&gt;3.0 meters")
    assert "W4 FLASH" in centre_sends(6, threat())
    assert [neoc.status(ref) for ref in ("W1", "W3")] == ["replaced", "replaced"]


def test_nobody_is_chased_afresh_for_the_same_forecast(neoc, centre_sends):
    centre_sends(1, threat())
    neoc.police.sets_up("/ack W1")
    assert "No change" in centre_sends(2, threat(number=3, issued="1955 UTC TUE FEB 9 2027"))
    assert {"unit:police", "seat:director"} & set(neoc.record("W2").details["awaited"]) == {"seat:director"}
