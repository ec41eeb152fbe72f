"""A lost phone is detached, and its owner stays."""

import re

from bot.channels.channel import Delayed
from eoc.people import web_codes, web_sessions
from locales.catalogue import languages
from storage.tables import Person, Record
from tests.conversations.examples import try_examples


def member(neoc, name):
    with neoc.centre.reading() as desk:
        return next(one for one in desk.directory.members if one.name == name)


def code_from(chat, text):
    return re.search(r"\w{4}-\w{4}", chat.gets(text).text)[0]


def sign_in(neoc, name):
    who = member(neoc, name)
    with neoc.centre.writing() as desk:
        token = web_codes.redeem(desk, web_codes.issue(desk, who).code, "", "a browser")
    neoc.work()
    neoc.skip()
    return neoc.chat(f"web:{who.id}"), token


def test_every_way_in_ends_and_a_new_phone_takes_up_the_work(neoc):
    neoc.mobile_of(neoc.logistics)
    _, token = sign_in(neoc, "Test Logistics")
    neoc.controller.sets_up("/task Test Logistics Count the tarpaulins")
    neoc.logistics.says("/invite officer logistics")
    invitation = code_from(neoc.logistics, "Invitation for")
    neoc.logistics.says("/web Test Officer")
    vouched = code_from(neoc.logistics, "-")
    neoc.skip()

    neoc.controller.says("/lostphone Test Logistics")
    answer = neoc.controller.gets("the Telegram account", "SMS with +676", "browser sign-ins (1)")
    owner = member(neoc, "Test Logistics")
    assert owner.seats and not owner.accounts and not owner.phone
    with neoc.centre.writing() as desk:
        assert not web_sessions.find(desk, token)
        assert not web_codes.redeem(desk, vouched, "", "a browser")
    neoc.logistics.says("/mine")
    neoc.logistics.gets("This bot is for the staff")
    neoc.logistics.says(invitation)
    neoc.logistics.gets("wrong, used or expired")

    neoc.controller.says(re.search("/invite .*", answer.text)[0])
    new = neoc.stranger()
    new.sets_up(code_from(neoc.controller, "Invitation for"))
    new.says("/mine")
    new.gets("Count the tarpaulins")


def test_what_waited_for_the_phone_goes_another_way(neoc):
    mobile = neoc.mobile_of(neoc.officer)
    neoc.officer.fault = Delayed(20)
    neoc.logistics.sets_up("/task Test Officer Count the tarpaulins")
    neoc.logistics.says("/lostphone Test Officer telegram")
    neoc.logistics.gets("Ended: the Telegram account.")
    mobile.gets("Count the tarpaulins")
    mobile.gets("disconnected the lost phone")
    neoc.skip()


def test_its_owner_does_it_from_another_channel(neoc):
    browser, _ = sign_in(neoc, "Test Police")
    browser.says("/lostphone Test Police web")
    browser.gets("Nothing changed")
    browser.says("/lostphone")
    browser.gets("Whose phone")
    browser.says("Test Police")
    browser.gets("Ended: the Telegram account.", "was NOT disconnected")
    assert member(neoc, "Test Police").accounts == (browser.address,)


def test_not_upwards_nor_sideways_nor_by_sms_nor_for_a_mistyped_channel(neoc):
    mobile = neoc.mobile_of(neoc.controller)
    for speaker, whom in [
        (neoc.controller, "Test Director"),
        (neoc.response, "Test Controller"),
        (neoc.officer, "Test Logistics"),
        (neoc.planning, "Test Officer"),
        (mobile, "Test Officer"),
        (neoc.controller, "Test Officer smss"),
    ]:
        speaker.says(f"/lostphone {whom}")
        assert speaker.unread
        neoc.skip()
    assert "event.phone-lost" not in neoc.answers() and "sms.never" in neoc.answers()


def test_the_examples_in_the_help_work(neoc):
    for language in languages():
        try_examples(neoc, "lostphone", language, neoc.controller)


def test_an_order_from_the_lost_phone_cannot_be_confirmed_when_its_number_is_given_back(neoc):
    mobile, number = neoc.mobile_of(neoc.logistics), member(neoc, "Test Logistics").phone
    mobile.says("TASK Test Officer Open the store")
    code = re.search(r"\d{4}", mobile.gets("Not done yet").text)[0]
    neoc.controller.sets_up("/lostphone Test Logistics")
    who = member(neoc, "Test Logistics")
    with neoc.centre.writing() as desk:
        desk.session.get(Person, who.id).phone = number
        desk.directory_changed()
    mobile.tries(code)
    with neoc.centre.reading() as desk:
        assert desk.session.get(Record, "T1") is None
