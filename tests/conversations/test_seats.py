"""What Tonga's manual gives each seat to do."""

import re

import pytest

from eoc.core import roster
from eoc.core.incoming_file import File


def working(neoc):
    with neoc.centre.reading() as desk:
        return roster.functions(desk)


def exports(chat, what):
    chat.says(f"/export {what}")
    return chat.gets().post.drawing.draw()


def test_a_function_tasks_the_clusters_that_it_leads_and_the_coordinator_still_accepts(neoc):
    shelter = neoc.enrol("Test Shelter", "manager@shelter")
    for number, (manager, cluster) in enumerate(
        [(neoc.logistics, "coordination"), (shelter, "shelter"), (shelter, "displacement")], 1
    ):
        manager.says(f"/task cluster-{cluster} Count the stock")
        manager.gets(f"T{number}")
        neoc.intercluster.gets(f"T{number}", "Count the stock")
    neoc.logistics.says("/ack T1")
    neoc.logistics.gets("Who can: Intercluster Coordinator")
    neoc.intercluster.says("/done T1 Forty tents")
    neoc.logistics.gets("T1", "Forty tents")
    shelter.sets_up("/withdraw T2 Not needed")
    assert neoc.status("T2") == "withdrawn"


def test_nobody_else_gains_a_cluster(neoc):
    for speaker, cluster, also in [
        (neoc.logistics, "shelter", "Shelter Manager"),
        (neoc.logistics, "wash", "Operations Manager"),
        (neoc.planning, "coordination", "Logistics Manager"),
    ]:
        speaker.says(f"/task cluster-{cluster} Count the stock")
        speaker.gets("You cannot give a task", also)
    neoc.skip()


def test_the_safety_officer_makes_the_roster_and_hears_when_it_runs_out(neoc):
    neoc.director.sets_up("/activate standby TC Test")
    neoc.safety.sets_up("/roster propose")
    neoc.safety.says("/rosteradd Test Police 2")
    neoc.police.gets("Test Police", "Test Safety")
    neoc.skip()
    neoc.wait("60h")
    neoc.safety.gets(re.compile("roster (runs out|ends)"))
    neoc.skip()


def test_a_function_is_added_in_standby_and_released(neoc):
    admin = neoc.enrol("Test Admin", "manager@admin")
    neoc.director.sets_up("/activate standby TC Test")
    neoc.wait("2h")
    neoc.skip()
    neoc.response.says("/activate admin")
    neoc.response.gets("Who can: Director, Controller")

    neoc.controller.says("/activate admin")
    admin.gets("Admin and Finance is ACTIVATED")
    card = admin.gets("First steps", "Roster 72 hours")
    neoc.skip()
    neoc.restart()
    neoc.wait("61m")
    neoc.safety.gets("Admin and Finance")
    neoc.safety.says("/roster propose")
    neoc.safety.gets("Test Admin")
    neoc.skip()

    neoc.controller.says("/deactivate admin")
    admin.gets("Admin and Finance is stood down")
    assert "admin" not in working(neoc)
    assert "Order meals" not in card.text
    assert "Roster 72 hours" in card.text
    neoc.skip()
    neoc.controller.says("/activate full")
    admin.says("/checklist")
    admin.gets("Order meals for the centre")
    neoc.skip()


def test_a_function_of_the_mode_is_neither_added_nor_released(neoc):
    shelter = neoc.enrol("Test Shelter", "manager@shelter")
    for words in ("/activate standby TC Test", "/activate haapai", "/activate shelter"):
        neoc.controller.sets_up(words)
    assert working(neoc)[-2:] == ("planning", "shelter")
    neoc.controller.sets_up("/deactivate shelter")
    neoc.wait("9h")
    assert not [message for message in shelter.unread if "overdue" in message.text.lower()]
    neoc.controller.sets_up("/activate shelter")
    neoc.controller.sets_up("/activate full")
    assert working(neoc).count("shelter") == 1
    for words in ("/deactivate shelter", "/deactivate logistics", "/activate admin"):
        neoc.controller.says(words)
        neoc.controller.gets("follows the mode of the centre")


def test_an_island_manager_exports_boards_and_nothing_else(neoc):
    island = neoc.enrol("Test Island", "manager@haapai")
    island.sets_up("/damage Pangai destroyed=4")
    neoc.police.sets_up("/report Road shut")
    assert b"Pangai" in exports(island, "damage csv")
    assert b"Pangai" in exports(island, "damage history csv")
    for subject in ("communications", "operations", "M1"):
        island.says(f"/export {subject}")
        island.gets("Who can: Director")
    island.says("/export")
    offered = island.gets().buttons
    assert "Shelters" in offered
    assert not any("log" in label.lower() for label in offered)


