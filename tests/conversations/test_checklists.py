"""Checklists: one card for each unit, ticked by tap or by typing, chased, and exported."""

import io
import json
from collections import Counter

import pytest

from eoc.checklists import cards
from eoc.core import journal
from eoc.profile import load_profile
from eoc.profile.checklists import Checklists
from handlers.readers import item_numbers
from locales.catalogue import languages
from tests.conversations.examples import try_examples
from views.exports.logs import LOGS
from views.exports.logs.formats import FORMATS


def activate(neoc, words="standby TC Test"):
    neoc.director.sets_up(f"/activate {words}")
    neoc.director.sets_up("/grounds director yes Cyclone warning")
    for item in ("imt", "digest"):
        neoc.director.sets_up(f"/schedule {item} off")


def live(neoc):
    """The reference of each holder's card."""
    with neoc.centre.reading() as desk:
        found = [(card.holder.partition(":")[2], card.ref) for card in cards.live(desk)]
    assert len(dict(found)) == len(found)
    return dict(found)


def said(chat, text):
    return [message for message in chat.history if text in message.text]


def export(neoc, format_name="jsonl"):
    out = io.BytesIO()
    with neoc.centre.reading() as desk:
        FORMATS[format_name].write(LOGS["checklists"], desk, desk.wording("to"), out)
    lines = out.getvalue().decode().splitlines()
    return list(map(json.loads, lines)) if format_name == "jsonl" else lines


def test_each_unit_gets_one_card_and_an_empty_units_goes_up(neoc):
    neoc.director.says("/activate standby TC Test")
    refs = live(neoc)
    card = neoc.logistics_group.gets("Checklist · Logistics", "Standby, by 15:00", "First steps, by 15:00")
    assert list(card.buttons) == [str(number) for number in range(1, 16)]
    neoc.comms.gets("Checklist · Communications", "Standby, by 15:00", "more to do")
    neoc.safety.gets("Checklist · Safety Officer", "2 more to do")
    neoc.intercluster.gets("Checklist · Intercluster Coordinator", "0 of 1 ticked")
    assert len(said(neoc.logistics_group, "Checklist ·")) == 1
    assert "shelter" not in refs

    own = neoc.response.gets("Checklist · Test Response", "0 of 16")
    (line,) = said(neoc.director, "each checklist")
    assert "Admin and Finance" in line.text and "Response Manager" in line.text
    neoc.skip()
    neoc.response.taps(own, "Show all")
    neoc.response.taps(neoc.response.gets("Admin and Finance · Standby", "Roster 72 hours"), "16")
    neoc.response.gets("ticked by Test Response", "(Admin and Finance · Standby)")
    neoc.response.says("/checklist")
    neoc.response.taps(neoc.response.gets("Checklist · Test Response"), "Every unit")
    neoc.response.gets("Checklists: TC Test", "Admin and Finance: 1/2", "Logistics: 1/15")
    neoc.officer.says("/checklist")
    neoc.officer.gets("Checklist · Logistics")
    neoc.police.says("/checklist safety")
    neoc.police.gets("Checklist · Safety Officer")


def test_ticking_by_tap_by_command_and_by_reply(neoc):
    activate(neoc)
    refs = live(neoc)
    ref, card = refs["logistics"], neoc.logistics_group.card(refs["logistics"])
    neoc.officer.taps(card, "2")
    assert not neoc.unread()
    assert "✅ 2. Ready the relief warehouse" in card.text and "Test Officer, 09:00" in card.text
    neoc.officer.taps(card, "✓2")
    assert "⬜ 2." in card.text

    neoc.officer.says("/tick 4-6")
    receipt = neoc.officer.gets(f"{ref} ticked by Test Officer", "5. Learn the situation", "3 of 15")
    neoc.officer.replies(receipt, "done")
    neoc.officer.gets("Nothing was ticked")
    neoc.logistics.replies(card, "7, 8")
    neoc.logistics_group.gets("5 of 15")
    neoc.controller.says(f"/untick {ref} 8")
    neoc.controller.gets("unticked by Test Controller", "4 of 15")
    neoc.officer.says(f"/done {ref} 9")
    neoc.officer.gets("5 of 15")
    neoc.officer.says("/tick")
    neoc.officer.gets("Which items?")
    neoc.officer.says("10")
    neoc.officer.gets("6 of 15")
    neoc.safety.says("/tick 1")
    neoc.safety.gets(f"{refs['safety']} ticked")

    neoc.logistics.replies(card, "kuo ʻosi")
    neoc.logistics_group.gets("15 of 15")
    assert neoc.status(ref) == "done"
    assert "✅ 4. Open the operations" in neoc.comms.card(refs["communications"]).text
    with neoc.centre.reading() as desk:
        for each in cards.live(desk):
            assert journal.history(desk, each.ref)[-1].fingerprint == journal.fingerprint(each)
    first = next(entry for entry in neoc.history(ref) if entry.event == "ticked")
    assert (first.actor, first.at) == ("Test Officer", neoc.now)


