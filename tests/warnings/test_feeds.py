"""Official alerts, from a feed on the loopback address or from a file, through to the groups."""

import json
import threading

from bot.cli import warnings as cli
from bot.feeds import fetching, polling
from eoc.core.desk import Origin
from eoc.warnings import intake
from tests.warnings.alerts import EARLIER, Agency, alert, atom, info, rss

UNPLACED = info("Tsunami watch", area="", shape="")
LAST_WEEK = "2027-02-03T08:00:00+13:00"


def test_a_warning_in_a_feed_reaches_the_groups_once_and_is_acknowledged(neoc, agency, poll):
    assert not poll()
    poll(a=alert("a", info(instruction="Stay ashore.")))
    for member, group in (
        (neoc.planning, neoc.imt),
        (neoc.operations, neoc.operations_group),
        (neoc.officer, neoc.logistics_group),
    ):
        member.replies(group.gets("W1 FLASH", "Gale warning\nStay ashore.", "Valid until: 18:00"), "ok")
        group.gets("W1 acknowledged")
    assert neoc.record("W1").details["awaited"] == ["seat:director", "unit:police"]
    assert not poll()
    assert agency.answered[-1] == ("/feed", 304)
    assert not poll(again=alert("a"))
    assert agency.answered.count(("/a", 200)) == 1


def test_the_first_poll_only_offers_what_is_in_force(neoc, poll):
    poll(
        old=alert("old", info(expires=EARLIER)),
        endless=alert("endless", info(expires=""), sent=LAST_WEEK),
        first=alert("first"),
        second=alert("second", info("Storm warning"), after="first"),
    )
    neoc.met.gets("W1 unconfirmed", "Storm warning", "already in force")
    assert not neoc.unread()
    assert not poll()


def test_updates_and_cancellations_in_any_order(neoc, poll):
    poll()
    poll(a=alert("a"))
    assert "Replaces: W1" in poll(b=alert("b", after="a"))
    assert "W3 FLASH" in poll(d=alert("d", after="c"))
    assert not poll(c=alert("c", after="b"))
    assert [neoc.status(ref) for ref in ("W1", "W2", "W3")] == ["replaced", "replaced", "in-force"]
    assert not poll(f=alert("f", "", after="e", msgType="Cancel", note="Winds have eased"))
    poll(e=alert("e", after="d"))
    neoc.imt.gets("W3 is CANCELLED", "Winds have eased")
    assert not poll(g=alert("g"), h=alert("h", "", after="g", msgType="Cancel"))


def test_what_cannot_be_told_goes_to_a_person(neoc, poll):
    poll()
    assert not poll(
        expired=alert("expired", info(expires=EARLIER)),
        elsewhere=alert("elsewhere", info(area="Rarotonga", shape="")),
        empty=alert("empty", "", after="unknown"),
    )
    poll(a=alert("a", UNPLACED))
    card = neoc.met.gets("W1 unconfirmed", "cannot tell")
    assert not neoc.unread()
    neoc.met.taps(card, "Pass it on")
    poll(b=alert("b", "", after="a"))
    neoc.met.gets("W2 unconfirmed", "updated W1 but sent no text")
    poll(c=alert("c", info("It is over", event="Tsunami Cancellation"), after="b"))
    neoc.met.gets("W3 unconfirmed", "may end W1")
    assert [neoc.status(ref) for ref in ("W1", "W2")] == ["in-force", "replaced"]
    poll(d=alert("d", "", after="c", msgType="Cancel"))
    assert [neoc.status(ref) for ref in ("W1", "W3")] == ["cancelled", "discarded"]


def test_an_update_with_no_words_does_not_hide_the_warning_that_it_overtook(neoc, poll):
    poll()
    poll(a=alert("a"), b=alert("b", "", after="a"))
    neoc.imt.gets("W1 FLASH")
    neoc.met.gets("W2 unconfirmed", "updated W1 but sent no text")


def test_tests_and_exercises_never_appear_as_real(neoc, poll):
    poll()
    assert not poll(**{name: alert(name, status=name) for name in ("Test", "Exercise", "System", "Draft")})
    neoc.director.sets_up("/exercise full Wave")
    assert not poll(test=alert("test", status="Test"))
    poll(a=alert("a", status="Exercise"))
    neoc.imt.gets("EXERCISE", "W1 FLASH")
    poll(real=alert("a"))
    assert "EXERCISE" not in neoc.imt.gets("W2 FLASH").text
    assert neoc.status("E1") == "suspended"
    neoc.director.sets_up("/exercise resume")
    poll(b=alert("b", "", after="a", msgType="Cancel", status="Exercise"))
    assert [neoc.status(ref) for ref in ("W1", "W2")] == ["cancelled", "in-force"]


