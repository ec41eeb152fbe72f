"""IMT meetings and SitRep digests."""

import pytest


@pytest.mark.parametrize(
    ("typed", "read_as"),
    [
        ("imt 1600 0800", "daily at 08:00, 16:00"),
        ("IMT at 8 am and 4pm", "daily at 08:00, 16:00"),
        ("imt every day at 08:00", "daily at 08:00"),
        ("imt tomorrow 0800", "once, at 11/02 08:00"),
        ("digest every 6h", "every 6 h"),
        ("digest every hour", "every 1 h"),
        ("nounou taki houa ʻe 6", "every 6 h"),
        ("fakataha ta'ofi", "turned off"),
    ],
)
def test_the_receipt_says_how_it_was_read(neoc, typed, read_as):
    neoc.response.says(f"/schedule {typed}")
    neoc.response.gets(read_as)


@pytest.mark.parametrize("typed", ["/schedule imt 0800", "/schedule imt", "/schedule digest off"])
def test_anyone_may_see_the_cycle_but_few_set_it(neoc, typed):
    neoc.controller.sets_up("/schedule imt 1600")
    neoc.logistics.says(typed)
    neoc.logistics.gets("Who can: Director, Controller, Response Manager")
    neoc.logistics.says("/schedule")
    neoc.logistics.gets("IMT meeting: daily at 16:00; next 16:00", "SitRep digest: off")


def test_a_meeting_has_an_agenda_before_and_a_call_at_the_start(neoc):
    neoc.controller.sets_up("/schedule imt 0920")
    neoc.controller.sets_up("/task logistics Send water")
    neoc.officer.sets_up("/blocked T1 No fuel")
    neoc.police.sets_up("/request routine Hire a digger")
    neoc.restart()
    neoc.wait("5m")
    neoc.imt.gets("IMT meeting at 09:20. Agenda:", "declined tasks (1)", "T1 Send water", "R1 Hire a digger")
    neoc.wait("15m")
    neoc.imt.gets("The IMT meeting of 09:20 starts now.")
    assert neoc.imt.history[-1].at.timestamp() % 86400 == (20 * 60 + 20) * 60  # 20:20 UTC


def test_a_cycle_turned_off_is_silent(neoc):
    for typed in ("imt 1000", "digest every 1h", "imt off", "digest off"):
        neoc.controller.sets_up(f"/schedule {typed}")
    neoc.wait("2d")
    assert not neoc.imt.history


def test_a_digest_gives_what_changed_and_what_is_open(neoc):
    neoc.controller.sets_up("/schedule digest every 5m")
    neoc.police.sets_up("/report immediate The wharf is cracked")
    neoc.controller.sets_up("/task logistics Send water in 4m")
    neoc.controller.sets_up("/task police Close the road")
    neoc.police.sets_up("/request Hire a digger")
    neoc.wait("4m")
    neoc.skip()
    neoc.wait("1m")
    open_work = (
        "Open urgent messages (1)",
        "Overdue tasks (1)",
        "Open tasks (1)",
        "Waiting for a decision (1)",
    )
    neoc.imt.gets("SitRep digest, 09:05", "New tasks: 2 (T1, T2)", "M1 The wharf", "R1 Hire", *open_work)
    assert neoc.imt.gets("Open work by unit").post.drawing.draw().startswith(b"\x89PNG")

    neoc.police.sets_up("/done T2")
    neoc.wait("5m")
    assert "New tasks" not in neoc.imt.gets("Since 09:05", "Done: 1 (T2)").text
    neoc.skip()


def test_after_downtime_one_late_digest_and_no_meeting_that_is_over(neoc):
    neoc.controller.sets_up("/schedule digest every 2h")
    neoc.controller.sets_up("/schedule imt 1000 1400")
    neoc.restart(down_for="7h")
    neoc.imt.gets("SitRep digest, 16:00 (late: it was due 15:00)")
    neoc.imt.gets("Open work by unit")


def test_a_digest_asked_for_reaches_the_imt_only_from_those_who_set_the_cycle(neoc):
    neoc.redcross.says("/nounou")
    neoc.redcross.gets("Fakamatala nounou (SitRep), 09:00")
    neoc.redcross.gets("Ngāue teʻeki ʻosi ʻa e vaʻa")
    neoc.imt.gets_nothing()
    neoc.controller.says("/digest", to=neoc.imt)
    neoc.imt.gets("SitRep digest, 09:00", "Nothing is open.")
    neoc.imt.gets("Open work by unit")