def test_a_wrong_tick_gets_a_reason_and_changes_nothing(neoc):
    neoc.officer.says("/checklist")
    neoc.officer.gets("No checklist has been issued")
    activate(neoc)
    ref = live(neoc)["logistics"]
    for speaker, words, reason in [
        (neoc.planning, f"/tick {ref} 1", "Who can: Logistics, Response Manager, Controller, Director"),
        (neoc.observer, "/tick 1", "You cannot do that"),
        (neoc.police, "/tick 1", "You have no checklist"),
        (neoc.officer, "/tick 1 16", "no item 16"),
        (neoc.officer, "/tick 0", "no item 0"),
        (neoc.officer, "/tick E1 1", "not a checklist"),
        (neoc.officer, "/untick 1", "was not ticked"),
        (neoc.officer, "/checklist shelter", "Shelter has no checklist"),
        (neoc.police, "/checklist end", "/checklist end and then one of these: control"),
        (neoc.officer, f"/done {ref} except the fuel", "Nothing was ticked"),
    ]:
        speaker.says(words)
        speaker.gets(reason)
    neoc.officer.replies(neoc.logistics_group.card(ref), "2 not done yet")
    assert neoc.notes(ref) == ["except the fuel", "2 not done yet"]
    assert {row["status"] for row in export(neoc)} == {"open"}
    neoc.skip()


def test_only_a_whole_message_of_numbers_is_read_as_items():
    for text in ("2 3 5", "5,2, 3", "2-3 5", "done 2 3 5", "2, 3, 5 kuo ʻosi", "2 3 5 5."):
        assert item_numbers.read(text) == [2, 3, 5], text
    for text in ("", "2?", "not 2", "2 boats", "5-2", "1800", "2.5", "-2", "²", "2 done, 3 not", "1 " * 500):
        assert item_numbers.read(text) is None, text


def test_overdue_items_are_chased_as_one_summary_until_ticked(neoc):
    activate(neoc)
    refs = live(neoc)
    neoc.comms.sets_up("/tick 1-4")
    neoc.officer.sets_up("/tick 4-15")
    neoc.wait("359m")
    assert not said(neoc.logistics_group, "Overdue")
    neoc.wait("1m")
    reminder = neoc.logistics_group.gets("Overdue: checklist", "⏰ 1.", "⏰ 2.")
    assert "4." not in reminder.text
    neoc.officer.replies(reminder, "1")
    neoc.wait("119m")
    assert len(said(neoc.logistics_group, "Overdue: checklist")) == 1
    neoc.skip()
    neoc.wait("1m")
    neoc.response.gets("Escalated", f"/checklist_{refs['logistics']}", f"/checklist_{refs['planning']}")
    neoc.officer.sets_up("/tick 2")
    neoc.wait("2h")
    assert "Logistics" not in neoc.controller.gets(f"/checklist_{refs['planning']}").text
    assert not said(neoc.comms, "Overdue: checklist")
    neoc.wait("2h")
    neoc.comms.gets("Overdue: checklist", "were due 21:00")
    neoc.skip()