def test_a_feed_that_stays_down_is_reported_once_and_what_it_missed_is_news(agency, poll):
    agency.pages["/feed"] = (503, "")
    assert ["is DOWN" in poll() for _ in range(5)] == [False, False, True, False, False]
    agency.pages["/feed"] = alert(sent="2027-02-10T09:01:00+13:00")
    posted = poll()
    assert "is back" in posted
    assert "W1 FLASH" in posted
    assert not poll()


def test_bad_entries_and_other_hosts_stop_nothing(agency, poll):
    poll()
    with Agency() as other:
        other.pages["/b"] = alert("b")
        agency.pages |= {"/moved": (302, f"{other.url}/b"), "/loop": (302, "/loop"), "/broken": "<alert>"}
        agency.pages |= {"/huge": alert("huge") + " " * 2_000_000, "/old": (301, "/a"), "/a": alert("a")}
        agency.pages["/feed"] = rss(
            f"{other.url}/b", "moved", "loop", "broken", "huge", "gone", "http://[", "old"
        )
        assert "W1 FLASH" in poll()
        assert f"leads to {other.host}" in poll()
        assert not poll()
        assert other.answered == []
        posted = poll(also_hosts=[other.host])
        assert "W2 FLASH" in posted
        assert "W3" not in posted


def test_a_server_that_hangs_is_given_up_on(agency, poll, monkeypatch):
    monkeypatch.setattr(fetching, "SECONDS_ALLOWED", 0.05)
    agency.pages["/feed"] = released = threading.Event()
    assert "took too long" in [poll() for _ in range(3)][-1]
    released.set()


def test_history_beyond_one_polls_limit_is_still_history_and_news_comes_first(neoc, poll, monkeypatch):
    monkeypatch.setattr(polling, "ENTRIES_PER_POLL", 1)
    assert not poll(**{name: alert(name, info(expires=""), sent=LAST_WEEK) for name in "abc"})
    assert "Storm warning" in poll(d=alert("d", info("Storm warning")))
    assert not poll() + poll()


def test_a_file_sent_in_chat_waits_for_its_sender_to_confirm_it(neoc):
    def sends(text):
        neoc.skip()
        with (
            neoc.centre.writing() as desk,
            desk.attending(desk.directory.by_account[neoc.met.address], Origin(neoc.met.address, neoc.now)),
        ):
            taken = intake.take_file(desk, text.encode())
        neoc.work()
        return neoc.unread() if taken else None

    assert sends(atom()) is None
    assert "not well-formed" in sends(alert()[:-3])
    assert "marked Test" in sends(alert(status="Test"))
    assert "expired at 08:00" in sends(alert("a", info(expires=EARLIER)))
    assert "NOT passed on until you confirm" in sends(alert())
    neoc.imt.gets_nothing()
    neoc.met.taps(neoc.met.gets("W1 unconfirmed", "came as a file"), "Pass it on")
    neoc.imt.gets("W1 FLASH")
    assert "already has that message" in sends(alert())
    sends(alert("b", "", after="a", msgType="Cancel"))
    assert neoc.status("W1") == "in-force"
    neoc.met.taps(neoc.met.gets("The file cancels W1"), "Cancel W1")
    neoc.imt.gets("W1 is CANCELLED")


def test_what_was_sent_today_is_asked_about_even_on_the_first_poll(neoc, poll):
    assert "cannot tell" in poll(unplaced=alert("unplaced", UNPLACED))


def test_whatever_is_dropped_is_listed_with_the_reason(neoc, poll):
    poll()
    assert not poll(a=alert("a", info("Far away", "Rarotonga", "")), b=alert("b", status="Test"))
    neoc.met.says("/warnings dropped")
    neoc.met.gets("Far away", "names only other places", "marked Test")


def test_the_command_line_lists_what_was_dropped(neoc, poll, tmp_path, capsys):
    poll(a=alert("a", info("Far away", "Rarotonga", "")))
    (tmp_path / "config.toml").write_text("")
    cli.dropped(cli.Format.JSON, tmp_path / "config.toml")
    (row,) = json.loads(capsys.readouterr().out)
    assert (row["title"], row["why"]) == ("Far away", "It names only other places, such as “Rarotonga”.")
