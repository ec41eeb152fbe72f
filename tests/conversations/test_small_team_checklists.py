"""A small team: one card and one reminder a person, whatever seats they hold or inherit."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from eoc.checklists import sending
from eoc.core.directory import Seat
from eoc.people import appointments
from eoc.review.after_action import ticks
from tests.centre import START, Neoc
from tests.conversations.test_checklists import activate, export, live, said

TEAM = {
    "director": ("Test Director", "director@control", "en"),
    "controller": ("Test Controller", "controller@control", "en"),
    "ana": ("Ana", "manager@operations manager@logistics", "en"),
    "sione": ("Sione", "manager@planning", "en"),
    "police": ("Test Police", "liaison@police", "en"),
}


@pytest.fixture
def team(tmp_path):
    neoc = Neoc(f"sqlite:///{tmp_path}/team.db", staff=TEAM, groups={"group": "unit:logistics"})
    activate(neoc)
    yield neoc
    neoc.close()


def card_of(chat):
    (card,) = said(chat, "Checklist ·")
    return card


def seat(neoc, chat, seats):
    with neoc.centre.writing() as desk:
        held = [Seat(*one.split("@")) for one in seats.split()]
        appointments.set_seats(desk, desk.directory.by_account[chat.address].id, held)
        sending.seats_changed(desk)
    neoc.work()


def test_each_person_gets_one_short_card_and_a_group_its_units(team):
    for chat in (team.director, team.controller, team.ana, team.sione):
        assert list(card_of(chat).buttons) == [*"123456", "Show all"]
        assert "more to do" in card_of(chat).text
    assert not said(team.controller, "comes to you")
    assert card_of(team.group).text.count("⬜") == 15
    team.controller.says("/checklist")
    team.controller.gets("Control · Standby", "Admin and Finance · Standby", "Communications · First steps")


def test_a_tick_on_a_persons_card_is_the_units_and_the_other_way_round(team):
    card, before = card_of(team.ana), export(team)
    team.ana.taps(card, "2")
    assert not team.unread()
    assert list(card.buttons) == ["1", "✓2", *"34567", "Show all"]
    assert "✅ 2. Ready the relief warehouse" in card_of(team.group).text
    team.ana.replies(card, "done")
    team.ana.gets("Nothing was ticked")
    team.ana.says("/tick 16")
    team.ana.gets("16. ", "(Operations · ")
    team.ana.says("/tick 4", to=team.group)
    team.group.gets(f"{live(team)['logistics']} ticked")
    assert "✓4" in card.buttons
    rows = export(team)
    assert len(rows) == len(before) and {row["ref"] for row in rows} <= set(live(team).values())
    assert sum(row["ticked_by"] == "Ana" for row in rows) == 3
    with team.centre.reading() as desk:
        assert "person" not in {holder.kind for holder in ticks.by_holder(desk, team.record("E1"))}
    team.sione.says(f"/tick {card.text.split()[1]} 1")
    team.sione.gets("You cannot do that")


def test_one_reminder_a_person_even_when_lists_came_at_different_times(team):
    team.wait("30m")
    team.director.sets_up("/activate wash")
    team.wait("330m")
    for _ in range(4):
        for chat in (team.controller, team.ana, team.sione):
            assert sum("checklist" in message.text for message in chat.unread) <= 1
        reminder = team.controller.gets("Overdue: checklist", "⏰ 1.")
        team.skip()
        team.wait("119m")
        assert not [message for message in team.controller.unread if "checklist" in message.text]
        team.wait("1m")
    team.skip()
    assert f"/checklist_{live(team)['planning']}" in reminder.text
    team.controller.replies(reminder, "1")
    team.controller.gets("(Control · Standby)")


def test_a_seats_items_follow_whoever_takes_it_and_no_number_changes(team):
    inherited = card_of(team.controller).text.split()[1]
    team.sione.sets_up("/tick 2")
    seat(team, team.sione, "manager@planning manager@communications")
    card = team.sione.gets("Checklist · Sione", "✅ 2.")
    assert not team.unread()
    seat(team, team.sione, "manager@planning manager@communications")
    assert not team.unread()
    team.controller.says(f"/checklist {inherited}")
    assert "Communications" not in team.controller.gets("Control · Standby").text
    team.sione.taps(card, "Show all")
    whole = team.sione.gets("Communications · First steps")
    seat(team, team.sione, "manager@planning")
    team.controller.gets(f"{inherited} Checklist")
    team.sione.taps(whole, list(whole.buttons)[-1])
    team.sione.gets("is no longer on")


def test_someone_who_takes_a_seat_whose_group_had_the_card_is_sent_it(team):
    seat(team, team.police, "liaison@police manager@logistics")
    team.police.gets("Checklist · Logistics")
    assert not team.unread()


def test_full_activation_adds_to_the_card_and_standing_down_closes_it(team):
    ref = card_of(team.ana).text.split()[1]
    team.director.says("/activate full")
    team.ana.gets(f"{ref} Checklist")
    assert not [message for message in team.ana.unread if "Checklist ·" in message.text]
    team.director.sets_up("/deactivate Passed")
    team.ana.says(f"/tick {ref} 1")
    team.ana.gets("closed at the stand-down")
    team.ana.says("/tick 1")
    team.ana.gets("Stand-down")


def test_the_released_versions_cards_show_tick_and_are_chased(tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as database:
        database.executescript(
            (Path(__file__).parents[1] / "safekeeping/released/0001.sql").read_text("utf-8")
        )
    neoc = Neoc(f"sqlite:///{tmp_path}/old.db", staff={}, groups={})
    neoc._numbers, neoc.now = iter(range(1000, 9999)), START
    response = neoc.chat("telegram:3")
    response.says("/checklist K2")
    response.gets("Checklist · Admin and Finance")
    response.says("/tick K2 1")
    response.gets("1 of 2")
    neoc.wait("6h")
    (reminder,) = said(response, "Overdue: checklist")
    assert "of Test Response" in reminder.text
    neoc.close()