def test_from_standby_to_full_to_stand_down(neoc):
    neoc.controller.sets_up("/language both")
    activate(neoc)
    old = live(neoc)["logistics"]
    neoc.officer.sets_up("/tick 2")
    neoc.wait("1h")
    activate(neoc, "full")
    for words in ("/activate wash", "/deactivate wash", "/activate wash"):
        neoc.director.sets_up(words)
    refs = live(neoc)
    card = neoc.logistics_group.card(refs["logistics"])
    assert "Standby, by 15:00" in card.text and "Full activation, by 16:00" in card.text
    assert "0 of 16" in card.text and "Ready the relief warehouse" not in card.text
    assert list(neoc.logistics_group.card(old).buttons.values()) == [f"/checklist {refs['logistics']}"]
    neoc.officer.says(f"/tick {old} 1")
    neoc.officer.gets("was replaced", f"/checklist_{refs['logistics']}")
    longest = neoc.controller.card(refs["control"])
    neoc.controller.sets_up("/tick all")
    assert "⬜" not in longest.text and "Lisi sivi" in longest.text

    neoc.director.sets_up("/deactivate The cyclone has passed")
    neoc.officer.says(f"/tick {refs['logistics']} 1")
    neoc.officer.gets("closed at the stand-down")
    neoc.director.says("/checklist")
    neoc.director.gets("by 03/03 10:00\n⬜ 9. Hold the cold debrief")
    neoc.wait("47h")
    assert not said(neoc.logistics_group, "Overdue: checklist")
    neoc.wait("1h")
    neoc.logistics_group.gets("Overdue: checklist", "Stand-down")
    neoc.skip()

    rows = export(neoc)
    counts = Counter(row["list"] for row in rows)
    assert [counts[name] for name in ("standby", "full", "cluster", "stand-down-full")] == [16, 13, 8, 16]
    assert (counts["initial-logistics"], counts["initial-shelter"]) == (12, 5)
    standby = {row["position"]: row for row in rows if row["list"] == "standby"}
    assert (standby[9]["units"], standby[9]["status"]) == (["logistics", "admin"], "lapsed")
    assert (standby[14]["status"], standby[14]["ticked_by"]) == ("done", "Test Officer")
    assert standby[14]["due_at"] == "2027-02-10T15:00:00.000000+13:00"
    assert len(standby[16]["units"]) == 5
    assert {row["status"] for row in rows if row["list"] == "stand-down-full"} == {"open"}
    assert sum("Teuteuʻi ʻa e fale tukuʻanga nāunau" in line for line in export(neoc, "csv")) == 1


def test_an_exercise_has_its_own_lists_and_is_not_chased_once_over(neoc):
    activate(neoc, "exercise full Pacific Wave")
    assert said(neoc.planning, "tick it when you start")[0].text.startswith("[EXERCISE")
    activate(neoc, "standby TC Test")
    neoc.planning.sets_up("/tick 1")
    neoc.director.sets_up("/deactivate Passed")
    rows = export(neoc)
    counts = Counter((row["list"], row["exercise"]) for row in rows)
    assert (counts["immediate", True], counts["stand-down-standby", False]) == (11, 12)
    assert [row["incident"] for row in rows if row["status"] == "done"] == ["TC Test"]
    neoc.planning.sets_up("/tick all")
    neoc.director.sets_up("/deactivate Exercise over")
    neoc.wait("49h")
    assert not said(neoc.planning, "Overdue: checklist")
    neoc.skip()


def test_the_lists_of_each_shift_are_given_on_request(neoc):
    neoc.officer.says("/checklist ongoing")
    neoc.officer.gets("Through the shift: Logistics", "• Arrange safe transport")
    neoc.safety.says("/checklist end")
    neoc.safety.gets("end of the shift: Safety Officer", "• Update the risk register")
    neoc.redcross.says("/lisisivi fakaosi shelter")
    neoc.redcross.gets("Vaʻa Hūfanga", "• Tutuku")


def test_the_examples_in_the_help_work(neoc):
    activate(neoc)
    for language in languages():
        for name in ("checklist", "tick", "untick"):
            try_examples(neoc, name, language, neoc.controller)


def test_a_profiles_lists_name_only_what_exists():
    tonga = load_profile("tonga")
    known = (tonga.units, tonga.roles, tonga.activation)
    tonga.checklists.check(*known)
    stray = {"en": "Standby", "within": "6h", "items": [{"en": "Fuel up", "by": ["logistic"]}]}
    for lists, fault in [
        ({"lists": {"standby": stray}}, "lists.standby: 'logistic' must be a unit"),
        ({"own": {"manager": {"within": "6h"}}}, "own.manager: 'manager' must be a unit"),
        ({"own": {"admin": {"within": "6h", "end": ["sleep"]}}}, "add 'sleep'"),
        ({}, "add the list 'standby'"),
    ]:
        with pytest.raises(ValueError, match=fault):
            Checklists.model_validate(lists).check(*known)