def test_a_communications_officer_exports_its_log_and_forms_and_nothing_else(neoc):
    officer = neoc.enrol("Test Radio", "officer@communications")
    neoc.police.sets_up("/report Road shut")
    neoc.controller.sets_up("/task police Open the road")
    assert b"Road shut" in exports(officer, "communications csv")
    assert exports(officer, "M1").startswith(b"%PDF")
    for subject in ("operations", "damage", "T1", "after-action"):
        officer.says(f"/export {subject}")
        officer.gets("Who can: Director")


@pytest.mark.parametrize("role", ["town officer", "district officer"])
@pytest.mark.parametrize("unit", ["tongatapu", "eua", "haapai", "vavau", "niuatoputapu", "niuafoou"])
def test_a_town_or_district_officer_has_a_seat_on_each_island(neoc, role, unit):
    lead = neoc.operations if unit == "tongatapu" else neoc.enrol("Test Island", f"manager@{unit}")
    inviter = neoc.response if unit == "tongatapu" else lead
    inviter.says(f"/invite {role} {unit}")
    officer = neoc.stranger("Sione Kolo")
    officer.says(re.search(r"\w{4}-\w{4}", inviter.gets("Invitation").text)[0])
    officer.gets("Welcome", role.title())
    for words in ("/report Road shut", "/request Fifty tarpaulins", "/damage Pangai destroyed=4"):
        officer.sets_up(words)
    assert (neoc.status("M1"), neoc.status("R1")) == ("filed", "pending")
    assert "destroyed" in str(neoc.record("U1").details)

    lead.says("/task immediate Sione Count the roofless houses")
    officer.gets("T1", "Count the roofless houses")
    neoc.skip()
    neoc.wait("25m")
    lead.gets("Escalated", "T1")
    officer.sets_up("/done T1 Nine")
    assert neoc.status("T1") == "done"
    neoc.controller.says(f"/callout {role}s Is your village safe?")
    officer.gets("Is your village safe?")
    neoc.skip()


def test_a_town_officer_does_not_answer_for_the_island(neoc):
    island, town = neoc.enrol("Test Island", "manager@haapai"), neoc.enrol("Sione", "town-officer@haapai")
    neoc.controller.sets_up("/task haapai Open the shelters")
    town.says("/ack T1")
    town.gets("You cannot do that")
    neoc.controller.says("/warning Cyclone warning. Go to a shelter")
    town.gets("W1", "Go to a shelter")
    town.is_refused("/ack W1")
    assert "unit:haapai" in neoc.record("W1").details["awaited"]
    island.sets_up("/ack W1")
    assert "unit:haapai" not in neoc.record("W1").details["awaited"]


def test_the_seats_outside_the_centre_are_imported(neoc, tmp_path):
    neoc.centre.attachments = tmp_path
    rows = "A One,Town Officer,Tongatapu\nB Two,Pule Fakavahe,Vavaʻu\nC Three,Liaison Officer,Foreign Partner"
    size = (tmp_path / "list").write_bytes(f"name,role,unit\n{rows}\n".encode())
    neoc.response.says("/import staff", files=[File(kind="document", path="list", name="a.csv", size=size)])
    neoc.response.taps(neoc.response.gets("Import a.csv"), "Import")
    neoc.response.gets("Added: 3")
    with neoc.centre.reading() as desk:
        seats = [str(member.seats[0]) for member in desk.directory.members[-3:]]
    assert seats == ["town-officer@tongatapu", "district-officer@vavau", "liaison@international"]


def test_a_foreign_partner_has_a_liaison_who_alone_accepts_for_it(neoc):
    neoc.response.says("/invite liaison international")
    partner = neoc.stranger("Test Partner")
    partner.says(re.search(r"\w{4}-\w{4}", neoc.response.gets("Invitation").text)[0])
    partner.sets_up("/offer from:Australia Two water makers")
    assert neoc.record("A1").text == "Two water makers"
    neoc.operations.says("/task international Fly over Haʻapai")
    partner.gets("T1", "Fly over")
    neoc.controller.is_refused("/ack T1")
    assert neoc.status("T1") == "assigned"
    partner.sets_up("/ack T1")
    assert neoc.status("T1") == "acknowledged"
