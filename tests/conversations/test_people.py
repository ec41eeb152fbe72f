"""Invitations, roles, removal and strangers."""

import re

import pytest


def invite(inviter, words):
    inviter.says(f"/invite {words}")
    return re.search(r"\w{4}-\w{4}", inviter.gets("Invitation for").text)[0]


@pytest.mark.parametrize("typed", ["/start {}", "{}", "/kamata {}", "/START@neoc_bot {}"])
def test_an_invitation_works_once(neoc, typed):
    code = invite(neoc.logistics, "officer logistics")
    first, second = neoc.stranger("Test Driver"), neoc.stranger()
    first.says(typed.format(code.lower().replace("-", " ")))
    welcome = first.gets("Welcome, Test Driver. Your role: Logistics Officer.")
    neoc.logistics.gets("Test Driver has joined as Logistics Officer.")
    first.taps(welcome, "Lea faka-Tonga")
    first.gets("Lea: Lea faka-Tonga.")
    second.says(typed.format(code))
    second.gets("wrong, used or expired")


def test_an_invitation_has_a_link_and_never_goes_to_a_group(neoc):
    with neoc.centre.writing() as desk:
        desk.remember("telegram.username", "neoc_bot")
    neoc.controller.says("/invite liaison police", to=neoc.imt)
    neoc.imt.gets("sent you the invitation privately")
    neoc.controller.gets("Invitation for Police Liaison Officer", "https://t.me/neoc_bot?start=")


def test_invite_alone_offers_the_seats_that_make_sense(neoc):
    neoc.logistics.says("/invite")
    assert list(neoc.logistics.gets("Which role").buttons) == [
        "Logistics Manager",
        "Logistics Officer",
        "Cancel",
    ]


def test_an_invitation_expires(neoc):
    code, late = invite(neoc.controller, "observer"), neoc.stranger()
    neoc.wait("48h")
    late.says(code)
    late.gets("wrong, used or expired")


def test_guesses_are_limited_across_a_restart(neoc):
    code, guesser = invite(neoc.controller, "observer"), neoc.stranger()
    for digit in "23456":
        guesser.says(f"AAAA-AAA{digit}")
        guesser.gets("wrong, used or expired")
    neoc.restart()
    guesser.says(code)
    guesser.gets("Too many wrong codes")
    neoc.wait("1h")
    guesser.says(code)
    guesser.gets("Welcome")
    neoc.controller.gets("has joined")


def test_an_invitation_dies_with_its_makers_authority(neoc):
    code, invited = invite(neoc.logistics, "officer logistics"), neoc.stranger()
    neoc.controller.sets_up("/remove Test Logistics")
    invited.says(code)
    invited.gets("wrong, used or expired")


def test_its_maker_opening_the_link_does_not_use_it_up(neoc):
    code = invite(neoc.controller, "officer planning")
    neoc.controller.says(f"/start {code}")
    neoc.controller.gets("for someone else")
    neoc.officer.says(code)
    neoc.officer.gets("Welcome", "Logistics Officer", "Planning Officer")
    neoc.controller.gets("has joined")


def test_an_invitation_by_name_replaces_a_lost_phone(neoc):
    code, new_phone = invite(neoc.controller, "liaison police Test Police"), neoc.stranger()
    new_phone.says(code)
    new_phone.gets("Welcome, Test Police")
    neoc.controller.gets("Test Police has joined")
    neoc.police.says("/status")
    neoc.police.gets("NOT passed on")


@pytest.mark.parametrize(
    ("who", "typed", "answer"),
    [
        ("officer", "/invite officer logistics", "Who can: Director, Controller, Response Manager, Manager"),
        ("logistics", "/invite controller", "cannot grant"),
        ("logistics", "/invite officer planning", "cannot grant"),
        ("response", "/invite controller", "cannot grant"),
        ("response", "/role Test Response controller", "cannot grant"),
        ("response", "/invite observer Test Controller", "cannot grant"),
        ("response", "/remove Test Controller", "cannot grant"),
        ("logistics", "/addrole Test Police officer logistics", "cannot grant"),
        ("controller", "/remove Test Controller", "would leave the centre with no Controller"),
        ("redcross", "/fakaafe officer logistics", "ʻOku ʻikai te ke lava"),
    ],
)
def test_nobody_reaches_above_their_own_role(neoc, who, typed, answer):
    getattr(neoc, who).says(typed)
    getattr(neoc, who).gets(answer)


def test_a_new_role_holds_at_once(neoc):
    neoc.controller.says("/role Test Officer to manager shelter")
    neoc.controller.gets("Test Officer is now Shelter Manager.")
    neoc.officer.gets("Test Officer is now Shelter Manager.")
    neoc.officer.says("/people shelter")
    neoc.officer.gets("Test Officer: Shelter Manager")


def test_someone_removed_is_a_stranger_even_to_their_old_buttons(neoc):
    neoc.controller.sets_up("/task police Close the road")
    neoc.controller.says("/remove Test Police")
    neoc.controller.gets("Test Police has been removed")
    neoc.operations.gets("T1 comes to you")
    neoc.police.taps(neoc.police.card("T1"), "Done")
    neoc.police.gets("NOT passed on")
    assert neoc.status("T1") == "assigned"


@pytest.mark.parametrize("typed", ["/start", "/help", "/show M1", "/report flash Fire", "Is anyone there?"])
def test_a_stranger_learns_how_to_join_and_nothing_else(neoc, typed):
    neoc.police.sets_up("/report The wharf is cracked")
    stranger = neoc.stranger()
    stranger.says(typed)
    assert "wharf" not in stranger.gets("ask your manager for an invitation", "kole ha fakaafe").text
