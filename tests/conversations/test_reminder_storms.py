"""Reminders that pile up, that events overtake, or that fail."""

from bot.channels.channel import Delayed
from eoc.core import chases
from tests.conversations.faults import backlog, bug, refs_in


def test_a_reminder_that_events_have_overtaken_is_dropped(neoc):
    neoc.police.sets_up("/report flash Fire")
    neoc.phones.fault = Delayed("no network")
    neoc.wait("5m")
    neoc.response.says("/ack M1")
    neoc.phones.fault = None
    neoc.wait("30s")
    neoc.response.gets("M1 acknowledged")
    neoc.police.gets("M1 acknowledged")


def test_a_few_overdue_items_make_one_summary_that_describes_each(neoc):
    for place in ("Kolovai", "Houma", "Vaini"):
        neoc.police.says(f"/report Road cut at {place}")
        neoc.wait("1s")
    neoc.skip()
    neoc.restart(down_for="3h")
    for chat in (neoc.operations, neoc.operations_group):
        chat.gets("3 items are waiting", "Kolovai /ack_M1", "Houma /ack_M2", "Vaini /ack_M3")


def test_a_storm_makes_one_summary_for_each_person_however_large(neoc):
    neoc.phones.flood_limited = True
    neoc.centre.language = "both"
    senders = (neoc.police, neoc.officer)
    backlog(neoc, *((who, "/report " + "long words " * 8) for who in senders for _ in range(110)))
    neoc.wait("3m", step="10s")
    neoc.skip()
    neoc.restart(down_for="3h")
    neoc.wait("1m", step="20s")
    for chat in (neoc.operations, neoc.operations_group):
        summary = chat.gets("220 items are waiting", "/mine")
        assert f"And {220 - len(set(refs_in(summary)))} more" in summary.text


def test_a_timer_that_fails_is_reported_and_tried_again_and_holds_up_no_other(neoc, monkeypatch, caplog):
    backlog(neoc, (neoc.police, "/report flash cursed"), (neoc.police, "/report flash Fire"))
    neoc.skip()
    remind = chases._remind
    with monkeypatch.context() as broken:
        broken.setattr(
            chases,
            "_remind",
            lambda desk, record, *rest: (bug if record.ref == "M1" else remind)(desk, record, *rest),
        )
        neoc.wait("2m")
    neoc.response.gets("Reminder: M2")
    neoc.comms.gets("A reminder failed", "M1")
    neoc.response.sets_up("/close M2 Out")
    neoc.wait("10m")
    neoc.response.gets("Reminder: M1")
